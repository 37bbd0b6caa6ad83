#include "app/shell/main-window.h"

#include "app/analyze/analyze-view.h"
#include "app/analyze/pane-commands.h"
#include "app/learn/learn-view.h"
#include "app/measure/measure-view.h"
#include "app/shell/input-button.h"
#include "app/shell/level-meter.h"
#include "app/shell/presentation.h"
#include "app/shell/record-button.h"
#include "app/shell/silence-notice.h"
#include "app/shell/transport-bar.h"
#include "app/shell/view-switcher.h"
#include "app/state/settings.h"
#include "app/tune/tune-view.h"
#include "app/widgets/accessibility.h"
#include "app/widgets/command-copy.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/layout-memory.h"
#include "app/widgets/notice-bar.h"
#include "app/widgets/update.h"
#include "config.h"

struct _PvMainWindow {
    AdwApplicationWindow parent_instance;
    GtkWidget *header;
    PvInputButton *input;
    PvLevelMeter *meter;
    PvViewSwitcher *switcher;
    PvRecordButton *record;
    GtkMenuButton *export_button;
    PvNoticeBar *notice;
    PvSilenceNotice *silence;
    GtkStack *views;
    PvAnalyzeView *analyze;
    PvLearnView *learn;
    PvTransportBar *transport;
    PvSession *session;
};

G_DEFINE_FINAL_TYPE(PvMainWindow, pv_main_window, ADW_TYPE_APPLICATION_WINDOW)

static PvView *front_view(PvMainWindow *self)
{
    return PV_VIEW(gtk_stack_get_visible_child(self->views));
}

static PvPlotWidget *front_plot(PvMainWindow *self)
{
    return PV_VIEW_GET_CLASS(front_view(self))->plot(front_view(self));
}

static void show_session_state(PvMainWindow *self)
{
    GActionMap *actions = G_ACTION_MAP(self);
    PvView *view = front_view(self);
    const bool frozen = pv_session_is_frozen(self->session);
    /* The part of a file that has been read so far could pass for the whole. */
    const bool measures = PV_VIEW_GET_CLASS(view)->recipe != NULL;
    const bool can_export = PV_VIEW_GET_CLASS(view)->can_export(view) &&
                            !(measures && pv_session_is_reading(self->session));
    pv_action_enable(actions, "freeze", frozen || pv_session_tape(self->session));
    pv_action_show_state(actions, "freeze", frozen);
    pv_action_enable(actions, "restart",
                     pv_session_is_live(self->session) && !pv_session_is_held(self->session));
    pv_action_enable(actions, "export", can_export);
    pv_action_enable(actions, "copy-command", can_export && measures);
    pv_notice_bar_show(self->notice, pv_session_notice(self->session));
}

static void on_view_changed(PvMainWindow *self)
{
    if (!self->session)
        return;
    show_session_state(self);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(front_plot(self)));
}

static void on_export_menu(PvMainWindow *self)
{
    const bool shown = pv_spectrogram_view_result(pv_analyze_view_spectrogram(self->analyze));
    pv_action_enable(G_ACTION_MAP(self), "export-spectrogram", shown);
    pv_action_enable(G_ACTION_MAP(self), "copy-spectrogram-command", shown);
}

static void on_freeze(GSimpleAction *action, GVariant *frozen, gpointer window)
{
    pv_session_set_frozen(PV_MAIN_WINDOW(window)->session, g_variant_get_boolean(frozen));
}

/* The space bar: it never throws away a rewind that the user has begun to work in. */
static void on_pause(GSimpleAction *action, GVariant *unused, gpointer window)
{
    const PvSession *session = PV_MAIN_WINDOW(window)->session;
    g_action_group_activate_action(
        window, pv_session_transport(session) && !pv_session_is_held(session) ? "play" : "freeze",
        NULL);
}

/* The P key: a file has no freeze but its pause. */
static void on_hold(GSimpleAction *action, GVariant *unused, gpointer window)
{
    g_action_group_activate_action(
        window, g_action_group_get_action_enabled(window, "freeze") ? "freeze" : "play", NULL);
}

static void on_open_path(GSimpleAction *action, GVariant *path, gpointer window)
{
    pv_session_open(PV_MAIN_WINDOW(window)->session, PV_SOURCE_FILE,
                    g_variant_get_bytestring(path));
}

