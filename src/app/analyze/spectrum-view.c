#include "app/analyze/spectrum-view.h"

#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "app/widgets/plot-navigation.h"
#include "measurements/spectrum/chart.h"
#include "measurements/spectrum/sketch.h"
#include "plot/chart-reader.h"

#include <glib/gi18n.h>
#include <math.h>

#define INITIAL_RATE_HZ 48000
/* The first spectra of a stream are of a few samples, and say little about the rest. */
#define SETTLING_S 0.5

struct _PvSpectrumView {
    PvPlotWidget parent_instance;
    PvResult *result;
    PvSpectrumExtras extras;
    PvNoiseSketch sketch;
    PvSpectrumTraces *traces; /* these two are made when they are needed */
    PvChart *chart;

    double sample_rate_hz;
    double bin_width_hz;
    PvAxis frequency; /* as the level axis last saw it */

    bool following;
    bool steering; /* it is the follower that sets the level axis */
    PvLevelFollower follower;
    char *source;     /* of the last result, like the next three; NULL before the first */
    double offset_db; /* of its calibration */
    double heard_s;
    bool live;
    double followed_s; /* of that source */
};

G_DEFINE_FINAL_TYPE(PvSpectrumView, pv_spectrum_view, PV_TYPE_PLOT_WIDGET)

PvViewport pv_spectrum_view_viewport(PvSpectrumView *self)
{
    return (PvViewport){pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_X),
                        pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_Y)};
}

static void forget_chart(PvSpectrumView *self)
{
    g_clear_pointer(&self->chart, pv_chart_unref);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void forget_traces(PvSpectrumView *self)
{
    g_clear_pointer(&self->traces, pv_spectrum_traces_unref);
    forget_chart(self);
}

static PvSpectrumTraces *traces_of(PvSpectrumView *self)
{
    if (!self->traces)
        self->traces = pv_spectrum_traces_new(self->result, pv_settings_spectrum_style());
    return self->traces;
}

static PvChart *describe(PvPlotWidget *widget)
{
    PvSpectrumView *self = PV_SPECTRUM_VIEW(widget);
    if (self->chart)
        return pv_chart_ref(self->chart);

    PvSpectrumTraces *traces = traces_of(self);
    self->chart = pv_spectrum_chart(traces, &self->extras, pv_spectrum_view_viewport(self));
    if (traces->result && !pv_noise_sketch_is_empty(&self->sketch) && self->extras.noise &&
        pv_settings_is_on("filter"))
        pv_sketch_add(&self->sketch, &(PvSketchScale){traces->result, traces->style}, self->chart);
    return pv_chart_ref(self->chart);
}

bool pv_spectrum_view_reading(PvSpectrumView *self, PvReading *reading)
{
    PvPlotWidget *widget = PV_PLOT_WIDGET(self);
    g_autoptr(PvChart) chart = describe(widget);
    g_auto(PvPick) pick =
        pv_chart_pick(chart, pv_plot_widget_frame(widget), pv_plot_widget_cursor_point(widget));
    *reading = pick.reading;
    return pick.has_reading;
}

static PvAxisLimits limits(PvPlotWidget *widget, PvAxisId id)
{
    if (id == PV_AXIS_Y)
        return pv_level_limits();

    /* Closer in than a few bins, there is nothing more to see. */
    const PvSpectrumView *self = PV_SPECTRUM_VIEW(widget);
    PvAxisLimits limits =
        pv_frequency_limits(pv_plot_widget_axis(widget, id).scale, self->sample_rate_hz);
    limits.least_span = fmax(limits.least_span, 4 * self->bin_width_hz);
    return limits;
}

static void claim(PvPlotWidget *widget, PvAxisId id)
{
    PvSpectrumView *self = PV_SPECTRUM_VIEW(widget);
    if (id == PV_AXIS_Y && !self->steering)
        self->following = false;
}

static PvLevelExtent extent_in_view(PvSpectrumView *self)
{
    return pv_spectrum_extras_extent(&self->extras, traces_of(self),
                                     pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_X));
}

static void steer(PvSpectrumView *self, double elapsed_s)
{
    if (!self->following)
        return;
    PvAxis axis = pv_level_axis_default(pv_settings_spectrum_style().unit);
    axis.low += 10 * round(self->offset_db / 10);
    axis.high += 10 * round(self->offset_db / 10);
    if (pv_level_follower_step(&self->follower, extent_in_view(self), elapsed_s))
        axis = self->follower.axis;

    self->steering = true;
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(self), PV_AXIS_Y, axis);
    self->steering = false;
}

static void steer_at_once(PvSpectrumView *self)
{
    steer(self, HUGE_VAL);
}

void pv_spectrum_view_follow_level(PvSpectrumView *self)
{
    self->following = true;
    self->follower = (PvLevelFollower){0};
    steer_at_once(self);
    g_signal_emit_by_name(self, "axes-changed");
}

bool pv_spectrum_view_is_following_level(PvSpectrumView *self)
{
    return self->following;
}

static void on_axes_changed(PvSpectrumView *self)
{
    const PvAxis frequency = pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_X);
    if (pv_axes_equal(frequency, self->frequency))
        return;
    self->frequency = frequency;
    steer(self, self->live ? 0 : HUGE_VAL);
}

