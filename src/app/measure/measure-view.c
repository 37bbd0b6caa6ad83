#include "app/measure/measure-view.h"

#include "app/measure/measure-panel.h"
#include "app/measure/stimulus-runner.h"
#include "app/measure/tabs.h"
#include "app/state/runner.h"
#include "app/state/settings.h"
#include "app/widgets/page-view.h"
#include "app/widgets/sidebar.h"
#include "app/widgets/update.h"
#include "config.h"
#include "plot/trace-page.h"

#include <glib/gi18n.h>

/* A measurement is of the selection, or else of the whole take. */
#define WHOLE_TAKE ((PvMoment){1e9, 1e9})

typedef struct {
    const PvMeasurement *measurement;
    PvRunner *runner;
    PvStimulusRunner *stimulus; /* for live sound, if it is measured by playing something */
} Tab;

struct _PvMeasureView {
    PvView parent_instance;
    GtkBox *bar;
    GtkButton *play;
    PvPageView *page;
    GtkProgressBar *progress;
    GtkLabel *warning;
    GtkLabel *caption;
    PvMeasurePanel *panel;

    PvSession *session;
    GArray *tabs;
    const Tab *front;
    const Tab *on_screen; /* the same, or NULL while the view is hidden */
    const Tab *played;    /* whose stimulus was played last, or NULL */
    bool of_stimulus;     /* the page is of the front tab's stimulus */
};

G_DEFINE_FINAL_TYPE(PvMeasureView, pv_measure_view, PV_TYPE_VIEW)

static bool is_playing(const Tab *tab)
{
    return tab && tab->stimulus && !isnan(pv_stimulus_runner_progress(tab->stimulus));
}

static const PvStimulus *stimulus_of(const Tab *tab)
{
    return &tab->measurement->tab.of_live_sound->stimulus;
}

static const PvMeasured *measured_of(const PvMeasureView *self)
{
    return self->of_stimulus ? pv_stimulus_runner_measured(self->front->stimulus)
                             : pv_runner_measured(self->front->runner);
}

static PvPage *empty_page(const PvMeasureView *self)
{
    const GError *problem = measured_of(self)->error;
    const char *advice = !self->of_stimulus        ? N_("Waiting for sound…")
                         : is_playing(self->front) ? stimulus_of(self->front)->advice_during
                                                   : stimulus_of(self->front)->advice_before;
    PvPage *page = pv_page_new();
    PvChart *chart = pv_page_add_chart(page, "", pv_linear(0, 1), "", pv_linear(0, 1));
    chart->kind = PV_CHART_DIAGRAM;
    chart->remark = g_strdup(problem ? problem->message : _(advice));
    return page;
}

static PvPage *page_of(const PvMeasured *measured)
{
    const PvMeasurement *measurement = measured->recipe->measurement;
    return (measurement->tab.page ? measurement->tab.page
                                  : measurement->page)(measured->result, measured->recipe->values);
}

static PvResponse *trace_of(const PvMeasured *measured)
{
    return measured->result && measured->recipe->measurement->trace
               ? measured->recipe->measurement->trace(measured->result, measured->recipe->values)
               : NULL;
}

/* A ratio, or a trace from elsewhere, goes with anything. A level goes only with its own unit. */
static bool is_comparable(const PvResponse *kept, const PvResponse *live)
{
    return g_str_equal(kept->unit, live->unit) || g_str_equal(kept->unit, PV_UNIT_RELATIVE);
}

static void show_page(PvMeasureView *self)
{
    if (!self->on_screen)
        return;
    const PvMeasurement *measurement = self->front->measurement;
    const PvMeasured *measured = measured_of(self);
    const bool for_comparing = measurement->tab.note != NULL;
    g_autoptr(GPtrArray) traces = pv_traces_panel_shown(pv_measure_panel_traces(self->panel));
    g_autoptr(PvResponse) trace = trace_of(measured);
    g_autoptr(PvPage) page = measured->result                   ? page_of(measured)
                             : for_comparing && traces->len > 0 ? pv_traces_page(traces)
                                                                : empty_page(self);
    for (guint i = 0; trace && i < traces->len; i++)
        if (for_comparing || is_comparable(traces->pdata[i], trace))
            pv_page_overlay(page, traces->pdata[i], i);
    pv_page_view_show(self->page, page);

    const char *warning =
        measured->result && measured->error ? measured->error->message : page->warning;
    /* A recording of a stimulus outlasts its input. */
    g_autofree char *caption = self->of_stimulus && measured->result
                                   ? g_strjoin(" · ", page->title, page->caption, NULL)
                                   : g_strdup(page->caption);
    pv_label_update(self->caption, caption ? caption : "");
    pv_label_update(self->warning, warning ? warning : "");
    gtk_widget_set_visible(GTK_WIDGET(self->warning), warning != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "measure.keep", trace && trace->count > 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "measure.save-sound",
                                  measured->result && measurement->sound);
    g_signal_emit_by_name(self, "changed");
}

