#include "app/waveform-view.h"

#include "app/settings.h"
#include "plot/scope-plot.h"

#include <glib/gi18n.h>

#define INITIAL_SPAN_MS 20.0
#define LEAST_SAMPLES_IN_VIEW 4

struct _PvWaveformView {
    PvPlotWidget parent_instance;
    PvScope *scope;   /* the worker's while it is busy */
    PvResult *result; /* the newest */
    bool busy;
    bool outdated; /* the result or the settings changed after the worker began */
    PvScopeFrame *frame;
    PvSelection selection;
    PvAxis automatic_range; /* the amplitude follows the sound until the user changes it */
    double sample_rate_hz;
};

typedef struct {
    PvScope *scope;
    PvResult *result;
    PvScopeSettings settings;
} Job;

static guint frame_changed_signal;

G_DEFINE_FINAL_TYPE(PvWaveformView, pv_waveform_view, PV_TYPE_PLOT_WIDGET)

static double visible_peak(PvWaveformView *self)
{
    return self->frame ? pv_scope_plot_peak(self->frame,
                                            pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_X))
                       : 0;
}

static void fit(PvPlotWidget *widget)
{
    PvWaveformView *self = PV_WAVEFORM_VIEW(widget);
    self->automatic_range = pv_amplitude_axis(1.2 * visible_peak(self));
    pv_plot_widget_set_axis(widget, PV_AXIS_Y, self->automatic_range);
}

/* Only when the sound leaves the range or shrinks well inside it, so that the scale holds still. */
static void follow_amplitude(PvWaveformView *self)
{
    const PvAxis range = pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_Y);
    const double needed = pv_amplitude_axis(visible_peak(self)).high;
    if (range.low == self->automatic_range.low && range.high == self->automatic_range.high &&
        (needed > 1.1 * range.high || needed < range.high / 3))
        fit(PV_PLOT_WIDGET(self));
}

static void reset(PvPlotWidget *widget)
{
    const double rate_hz = PV_WAVEFORM_VIEW(widget)->sample_rate_hz;
    pv_plot_widget_set_axis(
        widget, PV_AXIS_X,
        (PvAxis){PV_SCALE_LINEAR, 0, fmax(INITIAL_SPAN_MS, 1000 * 32 / rate_hz)});
    fit(widget);
}

static void show_frame(PvWaveformView *self, PvScopeFrame *frame)
{
    g_clear_pointer(&self->frame, pv_scope_frame_free);
    self->frame = frame;
    if (frame && frame->result->stream.sample_rate_hz != self->sample_rate_hz) {
        self->sample_rate_hz = frame->result->stream.sample_rate_hz;
        reset(PV_PLOT_WIDGET(self));
    }
    follow_amplitude(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, frame_changed_signal, 0);
}

static void job_free(Job *job)
{
    pv_result_unref(job->result);
    g_free(job);
}

static void work(GTask *task, gpointer view, gpointer data, GCancellable *cancellable)
{
    const Job *job = data;
    g_task_return_pointer(task, pv_scope_frame(job->scope, job->result, job->settings),
                          (GDestroyNotify)pv_scope_frame_free);
}

static void refresh(PvWaveformView *self);

static void on_worked(GObject *view, GAsyncResult *result, gpointer unused)
{
    PvWaveformView *self = PV_WAVEFORM_VIEW(view);
    g_autoptr(PvScopeFrame) frame = g_task_propagate_pointer(G_TASK(result), NULL);
    self->busy = false;
    if (self->result)
        show_frame(self, g_steal_pointer(&frame));
    if (self->outdated)
        refresh(self);
}

static void refresh(PvWaveformView *self)
{
    self->outdated = self->busy;
    if (self->busy || !self->result)
        return;

    Job *job = g_new(Job, 1);
    *job = (Job){self->scope,
                 pv_result_ref(self->result),
                 {pv_settings_is_on("fit"), pv_settings_fit(), self->selection}};
    self->busy = true;
    g_autoptr(GTask) task = g_task_new(self, NULL, on_worked, NULL);
    g_task_set_task_data(task, job, (GDestroyNotify)job_free);
    g_task_run_in_thread(task, work);
}

