#include "app/measure/measure-view.h"

#include "app/measure/measure-panel.h"
#include "app/measure/sweep-job.h"
#include "app/measure/tools.h"
#include "app/state/settings.h"
#include "app/widgets/page-view.h"
#include "app/widgets/sidebar.h"
#include "app/widgets/update.h"
#include "config.h"
#include "measurements/room/report.h"
#include "plot/trace-page.h"

#include <glib/gi18n.h>

/* A measurement is of the selection, or else of the whole take. */
#define WHOLE_TAKE ((PvMoment){1e9, 1e9})

struct _PvMeasureView {
    PvView parent_instance;
    GtkButton *sweep;
    PvPageView *page;
    GtkProgressBar *progress;
    GtkLabel *warning;
    GtkLabel *caption;
    PvMeasurePanel *panel;

    PvSession *session;
    PvSweepJob *job;
    unsigned tool;
    bool running[PV_TOOL_COUNT];
    PvResult *result; /* the tool's */
    char *problem;    /* or NULL */
};

G_DEFINE_FINAL_TYPE(PvMeasureView, pv_measure_view, PV_TYPE_VIEW)

static bool is_sweeping(const PvMeasureView *self)
{
    return !isnan(pv_sweep_job_progress(self->job));
}

static bool shows_sweep(const PvMeasureView *self)
{
    return self->tool == PV_TOOL_ROOM && pv_session_input(self->session).kind != PV_SOURCE_FILE &&
           pv_session_is_live(self->session);
}

static PvPage *empty_page(const PvMeasureView *self)
{
    const char *advice = is_sweeping(self)
                             ? _("Keep quiet until the sweep has died away…")
                             : _("Play a sweep to measure the room, or open an impulse response.");
    PvPage *page = pv_page_new();
    PvChart *chart = pv_page_add_chart(page, "", pv_linear(0, 1), "", pv_linear(0, 1));
    chart->kind = PV_CHART_DIAGRAM;
    chart->remark = g_strdup(self->problem       ? self->problem
                             : shows_sweep(self) ? advice
                                                 : _("Waiting for sound…"));
    return page;
}

/* A ratio, or a trace from elsewhere, goes with anything. A level goes only with its own unit. */
static bool is_comparable(const PvResponse *kept, const PvResponse *live)
{
    return g_str_equal(kept->unit, live->unit) || g_str_equal(kept->unit, PV_UNIT_RELATIVE);
}

static void show_page(PvMeasureView *self)
{
    const PvTool *tool = &pv_tools[self->tool];
    g_autoptr(GPtrArray) traces = pv_traces_panel_shown(pv_measure_panel_traces(self->panel));
    g_autoptr(PvResponse) trace = self->result && tool->trace ? tool->trace(self->result) : NULL;
    const bool only_traces = !self->result && self->tool == PV_TOOL_TRACES && traces->len > 0;
    g_autoptr(PvPage) page = self->result  ? tool->page(self->result)
                             : only_traces ? pv_traces_page(traces)
                                           : empty_page(self);
    for (guint i = 0; trace && i < traces->len; i++)
        if (is_comparable(traces->pdata[i], trace) || self->tool == PV_TOOL_TRACES)
            pv_page_overlay(page, traces->pdata[i], i);
    pv_page_view_show(self->page, page);

    const char *warning = self->result && self->problem ? self->problem : page->warning;
    pv_label_update(self->caption, page->caption ? page->caption : "");
    pv_label_update(self->warning, warning ? warning : "");
    gtk_widget_set_visible(GTK_WIDGET(self->warning), warning != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "measure.keep", trace && trace->count > 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "measure.save-impulse",
                                  self->result && self->tool == PV_TOOL_ROOM);
}

static void show_result(PvMeasureView *self, PvResult *result, const char *problem)
{
    if (result == self->result && g_strcmp0(problem, self->problem) == 0)
        return;
    g_clear_pointer(&self->result, pv_result_unref);
    g_free(self->problem);
    self->result = result ? pv_result_ref(result) : NULL;
    self->problem = g_strdup(problem);
    show_page(self);
}

