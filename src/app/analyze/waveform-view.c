#include "app/analyze/waveform-view.h"

#include "app/state/settings.h"
#include "app/state/task.h"
#include "app/widgets/page-export.h"
#include "app/widgets/plot-navigation.h"
#include "measurements/waveform/analyzer.h"
#include "measurements/waveform/page.h"
#include "plot/page-plot.h"

#include <glib/gi18n.h>

#define INITIAL_SPAN_MS 20.0
#define LEAST_SAMPLES_IN_VIEW 4
/* In a wider view a fit cannot be made out. */
#define WIDEST_FIT_VIEW_MS 500.0
/* Live sound must stay small for this long before the scale follows, as it does not between words.
 */
#define SHRINK_AFTER_S 1.5

struct _PvWaveformView {
    PvPlotWidget parent_instance;
    PvScope *scope;   /* only its tasks use it, one at a time */
    PvResult *result; /* the newest */
    PvAxis asked_ms;  /* the view that the worker was last given */
    PvScopeFrame *frame;
    PvStretch selection;
    PvAxis automatic_range; /* the amplitude follows the sound until the user changes it */
    double filled_s;        /* when the sound last filled that range */
    bool rescaling;         /* the next frame is of another place */
    bool seeking_fit;       /* the next one is zoomed in on */
};

typedef struct {
    PvTask task;
    PvWaveformView *view; /* a reference, for the sake of its scope */
    PvResult *result;
    PvScopeSettings settings;
    PvScopeFrame *frame;
} Framing;

static guint frame_changed_signal;

G_DEFINE_FINAL_TYPE(PvWaveformView, pv_waveform_view, PV_TYPE_PLOT_WIDGET)

static double rate_of(const PvWaveformView *self)
{
    return self->result ? self->result->stream.sample_rate_hz : 48000;
}

static bool is_take(const PvResult *result)
{
    return result && !result->stream.live;
}

static PvAxis time_axis(PvWaveformView *self)
{
    return pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_X);
}

static PvAxisLimits limits(PvPlotWidget *widget, PvAxisId id)
{
    const PvWaveformView *self = PV_WAVEFORM_VIEW(widget);
    if (id == PV_AXIS_Y)
        return (PvAxisLimits){-1e6, 1e6, 1e-7};

    const double step_ms = 1000 / rate_of(self);
    const double least_ms = LEAST_SAMPLES_IN_VIEW * step_ms;
    if (is_take(self->result)) {
        const PvStretch all = pv_waveform_extent(self->result);
        return (PvAxisLimits){1000 * all.start_s,
                              fmax(1000 * all.end_s, 1000 * all.start_s + least_ms), least_ms};
    }
    /* The trigger wavers within the last span, so the limits keep clear of it. */
    return (PvAxisLimits){-1000 * PV_LIVE_HISTORY_S,
                          (double)pv_fit_default_samples(rate_of(self)) * step_ms, least_ms};
}

static void fit(PvPlotWidget *widget)
{
    PvWaveformView *self = PV_WAVEFORM_VIEW(widget);
    self->automatic_range = pv_scope_amplitude_axis(self->frame, time_axis(self));
    pv_plot_widget_set_axis(widget, PV_AXIS_Y, self->automatic_range);
}

/* Live, only when the sound leaves the range or stays well inside it, so that the scale holds. */
static void follow_amplitude(PvWaveformView *self)
{
    const PvAxis range = pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_Y);
    const double needed = pv_scope_amplitude_axis(self->frame, time_axis(self)).high;
    const double now_s = self->result ? (double)self->result->position / rate_of(self) : 0;
    const double small_s = fabs(now_s - self->filled_s);
    const bool stands = !self->frame || is_take(self->frame->result);
    const bool shrunk = needed < range.high / (stands ? 1.5 : 2.5);
    if (!shrunk)
        self->filled_s = now_s;
    if (pv_axes_equal(range, self->automatic_range) &&
        (needed > 1.25 * range.high ||
         (shrunk && (stands || small_s > SHRINK_AFTER_S || needed < range.high / 100))))
        fit(PV_PLOT_WIDGET(self));
}

static double initial_span_ms(const PvWaveformView *self)
{
    return fmax(INITIAL_SPAN_MS, 1000 * 32 / rate_of(self));
}

static void look_at(PvWaveformView *self, double middle_s, double span_ms)
{
    const PvAxis wanted = {PV_SCALE_LINEAR, 1000 * middle_s - span_ms / 2,
                           1000 * middle_s + span_ms / 2};
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(self), PV_AXIS_X,
                            pv_axis_confine(wanted, limits(PV_PLOT_WIDGET(self), PV_AXIS_X)));
}

