#include "app/analyze/spectrum-view.h"

#include "app/state/settings.h"

#include <glib/gi18n.h>
#include <math.h>

/* The cursor takes the highest point within this distance, so that a thin peak is easy to hit. */
#define CURSOR_REACH_PX 3.0
#define INITIAL_RATE_HZ 48000
/* The first spectra of a stream are of a few samples, and say little about the rest. */
#define SETTLING_S 0.5

struct _PvSpectrumView {
    PvPlotWidget parent_instance;
    PvSpectrumPlot *plot;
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

bool pv_spectrum_view_reading(PvSpectrumView *self, PvReading *reading)
{
    const PvFrame *frame = pv_plot_widget_frame(PV_PLOT_WIDGET(self));
    const double cursor = pv_plot_widget_cursor(PV_PLOT_WIDGET(self));
    if (isnan(cursor))
        return pv_spectrum_plot_headline(self->plot, pv_current_theme(),
                                         pv_spectrum_view_viewport(self), reading);

    const double reach = CURSOR_REACH_PX / frame->area.width;
    return pv_spectrum_plot_read(self->plot, pv_current_theme(),
                                 pv_axis_value(frame->x, cursor - reach),
                                 pv_axis_value(frame->x, cursor + reach), reading);
}

static void lay_out(PvPlotWidget *widget, const PvCanvas *canvas, PvFrame *frame)
{
    pv_frame_tighten(frame, canvas);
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
    return pv_spectrum_plot_extent(self->plot,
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
    pv_spectrum_plot_set_result(self->plot, result);
    self->bin_width_hz =
        result ? pv_spectrum_bin_width_hz(pv_spectrum_result(result)->spectra[0]) : 0;
    if (result && result->stream.sample_rate_hz != self->sample_rate_hz)
        adopt_rate(self, result->stream.sample_rate_hz);
    if (result)
        adopt_levels(self, result);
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
    g_free(PV_SPECTRUM_VIEW(object)->source);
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
    PV_PLOT_WIDGET_CLASS(class)->claim = claim;
}

static void pv_spectrum_view_init(PvSpectrumView *self)
{
    static const char *const reshaping_keys[] = {"tilt", "smoothing", "peak-hold", NULL};
    self->plot = pv_spectrum_plot_new();
    self->sample_rate_hz = INITIAL_RATE_HZ;
    apply_style(self);
    reset(PV_PLOT_WIDGET(self));

    pv_settings_follow(NULL, G_CALLBACK(apply_style), self);
    pv_settings_follow("frequency-scale", G_CALLBACK(reset_frequency), self);
    pv_settings_follow("unit", G_CALLBACK(pv_spectrum_view_follow_level), self);
    pv_settings_follow_each(reshaping_keys, G_CALLBACK(steer_at_once), self);
    g_signal_connect(self, "axes-changed", G_CALLBACK(on_axes_changed), NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Spectrum"), -1);
}