static void show_sweep_button(PvMeasureView *self)
{
    const PvTape *tape = pv_session_tape(self->session);
    const char *label = is_sweeping(self) ? _("Stop") : _("Play a Sweep");
    if (!g_str_equal(gtk_button_get_label(self->sweep), label))
        gtk_button_set_label(self->sweep, label);
    gtk_widget_set_visible(GTK_WIDGET(self->sweep),
                           self->tool == PV_TOOL_ROOM || is_sweeping(self));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "measure.sweep",
                                  is_sweeping(self) ||
                                      (tape && pv_tape_info(tape)->kind == PV_SOURCE_DEVICE));
}

static void on_updated(PvMeasureView *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    show_sweep_button(self);
    if (shows_sweep(self)) {
        gtk_widget_set_visible(GTK_WIDGET(self->progress), is_sweeping(self));
        gtk_progress_bar_set_fraction(self->progress,
                                      is_sweeping(self) ? pv_sweep_job_progress(self->job) : 0);
        show_result(self, pv_sweep_job_result(self->job), pv_sweep_job_problem(self->job));
        return;
    }
    if (!snapshot || pv_session_is_held(self->session))
        return;

    /* The last picture stays while the next is on its way, and after a device is lost. */
    const PvKey key = pv_key(pv_tools[self->tool].analyzer);
    PvResult *result = pv_snapshot_result(snapshot, key);
    const GError *refusal = pv_snapshot_refusal(snapshot, key);
    pv_progress_bar_update(self->progress, snapshot);
    if (result || refusal)
        show_result(self, result, result ? NULL : refusal->message);
}

static void run_tool(PvMeasureView *self, unsigned index, bool afresh)
{
    const PvTool *tool = &pv_tools[index];
    const bool live = pv_session_is_live(self->session);
    const bool in_front = index == self->tool && gtk_widget_get_mapped(GTK_WIDGET(self));
    const bool wanted = in_front || (tool->persistent && live && self->running[index]);
    if (!tool->make || (wanted == self->running[index] && !(wanted && afresh)))
        return;
    self->running[index] = wanted;
    pv_session_set_analyzer(self->session, pv_key(tool->analyzer),
                            wanted ? tool->make(live) : NULL);
}

static void on_input_changed(PvMeasureView *self)
{
    for (unsigned i = 0; i < PV_TOOL_COUNT; i++)
        run_tool(self, i, true);
    pv_sweep_job_revise(self->job, pv_session_calibrations(self->session));
}

static void on_front_changed(PvMeasureView *self)
{
    if (self->tool != pv_tool_in_front()) {
        self->tool = pv_tool_in_front();
        g_clear_pointer(&self->result, pv_result_unref);
        g_clear_pointer(&self->problem, g_free);
        show_page(self);
    }
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        pv_session_set_moment(self->session, WHOLE_TAKE);
    for (unsigned i = 0; i < PV_TOOL_COUNT; i++)
        run_tool(self, i, pv_session_is_held(self->session) && i == self->tool);
    on_updated(self);
}

static void on_setting_changed(PvMeasureView *self, const char *key)
{
    for (unsigned i = 0; i < PV_TOOL_COUNT; i++)
        if (g_strv_contains(pv_tools[i].keys, key))
            run_tool(self, i, true);
    if (g_strv_contains(pv_tools[PV_TOOL_ROOM].keys, key))
        pv_sweep_job_revise(self->job, pv_session_calibrations(self->session));
    if (g_str_equal(key, "measure-tool"))
        on_front_changed(self);
    if (g_str_equal(key, "room-part") || g_str_equal(key, "smoothing"))
        show_page(self);
}

static void on_sweep(GtkWidget *view, const char *action, GVariant *unused)
{
    PvMeasureView *self = PV_MEASURE_VIEW(view);
    if (is_sweeping(self)) {
        pv_sweep_job_cancel(self->job);
    } else if (pv_session_tape(self->session)) {
        pv_generator_row_turn_off(pv_measure_panel_generator(self->panel));
        pv_session_set_frozen(self->session, false);
        pv_sweep_job_start(self->job, pv_session_tape(self->session),
                           pv_session_calibrations(self->session));
    }
    show_page(self);
}