static void reset(PvPlotWidget *widget)
{
    PvWaveformView *self = PV_WAVEFORM_VIEW(widget);
    const PvAxisLimits all = limits(widget, PV_AXIS_X);
    if (!is_take(self->result))
        pv_plot_widget_set_axis(widget, PV_AXIS_X,
                                (PvAxis){PV_SCALE_LINEAR, 0, initial_span_ms(self)});
    else if (isnan(pv_waveform_result(self->result)->moment_s))
        pv_plot_widget_set_axis(widget, PV_AXIS_X, (PvAxis){PV_SCALE_LINEAR, all.low, all.high});
    else
        look_at(self, pv_waveform_result(self->result)->moment_s, initial_span_ms(self));
    fit(widget);
}

/* Do both show the same stretch of the same sound? */
static bool is_same_place(const PvResult *a, const PvResult *b)
{
    if (a->stream.live != b->stream.live || a->stream.sample_rate_hz != b->stream.sample_rate_hz)
        return false;
    const PvWaveformResult *first = pv_waveform_result(a);
    const PvWaveformResult *second = pv_waveform_result(b);
    return a->stream.live || (g_str_equal(first->take.name, second->take.name) &&
                              first->take.start_s == second->take.start_s &&
                              first->take.duration_s == second->take.duration_s &&
                              fmax(first->moment_s, -1) == fmax(second->moment_s, -1));
}

static void show_frame(PvWaveformView *self, PvScopeFrame *frame)
{
    g_clear_pointer(&self->frame, pv_scope_frame_unref);
    self->frame = frame;
    if (frame && self->seeking_fit && !pv_stretch_is_empty(frame->fitted)) {
        self->seeking_fit = false;
        const double span_ms = 1000 * (frame->fitted.end_s - frame->fitted.start_s);
        look_at(self, (frame->fitted.start_s + frame->fitted.end_s) / 2,
                pv_stretch_is_empty(self->selection) ? initial_span_ms(self) : span_ms);
    }
    if (frame && self->rescaling)
        fit(PV_PLOT_WIDGET(self));
    self->rescaling &= !frame || !is_same_place(frame->result, self->result);
    follow_amplitude(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, frame_changed_signal, 0);
}

static void make_frame(PvTask *task, GError **error)
{
    Framing *framing = (Framing *)task;
    framing->frame = pv_scope_frame(framing->view->scope, framing->result, framing->settings);
}

static void on_framed(PvTask *task, const GError *error)
{
    Framing *framing = (Framing *)task;
    if (framing->view->result && gtk_widget_get_root(GTK_WIDGET(framing->view)))
        show_frame(framing->view, g_steal_pointer(&framing->frame));
}

static void clear_framing(PvTask *task)
{
    Framing *framing = (Framing *)task;
    g_clear_pointer(&framing->frame, pv_scope_frame_unref);
    pv_result_unref(framing->result);
    g_object_unref(framing->view);
}

static void refresh(PvWaveformView *self)
{
    static const PvTaskClass class = {
        .run = make_frame, .finish = on_framed, .clear = clear_framing, .order = PV_TASK_NEXT};
    if (!self->result)
        return;
    Framing *framing = g_new(Framing, 1);
    self->asked_ms = time_axis(self);
    *framing = (Framing){.view = g_object_ref(self),
                         .result = pv_result_ref(self->result),
                         .settings = {.fit = pv_settings_is_on("fit"),
                                      .request = pv_settings_fit(),
                                      .selection = self->selection,
                                      .view = pv_scope_stretch(self->asked_ms)}};
    pv_task_start(&framing->task, &class, self);
}

static void on_axes_changed(PvWaveformView *self)
{
    if (is_take(self->result) && !pv_axes_equal(time_axis(self), self->asked_ms))
        refresh(self);
}

static void on_fit_switched(PvWaveformView *self)
{
    self->seeking_fit = pv_settings_is_on("fit") && is_take(self->result) &&
                        time_axis(self).high - time_axis(self).low > WIDEST_FIT_VIEW_MS;
}

static bool is_moment(const PvResult *result)
{
    return result && !isnan(pv_waveform_result(result)->moment_s);
}

