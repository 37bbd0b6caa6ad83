#include "app/main-window.h"

#include "app/analyze-view.h"
#include "app/application.h"
#include "app/file-dialog.h"
#include "app/input-button.h"
#include "app/level-meter.h"
#include "app/notice-bar.h"
#include "app/settings.h"
#include "app/spectrum-export.h"

struct _PvMainWindow {
    AdwApplicationWindow parent_instance;
    PvInputButton *input;
    PvLevelMeter *meter;
    GtkWidget *play;
    GtkMenuButton *export_button;
    PvNoticeBar *notice;
    AdwToastOverlay *toasts;
    PvAnalyzeView *analyze;

    PvSession *session;
    /* A freeze ends once a newly chosen input works, so that a bad file cannot cost the picture. */
    char *frozen_source;
};

G_DEFINE_FINAL_TYPE(PvMainWindow, pv_main_window, ADW_TYPE_APPLICATION_WINDOW)

static void enable_action(PvMainWindow *self, const char *name, bool enabled)
{
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name)), enabled);
}

static void show_session_state(PvMainWindow *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (self->frozen_source && snapshot && snapshot->results->len > 0 &&
        (!snapshot->stream.live || !g_str_equal(snapshot->stream.name, self->frozen_source)))
        g_action_group_change_action_state(G_ACTION_GROUP(self), "freeze",
                                           g_variant_new_boolean(FALSE));

    const PvResult *result = pv_analyze_view_result(self->analyze);
    const bool live = result && result->stream.live;
    enable_action(self, "freeze", live);
    enable_action(self, "restart", live && !self->frozen_source);
    enable_action(self, "restore-defaults", !self->frozen_source);
    enable_action(self, "export", result != NULL);

    const PvInput input = pv_session_input(self->session);
    gtk_widget_set_visible(self->play, input.kind == PV_SOURCE_FILE);
    enable_action(self, "play", !self->frozen_source);
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), "play")),
        g_variant_new_boolean(input.paced));
    pv_notice_bar_show(self->notice, pv_session_notice(self->session));
}

static void on_freeze(GSimpleAction *action, GVariant *frozen, gpointer window)
{
    PvMainWindow *self = window;
    g_clear_pointer(&self->frozen_source, g_free);
    if (g_variant_get_boolean(frozen))
        self->frozen_source = g_strdup(pv_analyze_view_result(self->analyze)->stream.name);
    g_simple_action_set_state(action, frozen);
    pv_analyze_view_set_frozen(self->analyze, self->frozen_source != NULL);
    show_session_state(self);
}

static void on_play(GSimpleAction *action, GVariant *playing, gpointer window)
{
    pv_session_set_playing(PV_MAIN_WINDOW(window)->session, g_variant_get_boolean(playing));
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
    pv_session_open(self->session, PV_SOURCE_FILE, path);
    return TRUE;
}

static void on_export(GSimpleAction *action, GVariant *extension, gpointer window)
{
    PvMainWindow *self = window;
    for (PvExportFormat format = 0; format < PV_EXPORT_FORMAT_COUNT; format++)
        if (g_str_equal(pv_export_extension(format), g_variant_get_string(extension, NULL)))
            pv_spectrum_export(self->analyze, format, self->toasts);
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
    pv_analyze_view_restart(PV_MAIN_WINDOW(window)->analyze);
}

static PvPlotWidget *spectrum_of(PvMainWindow *self)
{
    return PV_PLOT_WIDGET(pv_analyze_view_spectrum(self->analyze));
}

static void on_fit(GSimpleAction *action, GVariant *unused, gpointer window)
{
    pv_plot_widget_fit(spectrum_of(window));
}

static void on_reset_view(GSimpleAction *action, GVariant *unused, gpointer window)
{
    pv_plot_widget_reset(spectrum_of(window));
}

static void on_restore_defaults(GSimpleAction *action, GVariant *unused, gpointer window)
{
    pv_settings_restore_defaults();
    pv_plot_widget_reset(spectrum_of(window));
}

static gboolean close_request(GtkWindow *window)
{
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(window, &width, &height);
    g_settings_set(pv_settings(), "window-size", "(ii)", width, height);
    g_settings_set_boolean(pv_settings(), "window-maximized", gtk_window_is_maximized(window));
    return GTK_WINDOW_CLASS(pv_main_window_parent_class)->close_request(window);
}

static void dispose(GObject *object)
{
    /* A dialog or an export may keep parts of the window alive, but they must hear no more. */
    PvMainWindow *self = PV_MAIN_WINDOW(object);
    if (self->session)
        g_object_run_dispose(G_OBJECT(self->session));
    g_clear_object(&self->session);
    g_clear_pointer(&self->frozen_source, g_free);
    G_OBJECT_CLASS(pv_main_window_parent_class)->dispose(object);
}

static void pv_main_window_class_init(PvMainWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WINDOW_CLASS(class)->close_request = close_request;

    /* Bindings, not accelerators: a focused entry must get these keys first. */
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_p, 0, "win.freeze", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_r, 0, "win.restart", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_f, 0, "win.fit", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_0, 0, "win.reset-view", NULL);

    g_type_ensure(PV_TYPE_ANALYZE_VIEW);
    g_type_ensure(PV_TYPE_INPUT_BUTTON);
    g_type_ensure(PV_TYPE_LEVEL_METER);
    g_type_ensure(PV_TYPE_NOTICE_BAR);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/main-window.ui");
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, input);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, meter);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, play);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, export_button);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, notice);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, PvMainWindow, analyze);
}

static void restore_size(GtkWindow *window)
{
    int width = 0;
    int height = 0;
    g_settings_get(pv_settings(), "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(window, MAX(width, -1), MAX(height, -1));
    if (g_settings_get_boolean(pv_settings(), "window-maximized"))
        gtk_window_maximize(window);
}

static void pv_main_window_init(PvMainWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "open", .activate = on_open},
        {.name = "choose-input", .activate = on_choose_input},
        {.name = "choose-export", .activate = on_choose_export},
        {.name = "export", .activate = on_export, .parameter_type = "s"},
        {.name = "freeze", .state = "false", .change_state = on_freeze},
        {.name = "play", .state = "false", .change_state = on_play},
        {.name = "restart", .activate = on_restart},
        {.name = "fit", .activate = on_fit},
        {.name = "reset-view", .activate = on_reset_view},
        {.name = "restore-defaults", .activate = on_restore_defaults},
    };
    gtk_widget_init_template(GTK_WIDGET(self));
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    restore_size(GTK_WINDOW(self));

    GtkDropTarget *drop = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));

    self->session = pv_session_new();
    pv_input_button_attach(self->input, self->session);
    pv_level_meter_attach(self->meter, self->session);
    pv_analyze_view_attach(self->analyze, self->session);
    g_signal_connect_swapped(self->session, "input-changed", G_CALLBACK(show_session_state), self);
    g_signal_connect_swapped(self->session, "updated", G_CALLBACK(show_session_state), self);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(spectrum_of(self)));
}

PvMainWindow *pv_main_window_new(GtkApplication *application)
{
    return g_object_new(PV_TYPE_MAIN_WINDOW, "application", application, NULL);
}

PvSession *pv_main_window_session(PvMainWindow *self)
{
    return self->session;
}