static void on_keep(GtkWidget *view, const char *action, GVariant *unused)
{
    PvMeasureView *self = PV_MEASURE_VIEW(view);
    PvTracesPanel *traces = pv_measure_panel_traces(self->panel);
    const PvPage *page = pv_page_view_page(self->page);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *time = g_date_time_format(now, "%F %T");
    g_autofree char *name = g_strdup_printf(_("Trace %u"), pv_traces_panel_count(traces) + 1);
    g_autofree char *notes = g_strjoin(" · ", time, page->title, _(pv_tools[self->tool].noun),
                                       page->caption, page->warning, NULL);
    g_autoptr(PvResponse) trace = pv_tools[self->tool].trace(self->result);
    g_autoptr(PvResponse) named = pv_response_renamed(trace, name, notes);
    pv_traces_panel_keep(traces, named);
}

static bool write_impulse(const PvExport *export, const char *path, PvExportFormat format,
                          GError **error)
{
    return pv_room_save_impulse(export->result, path, error);
}

static void on_save_impulse(GtkWidget *view, const char *action, GVariant *unused)
{
    PvExport *export = g_new(PvExport, 1);
    *export = (PvExport){pv_result_ref(PV_MEASURE_VIEW(view)->result), _("impulse response"),
                         write_impulse, NULL};
    pv_export_run_as(export, "wav", view);
}

static void attach(PvView *view, PvSession *session)
{
    PvMeasureView *self = PV_MEASURE_VIEW(view);
    self->session = g_object_ref(session);
    self->tool = pv_tool_in_front();
    pv_measure_panel_attach(self->panel, session);
    g_signal_connect(self, "map", G_CALLBACK(on_front_changed), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(on_front_changed), NULL);
    g_signal_connect_swapped(self->job, "changed", G_CALLBACK(on_updated), self);
    g_signal_connect_swapped(pv_measure_panel_traces(self->panel), "changed", G_CALLBACK(show_page),
                             self);
    pv_settings_follow(NULL, G_CALLBACK(on_setting_changed), self);
    pv_session_follow(session, "input-changed", G_CALLBACK(on_input_changed), self);
    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
    show_page(self);
}

PvResult *pv_measure_view_result(PvMeasureView *self)
{
    return self->result;
}

static PvPlotWidget *plot_of(PvView *view)
{
    return pv_page_view_plot(PV_MEASURE_VIEW(view)->page);
}

static void restart(PvView *view)
{
    run_tool(PV_MEASURE_VIEW(view), PV_MEASURE_VIEW(view)->tool, true);
}

static bool can_export(PvView *view)
{
    return PV_MEASURE_VIEW(view)->result != NULL;
}

static PvExport *export(PvView *view)
{
    const PvMeasureView *self = PV_MEASURE_VIEW(view);
    const PvTool *tool = &pv_tools[self->tool];
    return pv_page_view_export(self->page, (PvPageExportParts){.result = self->result,
                                                               .noun = _(tool->noun),
                                                               .table = tool->table(self->result)});
}

static void finalize(GObject *object)
{
    PvMeasureView *self = PV_MEASURE_VIEW(object);
    g_clear_object(&self->session);
    g_object_unref(self->job);
    g_clear_pointer(&self->result, pv_result_unref);
    g_free(self->problem);
    G_OBJECT_CLASS(pv_measure_view_parent_class)->finalize(object);
}

static void pv_measure_view_class_init(PvMeasureViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    PV_VIEW_CLASS(class)->attach = attach;
    PV_VIEW_CLASS(class)->plot = plot_of;
    PV_VIEW_CLASS(class)->restart = restart;
    PV_VIEW_CLASS(class)->can_export = can_export;
    PV_VIEW_CLASS(class)->export = export;
    gtk_widget_class_install_action(widget_class, "measure.sweep", NULL, on_sweep);
    gtk_widget_class_install_action(widget_class, "measure.keep", NULL, on_keep);
    gtk_widget_class_install_action(widget_class, "measure.save-impulse", NULL, on_save_impulse);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_k, 0, "measure.keep", NULL);

    g_type_ensure(PV_TYPE_MEASURE_PANEL);
    g_type_ensure(PV_TYPE_PAGE_VIEW);
    g_type_ensure(PV_TYPE_SIDEBAR);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/measure-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, sweep);
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, page);
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, progress);
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, warning);
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, caption);
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, panel);
}

static void pv_measure_view_init(PvMeasureView *self)
{
    self->job = g_object_new(PV_TYPE_SWEEP_JOB, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
}