/* A stimulus that plays can be stopped from any tab. */
static void show_play_button(PvMeasureView *self)
{
    const PvTape *tape = pv_session_tape(self->session);
    const bool playing = is_playing(self->played);
    const Tab *tab = playing ? self->played : self->front;
    const char *label = playing ? _("Stop") : tab->stimulus ? _(stimulus_of(tab)->button) : NULL;
    if (label && g_strcmp0(gtk_button_get_label(self->play), label) != 0) {
        gtk_button_set_label(self->play, label);
        gtk_widget_set_tooltip_text(GTK_WIDGET(self->play),
                                    playing ? NULL : _(stimulus_of(tab)->tip));
    }
    gtk_widget_set_visible(GTK_WIDGET(self->play), label != NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(pv_measure_panel_generator(self->panel)), !playing);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "measure.play",
                                  playing ||
                                      (tape && pv_tape_info(tape)->kind == PV_SOURCE_DEVICE));
}

static bool wants_stimulus(const PvMeasureView *self)
{
    return self->front->stimulus && pv_session_input(self->session).kind != PV_SOURCE_FILE &&
           pv_session_is_live(self->session);
}

static void on_updated(PvMeasureView *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (!self->on_screen)
        return;
    if (self->of_stimulus != wants_stimulus(self)) {
        self->of_stimulus = !self->of_stimulus;
        show_page(self);
    }
    show_play_button(self);
    if (is_playing(self->played)) {
        gtk_widget_set_visible(GTK_WIDGET(self->progress), TRUE);
        gtk_progress_bar_set_fraction(self->progress,
                                      pv_stimulus_runner_progress(self->played->stimulus));
    } else if (snapshot) {
        pv_progress_bar_update(self->progress, snapshot);
    }
}

static void on_measured(PvMeasureView *self, GObject *runner)
{
    if (runner ==
        (self->of_stimulus ? (GObject *)self->front->stimulus : (GObject *)self->front->runner))
        show_page(self);
    on_updated(self);
}

static void on_front_changed(PvMeasureView *self)
{
    const Tab *old = self->on_screen;
    self->front = &g_array_index(self->tabs, Tab, pv_tab_in_front());
    self->on_screen = gtk_widget_get_mapped(GTK_WIDGET(self)) ? self->front : NULL;
    self->of_stimulus = wants_stimulus(self);
    if (self->on_screen) {
        pv_session_set_moment(self->session, WHOLE_TAKE);
        pv_runner_show(self->on_screen->runner);
    }
    if (old)
        pv_runner_hide(old->runner);
    show_page(self);
    on_updated(self);
}

static void on_play(GtkWidget *view, const char *action, GVariant *unused)
{
    PvMeasureView *self = PV_MEASURE_VIEW(view);
    if (is_playing(self->played)) {
        pv_stimulus_runner_stop(self->played->stimulus);
    } else if (self->front->stimulus && pv_session_tape(self->session)) {
        pv_generator_row_turn_off(pv_measure_panel_generator(self->panel));
        pv_session_set_frozen(self->session, false);
        self->played = self->front;
        pv_stimulus_runner_play(self->played->stimulus);
    }
}

static void on_keep(GtkWidget *view, const char *action, GVariant *unused)
{
    PvMeasureView *self = PV_MEASURE_VIEW(view);
    PvTracesPanel *traces = pv_measure_panel_traces(self->panel);
    const PvPage *page = pv_page_view_page(self->page);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *time = g_date_time_format(now, "%F %T");
    g_autofree char *name = g_strdup_printf(_("Trace %u"), pv_traces_panel_count(traces) + 1);
    g_autofree char *notes = g_strjoin(" · ", time, page->title, _(self->front->measurement->noun),
                                       page->caption, page->warning, NULL);
    g_autoptr(PvResponse) trace = trace_of(measured_of(self));
    g_autoptr(PvResponse) named = pv_response_renamed(trace, name, notes);
    pv_traces_panel_keep(traces, named);
}

typedef struct {
    PvExport base;
    const PvSoundOutput *sound;
} SoundExport;

static bool write_sound(const PvExport *export, const char *path, PvExportFormat format,
                        GError **error)
{
    return ((const SoundExport *)export)->sound->save(export->result, path, error);
}

