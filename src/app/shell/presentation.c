#include "app/shell/presentation.h"

#define ROOMY_HEIGHT_PX 1000

static bool is_roomy(GtkWidget *window)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(window));
    GdkMonitor *monitor =
        surface ? gdk_display_get_monitor_at_surface(gtk_widget_get_display(window), surface)
                : NULL;
    GdkRectangle area = {0};
    if (monitor)
        gdk_monitor_get_geometry(monitor, &area);
    return area.height >= ROOMY_HEIGHT_PX;
}

static void on_present(GSimpleAction *action, GVariant *state, gpointer header)
{
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(header));
    const bool on = g_variant_get_boolean(state);
    g_simple_action_set_state(action, state);
    gtk_widget_set_visible(header, !on);
    (on ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(window, "presenting");
    (on && is_roomy(window) ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(window,
                                                                                      "roomy");
    (on ? gtk_window_fullscreen : gtk_window_unfullscreen)(GTK_WINDOW(window));
}

static gboolean on_escape(GtkWidget *window, GVariant *unused, gpointer data)
{
    const bool on = gtk_widget_has_css_class(window, "presenting");
    if (on)
        g_action_group_activate_action(G_ACTION_GROUP(window), "present", NULL);
    return on;
}

void pv_presentation_attach(GtkApplicationWindow *window, GtkWidget *header)
{
    static const GActionEntry entry = {
        .name = "present", .state = "false", .change_state = on_present};
    g_action_map_add_action_entries(G_ACTION_MAP(window), &entry, 1, header);

    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                         gtk_callback_action_new(on_escape, NULL, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(window), keys);
}
