#include "app/learn/learn-view.h"

#include "app/learn/lesson-bar.h"
#include "app/learn/lesson-panel.h"
#include "app/learn/lesson-task.h"
#include "app/state/lazy-player.h"
#include "app/state/settings.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/page-view.h"
#include "app/widgets/progress.h"
#include "app/widgets/sidebar.h"
#include "app/widgets/toast.h"
#include "app/widgets/update.h"
#include "config.h"
#include "plot/page-table.h"

#define INPUT_PERIOD_MS 80

struct _PvLearnView {
    PvView parent_instance;
    PvLessonBar *bar;
    PvPageView *page;
    GtkLabel *warning;
    GtkLabel *text;
    GtkLabel *task;
    PvLessonPanel *panel;

    PvSession *session;
    PvLazyPlayer *player;
    GArray *states;            /* of PvLessonState, by lesson */
    const PvLessonPart *shown; /* whose page is on screen */
    guint timer;
};

G_DEFINE_FINAL_TYPE(PvLearnView, pv_learn_view, PV_TYPE_VIEW)

static const PvLesson *lesson_of(const PvLearnView *self)
{
    return pv_lessons[pv_lesson_bar_lesson(self->bar)];
}

static const PvLessonPart *part_of(const PvLearnView *self)
{
    return &lesson_of(self)->parts[pv_lesson_bar_part(self->bar)];
}

static PvLessonState *state_of(const PvLearnView *self)
{
    return &g_array_index(self->states, PvLessonState, pv_lesson_bar_lesson(self->bar));
}

static bool is_shown(PvLearnView *self)
{
    return gtk_widget_get_mapped(GTK_WIDGET(self));
}

static PvLessonTask *new_task(const PvLearnView *self)
{
    PvTape *tape =
        pv_lesson_panel_wants_input(self->panel) ? pv_session_whole(self->session).tape : NULL;
    PvLessonTask *task = g_new(PvLessonTask, 1);
    *task = (PvLessonTask){.lesson = lesson_of(self),
                           .part = part_of(self),
                           .state = pv_lesson_state_copy(state_of(self)),
                           .tape = tape ? pv_tape_ref(tape) : NULL,
                           .channel = pv_settings_channels().index[0]};
    return task;
}

static void on_page(PvTask *task, const GError *error)
{
    PvLearnView *self = PV_LEARN_VIEW(task->owner);
    const PvLessonTask *done = (PvLessonTask *)task;
    if (is_shown(self) && done->part == part_of(self)) {
        const char *warning = pv_lesson_panel_wants_input(self->panel) && !done->tape
                                  ? _("There is no live input, so this is the built-in signal.")
                                  : done->page->warning;
        pv_page_view_show(self->page, done->page);
        if (self->shown != done->part)
            pv_page_view_reset(self->page);
        self->shown = done->part;
        pv_label_update(self->warning, warning ? warning : "");
        gtk_widget_set_visible(GTK_WIDGET(self->warning), warning != NULL);
        g_signal_emit_by_name(self, "changed");
    }
}

static void refresh(PvLearnView *self)
{
    static const PvTaskClass class = {.run = pv_lesson_task_make_page,
                                      .finish = on_page,
                                      .clear = pv_lesson_task_clear,
                                      .order = PV_TASK_NEXT};
    if (is_shown(self))
        pv_task_start(&new_task(self)->task, &class, self);
}

static gboolean follow_input(gpointer view)
{
    PvLearnView *self = view;
    if (!pv_session_is_frozen(self->session))
        refresh(self);
    return G_SOURCE_CONTINUE;
}

static void on_changed(PvLearnView *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (is_shown(self) && pv_lesson_panel_wants_input(self->panel))
        self->timer = g_timeout_add(INPUT_PERIOD_MS, follow_input, self);
    refresh(self);
}

static void show_part(PvLearnView *self)
{
    g_autofree char *task =
        g_markup_printf_escaped("<b>%s</b> %s", _("Try it:"), _(part_of(self)->task));
    gtk_label_set_text(self->text, _(part_of(self)->text));
    gtk_label_set_markup(self->task, task);
    pv_lesson_panel_show(self->panel, lesson_of(self), part_of(self), state_of(self));
    pv_lazy_player_stop(self->player);
    on_changed(self);
}

