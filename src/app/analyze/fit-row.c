#include "app/analyze/fit-row.h"

#include "app/state/settings.h"
#include "app/widgets/spin-row.h"
#include "config.h"

#include <glib/gi18n.h>

/* The slider counts each degree up to here, and then doubles in three steps. Its end is "full". */
#define EVEN_DEGREES 32
#define FULL_POSITION 48
#define FULL_DEGREE (PV_FIT_SAMPLES_MAX / 2)

#define MOST_LISTED 32
/* Digits that change at every frame cannot be read. */
#define LIST_EVERY_MS 250

struct _PvFitRow {
    AdwExpanderRow parent_instance;
    GtkScale *degree;
    GtkLabel *coefficients;
    char *listing; /* waiting to be shown */
    guint list_timer;
};

G_DEFINE_FINAL_TYPE(PvFitRow, pv_fit_row, ADW_TYPE_EXPANDER_ROW)

static unsigned degree_at(double position)
{
    if (position >= FULL_POSITION)
        return FULL_DEGREE;
    return (unsigned)lround(
        position <= EVEN_DEGREES ? position : EVEN_DEGREES * exp2((position - EVEN_DEGREES) / 3));
}

static char *format_degree(GtkScale *scale, double position, gpointer unused)
{
    return position >= FULL_POSITION ? g_strdup(_("Full"))
                                     : g_strdup_printf("%u", degree_at(position));
}

static gboolean to_position(GValue *position, GVariant *degree, gpointer unused)
{
    int step = 0;
    while (step < FULL_POSITION && degree_at(step) < g_variant_get_uint32(degree))
        step++;
    g_value_set_double(position, step);
    return TRUE;
}

static GVariant *to_degree(const GValue *position, const GVariantType *type, gpointer unused)
{
    return g_variant_new_uint32(degree_at(round(g_value_get_double(position))));
}

static char *list_coefficients(const PvScopeFrame *frame)
{
    const PvWaveformResult *result = pv_waveform_result(frame->result);
    const PvSeries *series = &frame->fit.series;
    const double scale = pv_waveform_scale(result);
    const char *unit = pv_calibration_is_absolute(result->base.calibrations[0]) ? "Pa" : "FS";
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "%2s %8s %8s %9s", "k", "a", "b", _("amplitude"));
    g_string_append_printf(text, "\n%2s %8s %8s %9s", "", unit, unit, unit);
    for (size_t k = 0; k <= MIN(series->degree, MOST_LISTED); k++)
        g_string_append_printf(text, "\n%2zu %8.4f %8.4f %9.4f", k, scale * series->a[k],
                               scale * series->b[k], scale * pv_series_amplitude(series, k));
    if (series->degree > MOST_LISTED)
        g_string_append(text, "\n …");
    return g_string_free(text, FALSE);
}

static gboolean show_listing(gpointer row)
{
    PvFitRow *self = row;
    self->list_timer = 0;
    gtk_label_set_text(self->coefficients, self->listing);
    return G_SOURCE_REMOVE;
}

void pv_fit_row_show(PvFitRow *self, const PvScopeFrame *frame)
{
    g_free(self->listing);
    self->listing = frame && frame->residual ? list_coefficients(frame) : g_strdup(_("No fit"));
    if (self->list_timer == 0 &&
        !g_str_equal(self->listing, gtk_label_get_text(self->coefficients)))
        self->list_timer = g_timeout_add(LIST_EVERY_MS, show_listing, self);
}

static void dispose(GObject *object)
{
    PvFitRow *self = PV_FIT_ROW(object);
    g_clear_handle_id(&self->list_timer, g_source_remove);
    g_clear_pointer(&self->listing, g_free);
    G_OBJECT_CLASS(pv_fit_row_parent_class)->dispose(object);
}

static void pv_fit_row_class_init(PvFitRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/fit-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvFitRow, degree);
    gtk_widget_class_bind_template_child(widget_class, PvFitRow, coefficients);
}

static void pv_fit_row_init(PvFitRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_settings_bind(pv_settings(), "fit", self, "enable-expansion", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(pv_settings(), "automatic-degree", self->degree, "sensitive",
                    G_SETTINGS_BIND_GET | G_SETTINGS_BIND_INVERT_BOOLEAN);

    gtk_range_set_range(GTK_RANGE(self->degree), 0, FULL_POSITION);
    gtk_range_set_increments(GTK_RANGE(self->degree), 1, 4);
    gtk_scale_set_format_value_func(self->degree, format_degree, NULL, NULL);
    pv_ignore_scrolling(GTK_WIDGET(self->degree));
    g_settings_bind_with_mapping(pv_settings(), "fit-degree",
                                 gtk_range_get_adjustment(GTK_RANGE(self->degree)), "value",
                                 G_SETTINGS_BIND_DEFAULT, to_position, to_degree, NULL, NULL);
}
