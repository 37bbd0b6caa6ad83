#include "support/window.h"

#include "app/analyze/spectrum-view.h"
#include "app/shell/application.h"
#include "app/state/settings.h"
#include "app/state/task.h"
#include "support/check.h"
#include "support/servers.h"

static Process *x_server;
static PvApplication *application;

/* GTK leaks a little, in stacks too shallow to tell from ours. Closing a window checks instead that
 * its widgets are gone. */
int __lsan_is_turned_off(void)
{
    return 1;
}

void desktop_start(void)
{
    x_server = x_server_start();
    g_setenv("GDK_BACKEND", "x11", TRUE);
    g_setenv("GSK_RENDERER", "cairo", TRUE);
    g_setenv("GTK_A11Y", g_getenv("AT_SPI_BUS_ADDRESS") ? "atspi" : "none", TRUE);
    g_setenv("GIO_USE_VFS", "local", TRUE);
    g_setenv("ADW_DISABLE_PORTAL", "1", TRUE);
    g_unsetenv("GDK_SCALE");
    g_unsetenv("GTK_THEME");

    application = pv_application_new();
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
    g_main_context_acquire(NULL); /* as g_application_run() does, which PV_MAY_BLOCK() looks for */
}

TestWindow *test_window_again(void)
{
    move_pointer((PvPoint){1390, 990});
    PvMainWindow *window = pv_main_window_new(GTK_APPLICATION(application));
    gtk_window_present(GTK_WINDOW(window));
    wait_until(gtk_widget_get_mapped(GTK_WIDGET(window)));
    return window;
}

TestWindow *test_window_first_run(void)
{
    pv_settings_restore_defaults();
    return test_window_again();
}

TestWindow *test_window_new(void)
{
    pv_settings_restore_defaults();
    g_settings_set_boolean(pv_settings(), "show-spectrogram", FALSE);
    g_settings_set_boolean(pv_settings(), "show-waveform", FALSE);
    return test_window_again();
}

void test_window_close(TestWindow *window)
{
    gpointer plot = find_widget(window, PV_TYPE_SPECTRUM_VIEW);
    g_object_add_weak_pointer(plot, &plot);
    gtk_window_destroy(GTK_WINDOW(window));
    wait_until(!g_atomic_pointer_get(&plot));
    pv_tasks_wait();
    gdk_display_sync(gdk_display_get_default());
}

GtkWidget *next_widget(GtkWidget *widget)
{
    if (gtk_widget_get_first_child(widget))
        return gtk_widget_get_first_child(widget);
    while (widget && !gtk_widget_get_next_sibling(widget))
        widget = gtk_widget_get_parent(widget);
    return widget ? gtk_widget_get_next_sibling(widget) : NULL;
}

GtkWidget *find_widget(PvMainWindow *window, GType type)
{
    GtkWidget *widget = GTK_WIDGET(window);
    while (widget && !G_TYPE_CHECK_INSTANCE_TYPE(widget, type))
        widget = next_widget(widget);
    g_assert_nonnull(widget);
    return widget;
}

bool window_says(PvMainWindow *window, const char *text)
{
    for (GtkWidget *widget = GTK_WIDGET(window); widget; widget = next_widget(widget)) {
        if (!GTK_IS_LABEL(widget) || !gtk_widget_get_mapped(widget))
            continue;
        g_autoptr(GString) said = g_string_new(gtk_label_get_text(GTK_LABEL(widget)));
        g_string_replace(said, "\u00A0", " ", 0);
        if (strstr(said->str, text))
            return true;
    }
    return false;
}

PvPoint on_screen(GtkWidget *widget, PvPoint point)
{
    /* Without a window manager, a window opens at the screen's corner. */
    GtkNative *native = gtk_widget_get_native(widget);
    PvPoint border;
    gtk_native_get_surface_transform(native, &border.x, &border.y);
    gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), point.x, point.y, &point.x,
                                     &point.y);
    return (PvPoint){point.x + border.x, point.y + border.y};
}

void xdotool(const char *const *arguments)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, "xdotool");
    g_strv_builder_addv(builder, (const char **)arguments);
    g_auto(GStrv) argv = g_strv_builder_end(builder);
    run_or_fail((const char *const *)argv);
}

void move_pointer(PvPoint on_screen)
{
    xdotool(ARGS("mousemove", pv_number_exact(round(on_screen.x)).text,
                 pv_number_exact(round(on_screen.y)).text));
}

void drop_file(PvMainWindow *window, const char *path)
{
    g_auto(GValue) file = G_VALUE_INIT;
    g_value_init(&file, G_TYPE_FILE);
    g_value_take_object(&file, g_file_new_for_path(path));

    gboolean taken = FALSE;
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(window));
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_DROP_TARGET(controller))
            g_signal_emit_by_name(controller, "drop", &file, 0.0, 0.0, &taken);
    }
    g_assert_true(taken);
}

static GtkWidget *open_dialog(void)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        if (GTK_IS_FILE_CHOOSER(window) && gtk_widget_get_mapped(window))
            return window;
    }
    return NULL;
}

void answer_save_dialog(const char *path)
{
    wait_until(open_dialog());
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(open_dialog()), path);
    wait_until(!open_dialog() ||
               (gtk_dialog_response(GTK_DIALOG(open_dialog()), GTK_RESPONSE_ACCEPT), false));
}

char *copied_by(PvMainWindow *window, const char *action)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(window));
    gdk_clipboard_set_text(clipboard, "");
    g_action_group_activate_action(G_ACTION_GROUP(window), action, NULL);
    g_auto(GValue) text = G_VALUE_INIT;
    g_value_init(&text, G_TYPE_STRING);
    g_assert_true(
        gdk_content_provider_get_value(gdk_clipboard_get_content(clipboard), &text, NULL));
    return g_value_dup_string(&text);
}
