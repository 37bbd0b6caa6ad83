#include "app/spectrum-view.h"

#include "app/settings.h"

#include <glib/gi18n.h>
#include <math.h>

/* The cursor takes the highest point within this distance, so that a thin peak is easy to hit. */
#define CURSOR_REACH_PX 3.0
#define INITIAL_RATE_HZ 48000

struct _PvSpectrumView {
    PvPlotWidget parent_instance;
    PvSpectrumPlot *plot;
    double sample_rate_hz;
    double bin_width_hz;
    double offset_db; /* of the level axis, in whole tens, once it is calibrated */
};

G_DEFINE_FINAL_TYPE(PvSpectrumView, pv_spectrum_view, PV_TYPE_PLOT_WIDGET)

PvViewport pv_spectrum_view_viewport(PvSpectrumView *self)
{
    return (PvViewport){pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_X),
                        pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_Y)};
}

bool pv_spectrum_view_reading(PvSpectrumView *self, PvReading *reading)
{
    const PvFrame *frame = pv_plot_widget_frame(PV_PLOT_WIDGET(self));
    const double cursor = pv_plot_widget_cursor(PV_PLOT_WIDGET(self));
    if (isnan(cursor))
        return pv_spectrum_plot_strongest(self->plot, pv_current_theme(), frame->x, reading) &&
               reading->curve_db >= frame->y.low;

    const double reach = CURSOR_REACH_PX / frame->area.width;
    return pv_spectrum_plot_read(self->plot, pv_current_theme(),
                                 pv_axis_value(frame->x, cursor - reach),
                                 pv_axis_value(frame->x, cursor + reach), reading);
}

static void lay_out(PvPlotWidget *widget, const PvCanvas *canvas, PvFrame *frame)
{
    pv_keyboard_reserve(frame, canvas, PV_AXIS_X, pv_settings_music());
}

static void draw(PvPlotWidget *widget, const PvCanvas *canvas, const PvFrame *frame)
{
    PvSpectrumView *self = PV_SPECTRUM_VIEW(widget);
    PvReading reading;
    const bool has_reading = pv_spectrum_view_reading(self, &reading);

    pv_spectrum_plot_draw(
        self->plot, canvas, frame,
        (PvHeading){has_reading ? &reading : NULL, !isnan(pv_plot_widget_cursor(widget))});

    g_autofree char *text = has_reading ? pv_reading_text(&reading) : NULL;
    pv_canvas_widget_describe(PV_CANVAS_WIDGET(widget), text ? text : _("No peak"));
}

static PvAxisLimits limits(PvPlotWidget *widget, PvAxisId id)
{
    if (id == PV_AXIS_Y)
        return pv_level_limits();

    /* Closer in than a few bins, there is only a straight line to see. */
    const PvSpectrumView *self = PV_SPECTRUM_VIEW(widget);
    PvAxisLimits limits =
        pv_frequency_limits(pv_plot_widget_axis(widget, id).scale, self->sample_rate_hz);
    limits.least_span = fmax(limits.least_span, 4 * self->bin_width_hz);
    return limits;
}

static void fit(PvPlotWidget *widget)
{
    const PvAxis frequency = pv_plot_widget_axis(widget, PV_AXIS_X);
    pv_plot_widget_set_axis(widget, PV_AXIS_Y,
                            pv_spectrum_plot_fit(PV_SPECTRUM_VIEW(widget)->plot, frequency));
}

static void reset_frequency(PvSpectrumView *self)
{
    const PvScale scale = (PvScale)g_settings_get_enum(pv_settings(), "frequency-scale");
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(self), PV_AXIS_X,
                            pv_frequency_axis_default(scale, self->sample_rate_hz));
}

static void reset_level(PvSpectrumView *self)
{
    PvAxis axis = pv_level_axis_default(pv_settings_spectrum_style().unit);
    axis.low += self->offset_db;
    axis.high += self->offset_db;
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(self), PV_AXIS_Y, axis);
}

static void reset(PvPlotWidget *widget)
{
    reset_frequency(PV_SPECTRUM_VIEW(widget));
    reset_level(PV_SPECTRUM_VIEW(widget));
}

void pv_spectrum_view_set_result(PvSpectrumView *self, PvResult *result)
{
    pv_spectrum_plot_set_result(self->plot, result);
    self->bin_width_hz =
        result ? pv_spectrum_bin_width_hz(pv_spectrum_result(result)->spectra[0]) : 0;
    if (result && result->stream.sample_rate_hz != self->sample_rate_hz) {
        self->sample_rate_hz = result->stream.sample_rate_hz;
        reset_frequency(self);
    }
    const double offset_db =
        10 * round(pv_spectrum_offset_db(pv_spectrum_result(result), 0, PV_UNIT_LEVEL) / 10);
    if (result && offset_db != self->offset_db) {
        self->offset_db = offset_db;
        reset_level(self);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void pv_spectrum_view_set_extras(PvSpectrumView *self, const PvSpectrumExtras *extras)
{
    pv_spectrum_plot_set_extras(self->plot, extras);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void apply_style(PvSpectrumView *self)
{
    pv_spectrum_plot_set_style(self->plot, pv_settings_spectrum_style());
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void finalize(GObject *object)
{
    pv_spectrum_plot_free(PV_SPECTRUM_VIEW(object)->plot);
    G_OBJECT_CLASS(pv_spectrum_view_parent_class)->finalize(object);
}

static void pv_spectrum_view_class_init(PvSpectrumViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    PV_PLOT_WIDGET_CLASS(class)->lay_out = lay_out;
    PV_PLOT_WIDGET_CLASS(class)->draw = draw;
    PV_PLOT_WIDGET_CLASS(class)->limits = limits;
    PV_PLOT_WIDGET_CLASS(class)->fit = fit;
    PV_PLOT_WIDGET_CLASS(class)->reset = reset;
}

static void pv_spectrum_view_init(PvSpectrumView *self)
{
    self->plot = pv_spectrum_plot_new();
    self->sample_rate_hz = INITIAL_RATE_HZ;
    apply_style(self);
    reset(PV_PLOT_WIDGET(self));

    pv_settings_follow(NULL, G_CALLBACK(apply_style), self);
    pv_settings_follow("frequency-scale", G_CALLBACK(reset_frequency), self);
    pv_settings_follow("unit", G_CALLBACK(reset_level), self);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Spectrum"), -1);
}
