#include "app/tune/tuner-view.h"

#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "measurements/pitch/tuner-plot.h"

#include <glib/gi18n.h>

#define NARROWEST_EM 24
#define COMFORTABLE_WIDTH_EM 34.0

struct _PvTunerView {
    PvCanvasWidget parent_instance;
    bool partials;
    PvResult *result;
    double drift; /* as in pv_tuner_draw() */
};

G_DEFINE_FINAL_TYPE(PvTunerView, pv_tuner_view, PV_TYPE_CANVAS_WIDGET)

static void paint(PvCanvasWidget *widget, const PvCanvas *canvas, PvRect bounds)
{
    const PvTunerView *self = PV_TUNER_VIEW(widget);
    const PvPitchResult *result = pv_pitch_result(self->result);
    g_autofree char *text =
        self->partials ? pv_partials_text(result) : pv_tuner_text(result, pv_settings_tuning());
    if (self->partials)
        pv_partials_draw(result, canvas, bounds);
    else
        pv_tuner_draw(result, pv_settings_tuning(), self->drift, canvas, bounds);
    pv_canvas_widget_describe(widget, text);
}

void pv_tuner_view_set_result(PvTunerView *self, PvResult *result)
{
    const PvPitchResult *now = pv_pitch_result(result);
    const PvPitchResult *before = pv_pitch_result(self->result);
    PvNote note;
    if (now && before && result->stream.live && result->frames > self->result->frames &&
        pv_tuning_nearest(pv_settings_tuning(), now->frequency_hz, &note))
        self->drift += note.cents * (double)(result->frames - self->result->frames) /
                       result->stream.sample_rate_hz;

    if (!now || !before || !isnan(now->frequency_hz) || !isnan(before->frequency_hz))
        gtk_widget_queue_draw(GTK_WIDGET(self));
    PvResult *old = self->result;
    self->result = result ? pv_result_ref(result) : NULL;
    g_clear_pointer(&old, pv_result_unref);
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int other, int *least,
                    int *natural, int *least_baseline, int *natural_baseline)
{
    const bool partials = PV_TUNER_VIEW(widget)->partials;
    const double ems = orientation == GTK_ORIENTATION_HORIZONTAL
                           ? (partials ? PV_PARTIALS_WIDTH_EM : NARROWEST_EM)
                           : (partials ? 0 : PV_TUNER_HEIGHT_EM);
    *least = *natural = (int)ceil(ems * pv_canvas_widget_em(PV_CANVAS_WIDGET(widget)));
    *least_baseline = *natural_baseline = -1;
}

/* The face grows with its room, to be read from a music stand. */
static double magnification(PvCanvasWidget *widget)
{
    const double room = fmin(gtk_widget_get_height(GTK_WIDGET(widget)) / PV_TUNER_HEIGHT_EM,
                             gtk_widget_get_width(GTK_WIDGET(widget)) / COMFORTABLE_WIDTH_EM);
    return PV_TUNER_VIEW(widget)->partials ? 1 : fmax(room / pv_canvas_widget_em(widget), 1);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    PV_TUNER_VIEW(object)->partials = g_value_get_boolean(value);
    gtk_accessible_update_property(GTK_ACCESSIBLE(object), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   g_value_get_boolean(value) ? _("Partials") : _("Tuner"), -1);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&PV_TUNER_VIEW(object)->result, pv_result_unref);
    G_OBJECT_CLASS(pv_tuner_view_parent_class)->finalize(object);
}

static void pv_tuner_view_class_init(PvTunerViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    G_OBJECT_CLASS(class)->set_property = set_property;
    GTK_WIDGET_CLASS(class)->measure = measure;
    PV_CANVAS_WIDGET_CLASS(class)->paint = paint;
    PV_CANVAS_WIDGET_CLASS(class)->magnification = magnification;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), 1,
        g_param_spec_boolean("partials", NULL, NULL, FALSE,
                             G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
}

static void pv_tuner_view_init(PvTunerView *self)
{
    pv_settings_follow(NULL, G_CALLBACK(gtk_widget_queue_draw), self);
}