static void on_file_chosen(GObject *window, GAsyncResult *result, gpointer unused)
{
    g_autofree char *path = pv_file_dialog_finish(result);
    PvSession *session = PV_MAIN_WINDOW(window)->session;
    if (path && session)
        pv_session_open(session, PV_SOURCE_FILE, path);
}

static void on_open(GSimpleAction *action, GVariant *unused, gpointer window)
{
    pv_file_dialog_open_audio(window, on_file_chosen, NULL);
}

static gboolean on_drop(PvMainWindow *self, const GValue *value)
{
    g_autofree char *path = pv_file_path(g_value_get_object(value));
    if (!pv_learn_view_open(self->learn, path))
        pv_session_open(self->session, PV_SOURCE_FILE, path);
    return TRUE;
}

static void on_export(GSimpleAction *action, GVariant *extension, gpointer window)
{
    PvView *view = front_view(window);
    pv_export_run(PV_VIEW_GET_CLASS(view)->export(view), pv_export_format_named(extension),
                  GTK_WIDGET(view));
}

static void on_copy_command(GSimpleAction *action, GVariant *unused, gpointer window)
{
    PvView *view = front_view(window);
    pv_command_copy_recipe(GTK_WIDGET(view), PV_VIEW_GET_CLASS(view)->recipe(view), NULL);
}

static void on_export_spectrogram(GSimpleAction *action, GVariant *extension, gpointer window)
{
    PvSpectrogramView *view = pv_analyze_view_spectrogram(PV_MAIN_WINDOW(window)->analyze);
    if (pv_spectrogram_view_result(view))
        pv_export_run(pv_spectrogram_view_export(view), pv_export_format_named(extension),
                      GTK_WIDGET(view));
}

static void on_copy_spectrogram_command(GSimpleAction *action, GVariant *unused, gpointer window)
{
    PvSpectrogramView *view = pv_analyze_view_spectrogram(PV_MAIN_WINDOW(window)->analyze);
    if (pv_spectrogram_view_result(view))
        pv_copy_spectrogram_command(view, PV_MAIN_WINDOW(window)->session);
}

static void on_choose_export(GSimpleAction *action, GVariant *unused, gpointer window)
{
    gtk_menu_button_popup(PV_MAIN_WINDOW(window)->export_button);
}

static void on_choose_input(GSimpleAction *action, GVariant *unused, gpointer window)
{
    pv_input_button_popup(PV_MAIN_WINDOW(window)->input);
}

static void on_restart(GSimpleAction *action, GVariant *unused, gpointer window)
{
    PV_VIEW_GET_CLASS(front_view(window))->restart(front_view(window));
}

static void on_fit(GSimpleAction *action, GVariant *unused, gpointer window)
{
    pv_plot_widget_fit(front_plot(window));
}

static void on_reset_view(GSimpleAction *action, GVariant *unused, gpointer window)
{
    pv_plot_widget_reset(front_plot(window));
}

static void on_restore_defaults(GSimpleAction *action, GVariant *unused, gpointer window)
{
    pv_settings_restore_defaults();
    pv_plot_widget_reset(front_plot(window));
}

static void dispose(GObject *object)
{
    /* A dialog or an export may keep parts of the window alive, but they must hear no more. */
    PvMainWindow *self = PV_MAIN_WINDOW(object);
    if (self->session) {
        g_settings_unbind(self->views, "visible-child-name");
        g_object_run_dispose(G_OBJECT(self->session));
    }
    g_clear_object(&self->session);
    G_OBJECT_CLASS(pv_main_window_parent_class)->dispose(object);
}