void pv_waveform_view_set_result(PvWaveformView *self, PvResult *result)
{
    if (result == self->result)
        return;
    const PvAxis view = time_axis(self);
    const PvAxisLimits all = limits(PV_PLOT_WIDGET(self), PV_AXIS_X);
    const bool saw_all = is_take(self->result) && view.low <= all.low && view.high >= all.high;
    g_autoptr(PvResult) old = self->result;
    self->result = result ? pv_result_ref(result) : NULL;
    if (!result) {
        show_frame(self, NULL);
        return;
    }

    /* A playhead takes its zoom along. The length of a file may be known only once it is read. */
    const bool moved = !old || !is_same_place(old, result);
    self->rescaling |= moved;
    if (moved)
        self->selection = (PvStretch){0};
    if (moved && is_moment(old) && is_moment(result))
        look_at(self, pv_waveform_result(result)->moment_s, view.high - view.low);
    else if (moved)
        reset(PV_PLOT_WIDGET(self));
    else if (saw_all)
        look_at(self, 0, 2000 * pv_waveform_extent(result).end_s);
    refresh(self);
}

const PvScopeFrame *pv_waveform_view_frame(PvWaveformView *self)
{
    return self->frame;
}

PvStretch pv_waveform_view_selection(PvWaveformView *self)
{
    if (!self->frame || is_take(self->frame->result))
        return self->selection;
    const PvWaveformResult *result = pv_waveform_result(self->frame->result);
    const double first = (double)result->base.position - (double)(result->latency + result->count);
    const double trigger_s = (first + self->frame->origin) / rate_of(self);
    return (PvStretch){trigger_s + self->selection.start_s, trigger_s + self->selection.end_s};
}

static void select_range(PvPlotWidget *widget, double from_ms, double to_ms)
{
    PvWaveformView *self = PV_WAVEFORM_VIEW(widget);
    self->selection = (PvStretch){fmin(from_ms, to_ms) / 1000, fmax(from_ms, to_ms) / 1000};
    refresh(self);
}

static PvScopeView view_of(PvWaveformView *self, double pixels)
{
    return (PvScopeView){.time_ms = time_axis(self),
                         .amplitude = pv_plot_widget_axis(PV_PLOT_WIDGET(self), PV_AXIS_Y),
                         .pixels = pixels,
                         .fit_wanted = pv_settings_is_on("fit"),
                         .selection = self->selection};
}

PvExport *pv_waveform_view_export(PvWaveformView *self)
{
    return pv_page_export_new(
        (PvPageExportParts){.result = self->frame->result,
                            .noun = _("waveform"),
                            .page = pv_scope_page(self->frame, view_of(self, PV_FIGURE_PIXELS)),
                            .tabulate = pv_scope_page_table});
}

static PvChart *describe(PvPlotWidget *widget)
{
    PvWaveformView *self = PV_WAVEFORM_VIEW(widget);
    const int pixels =
        gtk_widget_get_width(GTK_WIDGET(self)) * gtk_widget_get_scale_factor(GTK_WIDGET(self));
    return pv_scope_chart(self->frame, view_of(self, pixels));
}

static void finalize(GObject *object)
{
    PvWaveformView *self = PV_WAVEFORM_VIEW(object);
    pv_scope_free(self->scope);
    g_clear_pointer(&self->result, pv_result_unref);
    g_clear_pointer(&self->frame, pv_scope_frame_unref);
    G_OBJECT_CLASS(pv_waveform_view_parent_class)->finalize(object);
}

static void pv_waveform_view_class_init(PvWaveformViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    PV_PLOT_WIDGET_CLASS(class)->chart = describe;
    PV_PLOT_WIDGET_CLASS(class)->limits = limits;
    PV_PLOT_WIDGET_CLASS(class)->fit = fit;
    PV_PLOT_WIDGET_CLASS(class)->reset = reset;
    PV_PLOT_WIDGET_CLASS(class)->select = select_range;
    frame_changed_signal = g_signal_new("frame-changed", PV_TYPE_WAVEFORM_VIEW, G_SIGNAL_RUN_LAST,
                                        0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void pv_waveform_view_init(PvWaveformView *self)
{
    pv_plot_navigation_attach(PV_PLOT_WIDGET(self));
    self->scope = pv_scope_new();
    reset(PV_PLOT_WIDGET(self));
    g_signal_connect(self, "axes-changed", G_CALLBACK(on_axes_changed), NULL);
    pv_settings_follow("fit", G_CALLBACK(on_fit_switched), self);
    pv_settings_follow(NULL, G_CALLBACK(refresh), self);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Waveform"), -1);
}