static void on_save_sound(GtkWidget *view, const char *action, GVariant *unused)
{
    const PvMeasureView *self = PV_MEASURE_VIEW(view);
    SoundExport *export = g_new(SoundExport, 1);
    export->sound = self->front->measurement->sound;
    export->base = (PvExport){.result = pv_result_ref(measured_of(self)->result),
                              .noun = _(export->sound->noun),
                              .write = write_sound};
    pv_export_run_as(&export->base, "wav", view);
}

static void add_tab(PvMeasureView *self, const PvMeasurement *measurement, GtkWidget **last_button)
{
    const PvMeasurement *played = measurement->tab.of_live_sound;
    const Tab tab = {.measurement = measurement,
                     .runner = pv_runner_get(self->session, measurement),
                     .stimulus = played ? pv_stimulus_runner_new(self->session, played) : NULL};
    g_array_append_val(self->tabs, tab);
    g_signal_connect_object(tab.runner, "changed", G_CALLBACK(on_measured), self,
                            G_CONNECT_SWAPPED);
    if (tab.stimulus)
        g_signal_connect_object(tab.stimulus, "changed", G_CALLBACK(on_measured), self,
                                G_CONNECT_SWAPPED);

    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", _(measurement->tab.title), "ellipsize",
                                    PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *button = g_object_new(
        GTK_TYPE_TOGGLE_BUTTON, "child", label, "has-frame", FALSE, "action-target",
        g_variant_new_string(pv_tab_name(measurement)), "action-name", "app.measure-tool", NULL);
    gtk_box_insert_child_after(self->bar, button, *last_button);
    *last_button = button;
}

static void attach(PvView *view, PvSession *session)
{
    PvMeasureView *self = PV_MEASURE_VIEW(view);
    GtkWidget *last_button = NULL;
    self->session = g_object_ref(session);
    for (unsigned i = 0; pv_tab_at(i); i++)
        add_tab(self, pv_tab_at(i), &last_button);
    pv_measure_panel_attach(self->panel, session);
    g_signal_connect(self, "map", G_CALLBACK(on_front_changed), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(on_front_changed), NULL);
    g_signal_connect_swapped(pv_measure_panel_traces(self->panel), "changed", G_CALLBACK(show_page),
                             self);
    pv_settings_follow("measure-tool", G_CALLBACK(on_front_changed), self);
    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
    on_front_changed(self);
    g_autoptr(PvPage) first = empty_page(self);
    pv_page_view_show(self->page, first);
}

PvResult *pv_measure_view_result(PvMeasureView *self)
{
    return measured_of(self)->result;
}

static PvPlotWidget *plot_of(PvView *view)
{
    return pv_page_view_plot(PV_MEASURE_VIEW(view)->page);
}

static void restart(PvView *view)
{
    pv_runner_restart(PV_MEASURE_VIEW(view)->front->runner);
}

static const PvRecipe *recipe_of(PvView *view)
{
    return measured_of(PV_MEASURE_VIEW(view))->recipe;
}

static bool can_export(PvView *view)
{
    return recipe_of(view) != NULL;
}

static PvExport *export(PvView *view)
{
    const PvMeasureView *self = PV_MEASURE_VIEW(view);
    return pv_page_view_export(self->page,
                               (PvPageExportParts){.result = measured_of(self)->result,
                                                   .noun = _(self->front->measurement->noun),
                                                   .recipe = pv_recipe_copy(recipe_of(view))});
}

static void clear_tab(Tab *tab)
{
    g_object_unref(tab->runner);
    g_clear_object(&tab->stimulus);
}

static void finalize(GObject *object)
{
    PvMeasureView *self = PV_MEASURE_VIEW(object);
    g_array_unref(self->tabs);
    g_clear_object(&self->session);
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
    PV_VIEW_CLASS(class)->recipe = recipe_of;
    gtk_widget_class_install_action(widget_class, "measure.play", NULL, on_play);
    gtk_widget_class_install_action(widget_class, "measure.keep", NULL, on_keep);
    gtk_widget_class_install_action(widget_class, "measure.save-sound", NULL, on_save_sound);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_k, 0, "measure.keep", NULL);

    g_type_ensure(PV_TYPE_MEASURE_PANEL);
    g_type_ensure(PV_TYPE_PAGE_VIEW);
    g_type_ensure(PV_TYPE_SIDEBAR);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/measure-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, bar);
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, play);
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, page);
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, progress);
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, warning);
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, caption);
    gtk_widget_class_bind_template_child(widget_class, PvMeasureView, panel);
}

static void pv_measure_view_init(PvMeasureView *self)
{
    self->tabs = g_array_new(FALSE, FALSE, sizeof(Tab));
    g_array_set_clear_func(self->tabs, (GDestroyNotify)clear_tab);
    gtk_widget_init_template(GTK_WIDGET(self));
}