static void pv_main_window_class_init(PvMainWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;

    /* Bindings, not accelerators: a focused entry must get these keys first. */
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_p, 0, "win.hold", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_r, 0, "win.restart", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_f, 0, "win.fit", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_0, 0, "win.reset-view", NULL);

    g_type_ensure(PV_TYPE_ANALYZE_VIEW);
    g_type_ensure(PV_TYPE_INPUT_BUTTON);
    g_type_ensure(PV_TYPE_LEARN_VIEW);
    g_type_ensure(PV_TYPE_LEVEL_METER);
    g_type_ensure(PV_TYPE_MEASURE_VIEW);
    g_type_ensure(PV_TYPE_NOTICE_BAR);
    g_type_ensure(PV_TYPE_RECORD_BUTTON);
    g_type_ensure(PV_TYPE_SILENCE_NOTICE);
    g_type_ensure(PV_TYPE_TRANSPORT_BAR);
    g_type_ensure(PV_TYPE_TUNE_VIEW);
    g_type_ensure(PV_TYPE_VIEW_SWITCHER);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/main-window.ui");
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, input);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, meter);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, switcher);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, record);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, export_button);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, notice);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, silence);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, views);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, transport);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, analyze);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, learn);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, header);
}

/* A later version may have stored a view that this one lacks. */
static gboolean read_view_name(GValue *value, GVariant *name, gpointer views)
{
    g_value_set_string(value, g_variant_get_string(name, NULL));
    return gtk_stack_get_child_by_name(views, g_variant_get_string(name, NULL)) != NULL;
}

static void attach_session(PvMainWindow *self)
{
    self->session = pv_session_new();
    pv_input_button_attach(self->input, self->session);
    pv_level_meter_attach(self->meter, self->session);
    pv_silence_notice_attach(self->silence, self->session);
    pv_record_button_attach(self->record, self->session, G_ACTION_MAP(self));
    pv_transport_bar_attach(self->transport, self->session, G_ACTION_MAP(self));
    for (GtkWidget *view = gtk_widget_get_first_child(GTK_WIDGET(self->views)); view;
         view = gtk_widget_get_next_sibling(view)) {
        PV_VIEW_GET_CLASS(view)->attach(PV_VIEW(view), self->session);
        g_signal_connect_swapped(view, "changed", G_CALLBACK(show_session_state), self);
    }
    pv_session_follow(self->session, "input-changed", G_CALLBACK(show_session_state), self);
    pv_session_follow(self->session, "take-changed", G_CALLBACK(show_session_state), self);
    pv_session_follow(self->session, "updated", G_CALLBACK(show_session_state), self);
    pv_session_follow(self->session, "live-updated", G_CALLBACK(show_session_state), self);

    g_settings_bind_with_mapping(pv_settings(), "view", self->views, "visible-child-name",
                                 G_SETTINGS_BIND_DEFAULT, read_view_name, NULL, self->views, NULL);
    g_signal_connect_swapped(self->views, "notify::visible-child", G_CALLBACK(on_view_changed),
                             self);
    g_signal_connect_swapped(gtk_menu_button_get_popover(self->export_button), "show",
                             G_CALLBACK(on_export_menu), self);
    on_view_changed(self);
}

static void pv_main_window_init(PvMainWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "open", .activate = on_open},
        {.name = "choose-input", .activate = on_choose_input},
        {.name = "choose-export", .activate = on_choose_export},
        {.name = "export", .activate = on_export, .parameter_type = "s"},
        {.name = "copy-command", .activate = on_copy_command},
        {.name = "copy-spectrogram-command", .activate = on_copy_spectrogram_command},
        {.name = "freeze", .state = "false", .change_state = on_freeze},
        {.name = "pause", .activate = on_pause},
        {.name = "hold", .activate = on_hold},
        {.name = "open-path", .activate = on_open_path, .parameter_type = "ay"},
        {.name = "export-spectrogram", .activate = on_export_spectrogram, .parameter_type = "s"},
        {.name = "restart", .activate = on_restart},
        {.name = "fit", .activate = on_fit},
        {.name = "reset-view", .activate = on_reset_view},
        {.name = "restore-defaults", .activate = on_restore_defaults},
    };
    gtk_widget_init_template(GTK_WIDGET(self));
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    pv_view_switcher_attach(self->switcher, self->views);
    pv_presentation_attach(GTK_APPLICATION_WINDOW(self), self->header);
    pv_remember_window(GTK_WINDOW(self));

    GtkDropTarget *drop = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));

    attach_session(self);
    pv_name_controls(GTK_WIDGET(self));
}

PvMainWindow *pv_main_window_new(GtkApplication *application)
{
    return g_object_new(PV_TYPE_MAIN_WINDOW, "application", application, NULL);
}

PvSession *pv_main_window_session(PvMainWindow *self)
{
    return self->session;
}