void pv_waveform_view_set_result(PvWaveformView *self, PvResult *result)
{
    if (result == self->result)
        return;
    g_clear_pointer(&self->result, pv_result_unref);
    self->result = result ? pv_result_ref(result) : NULL;
    if (result)
        refresh(self);
    else
        show_frame(self, NULL);
}

const PvScopeFrame *pv_waveform_view_frame(PvWaveformView *self)
{
    return self->frame;
}

PvSelection pv_waveform_view_selection(PvWaveformView *self)
{
    return self->selection;
}

static void select_range(PvPlotWidget *widget, double from_ms, double to_ms)
{
    PvWaveformView *self = PV_WAVEFORM_VIEW(widget);
    self->selection = (PvSelection){fmin(from_ms, to_ms) / 1000, fmax(from_ms, to_ms) / 1000};
    refresh(self);
}

static void draw(PvPlotWidget *widget, const PvCanvas *canvas, const PvFrame *frame)
{
    PvWaveformView *self = PV_WAVEFORM_VIEW(widget);
    const PvScopeStyle style = {
        .fit_wanted = pv_settings_is_on("fit"),
        .selection = self->selection,
        .cursor_ms = pv_axis_value(frame->x, pv_plot_widget_cursor(widget)),
    };
    g_autofree char *caption = pv_scope_plot_caption(self->frame, style);
    pv_scope_plot_draw(self->frame, style, caption, canvas, frame);
    pv_canvas_widget_describe(PV_CANVAS_WIDGET(widget), caption);
}

static PvAxisLimits limits(PvPlotWidget *widget, PvAxisId id)
{
    const PvWaveformView *self = PV_WAVEFORM_VIEW(widget);
    if (id == PV_AXIS_Y)
        return (PvAxisLimits){-1e6, 1e6, 1e-3};

    /* Live, the trigger wavers within the last span, so the limits keep clear of it. */
    const double step_ms = 1000 / self->sample_rate_hz;
    const double span = (double)pv_fit_default_samples(self->sample_rate_hz);
    PvAxisLimits range = {-1000 * PV_WAVEFORM_HISTORY_S, span * step_ms,
                          LEAST_SAMPLES_IN_VIEW * step_ms};
    if (self->frame && !self->frame->result->stream.live) {
        range.low = -self->frame->origin * step_ms;
        range.high = range.low +
                     fmax((double)pv_waveform_result(self->frame->result)->count, span) * step_ms;
    }
    return range;
}

static void finalize(GObject *object)
{
    PvWaveformView *self = PV_WAVEFORM_VIEW(object);
    pv_scope_free(self->scope);
    g_clear_pointer(&self->result, pv_result_unref);
    g_clear_pointer(&self->frame, pv_scope_frame_free);
    G_OBJECT_CLASS(pv_waveform_view_parent_class)->finalize(object);
}

static void pv_waveform_view_class_init(PvWaveformViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    PV_PLOT_WIDGET_CLASS(class)->draw = draw;
    PV_PLOT_WIDGET_CLASS(class)->limits = limits;
    PV_PLOT_WIDGET_CLASS(class)->fit = fit;
    PV_PLOT_WIDGET_CLASS(class)->reset = reset;
    PV_PLOT_WIDGET_CLASS(class)->select = select_range;
    frame_changed_signal = g_signal_new("frame-changed", PV_TYPE_WAVEFORM_VIEW, G_SIGNAL_RUN_LAST,
                                        0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void pv_waveform_view_init(PvWaveformView *self)
{
    self->scope = pv_scope_new();
    self->sample_rate_hz = 48000;
    reset(PV_PLOT_WIDGET(self));
    pv_settings_follow(NULL, G_CALLBACK(refresh), self);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Waveform"), -1);
}