static void on_unmapped(PvLearnView *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    pv_lazy_player_stop(self->player);
}

static void on_edited(PvLearnView *self, const PvChartEdit *edit)
{
    if (self->shown == part_of(self) && self->shown->edit) {
        self->shown->edit(state_of(self), edit);
        refresh(self);
    }
}

static void on_player_changed(PvLearnView *self)
{
    g_autoptr(GError) error = NULL;
    pv_lazy_player_state(self->player, &error);
    pv_toast_error(GTK_WIDGET(self), error);
}

static void on_sound(PvTask *task, const GError *error)
{
    PvLearnView *self = PV_LEARN_VIEW(task->owner);
    const PvLessonSound sound = ((PvLessonTask *)task)->sound;
    if (is_shown(self))
        pv_lazy_player_play(
            self->player,
            pv_generator_from_samples((PvSamples){sound.samples, sound.count}, sound.rate_hz),
            sound.rate_hz);
}

static void on_play(GtkWidget *view, const char *action, GVariant *which)
{
    static const PvTaskClass class = {.run = pv_lesson_task_make_sound,
                                      .finish = on_sound,
                                      .clear = pv_lesson_task_clear,
                                      .order = PV_TASK_INSTEAD};
    PvLessonTask *task = new_task(PV_LEARN_VIEW(view));
    task->which = g_variant_get_uint32(which);
    pv_task_start(&task->task, &class, view);
}

static void on_opened(PvTask *task, const GError *error)
{
    PvLearnView *self = PV_LEARN_VIEW(task->owner);
    const PvLessonTask *done = (PvLessonTask *)task;
    pv_toast_error(GTK_WIDGET(self), error);
    if (!error && is_shown(self) && done->lesson == lesson_of(self)) {
        pv_lesson_state_clear(state_of(self));
        *state_of(self) = pv_lesson_state_copy(&done->state);
        self->shown = NULL;
        show_part(self);
    }
}

bool pv_learn_view_open(PvLearnView *self, const char *path)
{
    static const PvTaskClass class = {.run = pv_lesson_task_open,
                                      .finish = on_opened,
                                      .clear = pv_lesson_task_clear,
                                      .order = PV_TASK_INSTEAD};
    if (!is_shown(self) || !part_of(self)->open)
        return false;
    PvLessonTask *task = new_task(self);
    task->task.path = g_strdup(path);
    pv_progress_open(&task->task, &class, GTK_WIDGET(self));
    return true;
}

static void on_chosen(GObject *window, GAsyncResult *result, gpointer view)
{
    g_autoptr(PvLearnView) self = view;
    g_autofree char *path = pv_file_dialog_finish(result);
    if (path)
        pv_learn_view_open(self, path);
}

static void on_open(GtkWidget *view, const char *action, GVariant *unused)
{
    pv_file_dialog_open(GTK_WINDOW(gtk_widget_get_root(view)), _("Open a Table"), on_chosen,
                        g_object_ref(view));
}

static void on_reset(GtkWidget *view, const char *action, GVariant *unused)
{
    PvLearnView *self = PV_LEARN_VIEW(view);
    pv_lesson_state_clear(state_of(self));
    *state_of(self) = pv_lesson_state_make(lesson_of(self));
    self->shown = NULL;
    show_part(self);
}

static void on_step(GtkWidget *view, const char *action, GVariant *direction)
{
    pv_lesson_bar_step(PV_LEARN_VIEW(view)->bar, g_variant_get_int32(direction));
}

static void restart(PvView *view)
{
    state_of(PV_LEARN_VIEW(view))->seed++;
    refresh(PV_LEARN_VIEW(view));
}

static void on_reseed(GtkWidget *view, const char *action, GVariant *unused)
{
    restart(PV_VIEW(view));
}