static void fit(PvPlotWidget *widget)
{
    pv_spectrum_view_follow_level(PV_SPECTRUM_VIEW(widget));
}

static void reset_frequency(PvSpectrumView *self)
{
    const PvScale scale = (PvScale)g_settings_get_enum(pv_settings(), "frequency-scale");
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(self), PV_AXIS_X,
                            pv_frequency_axis_default(scale, self->sample_rate_hz));
}

static void reset(PvPlotWidget *widget)
{
    reset_frequency(PV_SPECTRUM_VIEW(widget));
    fit(widget);
}

bool pv_spectrum_view_is_zoomed(PvSpectrumView *self)
{
    const PvAxis axis = pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_X);
    return !pv_axes_equal(axis, pv_frequency_axis_default(axis.scale, self->sample_rate_hz));
}

/* A zoom outlasts a change of rate if it still fits. */
static void adopt_rate(PvSpectrumView *self, double sample_rate_hz)
{
    const PvAxis axis = pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_X);
    const bool zoomed = pv_spectrum_view_is_zoomed(self);
    self->sample_rate_hz = sample_rate_hz;
    if (!zoomed || axis.high > sample_rate_hz / 2)
        reset_frequency(self);
}

/* A range that was set before any result may have been meant for another calibration. */
static bool level_axis_is_stale(PvSpectrumView *self, double offset_db)
{
    const PvAxis axis = pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_Y);
    if (self->source)
        return offset_db != self->offset_db;
    return axis.low > offset_db || (offset_db != 0 && axis.high < offset_db / 4);
}

static void adopt_levels(PvSpectrumView *self, const PvResult *result)
{
    const double offset_db = pv_spectrum_offset_db(pv_spectrum_result(result), 0, PV_UNIT_LEVEL);
    const double heard_s = (double)result->frames / result->stream.sample_rate_hz;
    const double elapsed_s = fmax(heard_s - self->heard_s, 0);
    const bool stale = level_axis_is_stale(self, offset_db);
    if (g_strcmp0(self->source, result->stream.name) != 0) {
        g_free(self->source);
        self->source = g_strdup(result->stream.name);
        self->follower = (PvLevelFollower){0};
        self->followed_s = 0;
    }
    self->offset_db = offset_db;
    self->heard_s = heard_s;
    self->followed_s += elapsed_s;
    self->live = result->stream.live;

    if (stale)
        pv_spectrum_view_follow_level(self);
    else
        steer(self, self->live && self->followed_s > SETTLING_S ? elapsed_s : HUGE_VAL);
}

void pv_spectrum_view_set_result(PvSpectrumView *self, PvResult *result)
{
    g_autoptr(PvResult) old = self->result;
    self->result = result ? pv_result_ref(result) : NULL;
    forget_traces(self);
    self->bin_width_hz =
        result ? pv_spectrum_bin_width_hz(pv_spectrum_result(result)->spectra[0]) : 0;
    if (result && result->stream.sample_rate_hz != self->sample_rate_hz)
        adopt_rate(self, result->stream.sample_rate_hz);
    if (result)
        adopt_levels(self, result);
}

void pv_spectrum_view_set_extras(PvSpectrumView *self, const PvSpectrumExtras *extras)
{
    PvSpectrumExtras old = self->extras;
    self->extras = pv_spectrum_extras_copy(extras);
    pv_spectrum_extras_clear(&old);
    forget_chart(self);
}

void pv_spectrum_view_set_sketch(PvSpectrumView *self, const PvNoiseSketch *sketch)
{
    self->sketch = *sketch;
    forget_chart(self);
}

static void finalize(GObject *object)
{
    PvSpectrumView *self = PV_SPECTRUM_VIEW(object);
    g_clear_pointer(&self->chart, pv_chart_unref);
    g_clear_pointer(&self->traces, pv_spectrum_traces_unref);
    g_clear_pointer(&self->result, pv_result_unref);
    pv_spectrum_extras_clear(&self->extras);
    g_free(self->source);
    G_OBJECT_CLASS(pv_spectrum_view_parent_class)->finalize(object);
}

static void pv_spectrum_view_class_init(PvSpectrumViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    PV_PLOT_WIDGET_CLASS(class)->chart = describe;
    PV_PLOT_WIDGET_CLASS(class)->limits = limits;
    PV_PLOT_WIDGET_CLASS(class)->fit = fit;
    PV_PLOT_WIDGET_CLASS(class)->reset = reset;
    PV_PLOT_WIDGET_CLASS(class)->claim = claim;
}

static void pv_spectrum_view_init(PvSpectrumView *self)
{
    static const char *const reshaping_keys[] = {"tilt", "smoothing", "peak-hold", NULL};
    pv_plot_navigation_attach(PV_PLOT_WIDGET(self));
    self->sample_rate_hz = INITIAL_RATE_HZ;
    reset(PV_PLOT_WIDGET(self));

    pv_settings_follow(NULL, G_CALLBACK(forget_traces), self);
    pv_settings_follow("frequency-scale", G_CALLBACK(reset_frequency), self);
    pv_settings_follow("unit", G_CALLBACK(pv_spectrum_view_follow_level), self);
    pv_settings_follow_each(reshaping_keys, G_CALLBACK(steer_at_once), self);
    g_signal_connect(self, "axes-changed", G_CALLBACK(on_axes_changed), NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Spectrum"), -1);
}
