#include "app/analyze/spectrum-panel.h"

#include "app/state/settings.h"
#include "app/widgets/channel-row.h"
#include "config.h"

#include <glib/gi18n.h>

struct _PvSpectrumPanel {
    GtkBox parent_instance;
    GtkWidget *size;
    GtkWidget *beta;
    GtkWidget *averaging;
    GtkWidget *time_constant;
    GtkWidget *segments;
    GtkWidget *smoothing;
    GtkWidget *channel;
    GtkWidget *overlay;
    GtkWidget *overlap;
    GtkWidget *order;
    GtkWidget *rate;
    GtkWidget *sharp;
    GtkWidget *top;
    GtkWidget *depth;
    PvWaveformPanel *waveform;
    PvPanelContext context;
};

G_DEFINE_FINAL_TYPE(PvSpectrumPanel, pv_spectrum_panel, GTK_TYPE_BOX)

static char *size_label(GVariant *size)
{
    return g_strdup_printf("%u", g_variant_get_uint32(size));
}

static char *rate_label(GVariant *rate)
{
    const unsigned hz = g_variant_get_uint32(rate);
    return g_strdup(hz == 0 ? _("Native") : pv_number_frequency(hz, 6).text);
}

static char *smoothing_label(GVariant *name)
{
    PvSmoothing smoothing = {PV_SMOOTHING_NONE, 0};
    pv_smoothing_parse(g_variant_get_string(name, NULL), &smoothing, NULL);
    if (smoothing.kind == PV_SMOOTHING_OCTAVE)
        return g_strdup_printf(_("1/%u octave"), smoothing.amount);
    if (smoothing.kind == PV_SMOOTHING_BINS)
        return g_strdup_printf(ngettext("%u bin", "%u bins", smoothing.amount), smoothing.amount);
    return g_strdup(_("None"));
}

static void offer_fixed_choices(PvSpectrumPanel *self)
{
    GVariantBuilder sizes;
    g_variant_builder_init(&sizes, G_VARIANT_TYPE("au"));
    for (unsigned size = PV_SIZE_MIN; size <= PV_SIZE_MAX; size *= 2)
        g_variant_builder_add(&sizes, "u", size);
    pv_choice_row_set_choices(PV_CHOICE_ROW(self->size), g_variant_builder_end(&sizes), size_label);

    pv_choice_row_set_choices(
        PV_CHOICE_ROW(self->smoothing),
        g_variant_new_parsed("['none', 'octave:48', 'octave:24', 'octave:12', 'octave:6', "
                             "'octave:3', 'octave:1', 'bins:3', 'bins:5', 'bins:9', 'bins:17', "
                             "'bins:33', 'bins:65']"),
        smoothing_label);
    pv_choice_row_set_choices(
        PV_CHOICE_ROW(self->rate),
        g_variant_new_parsed("@au [0, 8000, 16000, 22050, 32000, 44100, 48000, 88200, 96000, "
                             "176400, 192000, 384000]"),
        rate_label);
}

static void update_rows(PvSpectrumPanel *self)
{
    const PvWelchSettings settings = pv_settings_welch(self->context.live);
    const struct {
        GtkWidget *row;
        bool applies;
    } rows[] = {
        {self->beta, settings.window.kind == PV_WINDOW_KAISER},
        {self->averaging, self->context.live},
        {self->time_constant, settings.averaging.mode == PV_AVERAGE_EXPONENTIAL},
        {self->segments, settings.averaging.mode == PV_AVERAGE_LAST},
        {self->overlap, !pv_settings_is_on("automatic-overlap")},
        {self->order, pv_settings_is_on("maximum-entropy")},
        {self->rate, self->context.source != PV_SOURCE_FILE},
        {self->sharp, pv_settings_is_on("show-spectrogram")},
        {self->top, pv_settings_is_on("show-spectrogram")},
        {self->depth, pv_settings_is_on("show-spectrogram")},
    };
    const PvChannels channels = pv_settings_channels();
    const bool pointless = channels.count > 1 && channels.index[0] == channels.index[1];
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->overlay), pointless ? _("Already shown") : "");

    const double top_db = g_settings_get_double(pv_settings(), "spectrogram-top");
    g_autofree char *top =
        g_strconcat(pv_number_rounded(top_db + self->context.offset_db, 4).text, " dB SPL", NULL);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->top), self->context.offset_db != 0 ? top : "");

    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        gtk_widget_set_visible(rows[i].row, rows[i].applies);
}

void pv_spectrum_panel_set_context(PvSpectrumPanel *self, PvPanelContext context)
{
    const PvPanelContext old = self->context;
    self->context = context;
    pv_channel_row_offer(PV_CHOICE_ROW(self->channel), 1, context.channels);
    pv_channel_row_offer(PV_CHOICE_ROW(self->overlay), 0, context.channels);
    if (context.source != old.source || context.live != old.live ||
        context.offset_db != old.offset_db)
        update_rows(self);
}

PvWaveformPanel *pv_spectrum_panel_waveform(PvSpectrumPanel *self)
{
    return self->waveform;
}

static void pv_spectrum_panel_class_init(PvSpectrumPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PV_TYPE_WAVEFORM_PANEL);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                PV_RESOURCE_PATH "/spectrum-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, size);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, beta);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, averaging);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, time_constant);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, segments);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, smoothing);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, channel);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, overlay);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, overlap);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, order);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, rate);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, sharp);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, top);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, depth);
    gtk_widget_class_bind_template_child(widget_class, PvSpectrumPanel, waveform);
}

static void pv_spectrum_panel_init(PvSpectrumPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    offer_fixed_choices(self);
    pv_settings_follow(NULL, G_CALLBACK(update_rows), self);
    update_rows(self);
}