static void attach(PvView *view, PvSession *session)
{
    PvLearnView *self = PV_LEARN_VIEW(view);
    self->session = g_object_ref(session);
    g_signal_connect(self, "map", G_CALLBACK(on_changed), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(on_unmapped), NULL);
    g_signal_connect_swapped(self->bar, "changed", G_CALLBACK(show_part), self);
    g_signal_connect_swapped(self->panel, "changed", G_CALLBACK(on_changed), self);
    g_signal_connect_swapped(self->page, "edited", G_CALLBACK(on_edited), self);
    g_signal_connect_swapped(self->player, "changed", G_CALLBACK(on_player_changed), self);
    show_part(self);
}

static PvPlotWidget *plot_of(PvView *view)
{
    return pv_page_view_plot(PV_LEARN_VIEW(view)->page);
}

static bool can_export(PvView *view)
{
    return pv_page_view_page(PV_LEARN_VIEW(view)->page) != NULL;
}

static PvExport *export(PvView *view)
{
    const PvLearnView *self = PV_LEARN_VIEW(view);
    return pv_page_view_export(self->page, (PvPageExportParts){.noun = _(lesson_of(self)->title),
                                                               .tabulate = pv_page_table});
}

static void finalize(GObject *object)
{
    PvLearnView *self = PV_LEARN_VIEW(object);
    g_clear_object(&self->session);
    g_object_unref(self->player);
    g_array_unref(self->states);
    G_OBJECT_CLASS(pv_learn_view_parent_class)->finalize(object);
}

static void pv_learn_view_class_init(PvLearnViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    PV_VIEW_CLASS(class)->attach = attach;
    PV_VIEW_CLASS(class)->plot = plot_of;
    PV_VIEW_CLASS(class)->restart = restart;
    PV_VIEW_CLASS(class)->can_export = can_export;
    PV_VIEW_CLASS(class)->export = export;
    gtk_widget_class_install_action(widget_class, "learn.play", "u", on_play);
    gtk_widget_class_install_action(widget_class, "learn.open", NULL, on_open);
    gtk_widget_class_install_action(widget_class, "learn.reset", NULL, on_reset);
    gtk_widget_class_install_action(widget_class, "learn.reseed", NULL, on_reseed);
    gtk_widget_class_install_action(widget_class, "learn.step", "i", on_step);

    g_type_ensure(PV_TYPE_LESSON_BAR);
    g_type_ensure(PV_TYPE_LESSON_PANEL);
    g_type_ensure(PV_TYPE_PAGE_VIEW);
    g_type_ensure(PV_TYPE_SIDEBAR);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/learn-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PvLearnView, bar);
    gtk_widget_class_bind_template_child(widget_class, PvLearnView, page);
    gtk_widget_class_bind_template_child(widget_class, PvLearnView, warning);
    gtk_widget_class_bind_template_child(widget_class, PvLearnView, text);
    gtk_widget_class_bind_template_child(widget_class, PvLearnView, task);
    gtk_widget_class_bind_template_child(widget_class, PvLearnView, panel);
}

/* They come before the plots' and sliders' own keys, and work wherever the focus is. */
static void add_step_key(PvLearnView *self, guint key, int direction)
{
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_shortcut_controller_set_scope(GTK_SHORTCUT_CONTROLLER(keys), GTK_SHORTCUT_SCOPE_GLOBAL);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new_with_arguments(gtk_keyval_trigger_new(key, GDK_ALT_MASK),
                                        gtk_named_action_new("learn.step"), "i", direction));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

static void pv_learn_view_init(PvLearnView *self)
{
    self->player = g_object_new(PV_TYPE_LAZY_PLAYER, NULL);
    self->states = g_array_new(FALSE, FALSE, sizeof(PvLessonState));
    g_array_set_clear_func(self->states, (GDestroyNotify)pv_lesson_state_clear);
    for (size_t i = 0; pv_lessons[i]; i++) {
        const PvLessonState state = pv_lesson_state_make(pv_lessons[i]);
        g_array_append_val(self->states, state);
    }
    gtk_widget_init_template(GTK_WIDGET(self));
    add_step_key(self, GDK_KEY_Right, 1);
    add_step_key(self, GDK_KEY_Left, -1);
}
