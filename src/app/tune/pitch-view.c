#include "app/tune/pitch-view.h"

#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "app/widgets/plot-navigation.h"
#include "measurements/pitch/page.h"

#include <glib/gi18n.h>

#define EASING 0.15 /* of the way to its goal that the range moves with each live result */

struct _PvPitchView {
    PvPlotWidget parent_instance;
    PvResult *result;
    PvAxis extent;    /* the times that there are to see */
    PvAxis automatic; /* the frequency range as it was last set here */
    PvAxis goal;
};

G_DEFINE_FINAL_TYPE(PvPitchView, pv_pitch_view, PV_TYPE_PLOT_WIDGET)

/* Recent points end at 0. A whole stretch has the times of its take. */
static PvPitchScene scene_of(PvPitchView *self)
{
    const PvPitchResult *result = pv_pitch_result(self->result);
    PvPitchScene scene = {.result = self->result, .tuning = pv_settings_tuning()};
    if (result && result->scope == PV_PITCH_WHOLE)
        scene.shift_s =
            (double)result->base.stream.start_frame / result->base.stream.sample_rate_hz;
    else if (result && result->count > 0)
        scene.shift_s = -result->points[result->count - 1].time_s;
    return scene;
}

static PvChart *describe(PvPlotWidget *widget)
{
    const PvPitchScene scene = scene_of(PV_PITCH_VIEW(widget));
    return pv_pitch_chart(&scene, pv_plot_widget_axis(widget, PV_AXIS_X),
                          pv_plot_widget_axis(widget, PV_AXIS_Y));
}

static PvAxisLimits limits(PvPlotWidget *widget, PvAxisId id)
{
    const PvAxis extent = PV_PITCH_VIEW(widget)->extent;
    if (id == PV_AXIS_X)
        return (PvAxisLimits){extent.low, extent.high, fmin(0.2, extent.high - extent.low)};
    return (PvAxisLimits){0.7 * PV_PITCH_LOWEST_HZ, 1.4 * PV_PITCH_HIGHEST_HZ,
                          0.03 * pv_plot_widget_axis(widget, id).low};
}

/* The goal changes only when the sound leaves the range or fills little of it, so that it holds
 * still. */
static void follow(PvPitchView *self, double share)
{
    PvPlotWidget *widget = PV_PLOT_WIDGET(self);
    const PvPitchScene scene = scene_of(self);
    const double slack = exp2(1.5 / 12);
    PvAxis needed = self->goal;
    pv_pitch_fit(&scene, pv_plot_widget_axis(widget, PV_AXIS_X), &needed);
    if (share == 1 || needed.low * slack < self->goal.low ||
        needed.high / slack > self->goal.high ||
        log(needed.high / needed.low) < 0.6 * log(self->goal.high / self->goal.low))
        self->goal = needed;

    const PvAxis now = pv_plot_widget_axis(widget, PV_AXIS_Y);
    self->automatic = (PvAxis){PV_SCALE_LOG, now.low * pow(self->goal.low / now.low, share),
                               now.high * pow(self->goal.high / now.high, share)};
    pv_plot_widget_set_axis(widget, PV_AXIS_Y, self->automatic);
}

static void fit(PvPlotWidget *widget)
{
    follow(PV_PITCH_VIEW(widget), 1);
}

static void reset(PvPlotWidget *widget)
{
    PvAxis time = PV_PITCH_VIEW(widget)->extent;
    time.low = time.low < 0 ? -PV_PITCH_VIEW_SPAN_S : time.low;
    pv_plot_widget_set_axis(widget, PV_AXIS_X, time);
    fit(widget);
}

static PvAxis extent_of(const PvResult *result)
{
    if (!result || pv_pitch_result(result)->scope == PV_PITCH_RECENT)
        return (PvAxis){PV_SCALE_CLOCK, -PV_PITCH_RECENT_S, 0};
    const PvStreamInfo *stream = &result->stream;
    const uint64_t end_frame =
        stream->start_frame + MAX(MAX(stream->expected_frames, result->frames), 1);
    return (PvAxis){PV_SCALE_CLOCK, (double)stream->start_frame / stream->sample_rate_hz,
                    (double)end_frame / stream->sample_rate_hz};
}

void pv_pitch_view_set_result(PvPitchView *self, PvResult *result)
{
    PvPlotWidget *widget = PV_PLOT_WIDGET(self);
    PvResult *old = self->result;
    self->result = result ? pv_result_ref(result) : NULL;
    g_clear_pointer(&old, pv_result_unref);

    if (!pv_axes_equal(self->extent, extent_of(result))) {
        self->extent = extent_of(result);
        reset(widget);
    } else if (pv_axes_equal(self->automatic, pv_plot_widget_axis(widget, PV_AXIS_Y))) {
        follow(self, result && result->stream.live ? EASING : 1);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void finalize(GObject *object)
{
    g_clear_pointer(&PV_PITCH_VIEW(object)->result, pv_result_unref);
    G_OBJECT_CLASS(pv_pitch_view_parent_class)->finalize(object);
}

static void pv_pitch_view_class_init(PvPitchViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    PV_PLOT_WIDGET_CLASS(class)->chart = describe;
    PV_PLOT_WIDGET_CLASS(class)->limits = limits;
    PV_PLOT_WIDGET_CLASS(class)->fit = fit;
    PV_PLOT_WIDGET_CLASS(class)->reset = reset;
}

static void pv_pitch_view_init(PvPitchView *self)
{
    pv_plot_navigation_attach(PV_PLOT_WIDGET(self));
    self->goal = (PvAxis){PV_SCALE_LOG, 120, 560};
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(self), PV_AXIS_Y, self->goal);
    pv_pitch_view_set_result(self, NULL);
    pv_settings_follow(NULL, G_CALLBACK(gtk_widget_queue_draw), self);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Pitch over time"), -1);
}
