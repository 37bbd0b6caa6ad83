#include "app/shell/application.h"

#include "app/shell/main-window.h"
#include "app/shell/renderer.h"
#include "app/state/settings.h"
#include "app/state/task.h"
#include "config.h"

#include <glib/gi18n.h>

struct _PvApplication {
    AdwApplication parent_instance;
    PvSourceKind input_kind;
    char *input_name; /* NULL to start with the remembered device */
};

G_DEFINE_FINAL_TYPE(PvApplication, pv_application, ADW_TYPE_APPLICATION)

static const GOptionEntry options[] = {
    {"device", 0, 0, G_OPTION_ARG_STRING, NULL, N_("Listen to this device"), N_("NAME")},
    {"demo", 0, 0, G_OPTION_ARG_STRING, NULL, N_("Show this built-in signal"), N_("NAME")},
    {"version", 0, 0, G_OPTION_ARG_NONE, NULL, N_("Print the version"), NULL},
    {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL, N_("[FILE]")},
    {0},
};

/* False if more than one was given. */
static bool read_input(PvApplication *self, GVariantDict *given)
{
    const char *names[] = {
        [PV_SOURCE_DEVICE] = NULL, [PV_SOURCE_FILE] = NULL, [PV_SOURCE_DEMO] = NULL};
    g_autofree const char **files = NULL;
    g_variant_dict_lookup(given, "device", "&s", &names[PV_SOURCE_DEVICE]);
    g_variant_dict_lookup(given, "demo", "&s", &names[PV_SOURCE_DEMO]);
    if (g_variant_dict_lookup(given, G_OPTION_REMAINING, "^a&ay", &files))
        names[PV_SOURCE_FILE] = files[0];

    for (PvSourceKind kind = 0; kind < G_N_ELEMENTS(names); kind++) {
        if (names[kind] && self->input_name)
            return false;
        if (names[kind]) {
            self->input_kind = kind;
            self->input_name = g_strdup(names[kind]);
        }
    }
    return !files || !files[0] || !files[1];
}

/* An exit status, or −1 to go on. */
static int handle_local_options(GApplication *application, GVariantDict *given)
{
    if (g_variant_dict_contains(given, "version")) {
        g_print("parseval %s\n", PV_VERSION);
        return 0;
    }
    if (!read_input(PV_APPLICATION(application), given)) {
        g_printerr("parseval: %s\n", _("Give only one input: a file, --device or --demo"));
        return 2;
    }
    if (!gtk_init_check()) {
        g_printerr("parseval: %s\n", _("There is no display. parseval-cli works without one."));
        return 1;
    }
    return -1;
}

static void on_about(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    adw_show_about_window(gtk_application_get_active_window(application), "application-name",
                          "Parseval", "application-icon", PV_APP_ID, "version", PV_VERSION,
                          "comments", _("A real-time audio spectrum analyzer"),
                          "translator-credits", _("translator-credits"), "license-type",
                          GTK_LICENSE_GPL_3_0, NULL);
}

static void on_quit(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    /* Closing the window lets an export finish; quitting outright would not. */
    GtkWindow *window = gtk_application_get_active_window(application);
    if (window)
        gtk_window_close(window);
}

static void apply_color_scheme(PvApplication *self)
{
    adw_style_manager_set_color_scheme(
        adw_application_get_style_manager(ADW_APPLICATION(self)),
        (AdwColorScheme)g_settings_get_enum(pv_settings(), "color-scheme"));
}

static void startup(GApplication *application)
{
    static const GActionEntry actions[] = {{.name = "about", .activate = on_about},
                                           {.name = "quit", .activate = on_quit}};
    static const char *const setting_actions[] = {"color-scheme", "show-sidebar", "record-format",
                                                  "view", "measure-tool"};
    static const struct {
        const char *action;
        const char *keys[2];
    } accelerators[] = {
        {"app.quit", {"<Control>q"}},
        {"app.show-sidebar", {"F9"}},
        {"win.open", {"<Control>o"}},
        {"win.choose-export", {"<Control>e"}},
        {"win.copy-command", {"<Control><Shift>c"}},
        {"win.choose-input", {"<Control>i"}},
        {"window.close", {"<Control>w"}},
        {"win.record", {"<Control>r"}},
        {"win.save-take", {"<Control>s"}},
        {"app.view::analyze", {"<Alt>1"}},
        {"app.view::tune", {"<Alt>2"}},
        {"app.view::measure", {"<Alt>3"}},
        {"app.view::learn", {"<Alt>4"}},
        {"win.present", {"F5"}},
    };

    G_APPLICATION_CLASS(pv_application_parent_class)->startup(application);
    pv_renderer_choose(gdk_display_get_default());
    g_set_application_name("Parseval");
    gtk_window_set_default_icon_name(PV_APP_ID);

    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                    application);
    for (size_t i = 0; i < G_N_ELEMENTS(setting_actions); i++) {
        g_autoptr(GAction) action = g_settings_create_action(pv_settings(), setting_actions[i]);
        g_action_map_add_action(G_ACTION_MAP(application), action);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(accelerators); i++)
        gtk_application_set_accels_for_action(GTK_APPLICATION(application), accelerators[i].action,
                                              accelerators[i].keys);

    pv_settings_follow("color-scheme", G_CALLBACK(apply_color_scheme), application);
    apply_color_scheme(PV_APPLICATION(application));
}

static void shut_down(GApplication *application)
{
    pv_tasks_wait();
    G_APPLICATION_CLASS(pv_application_parent_class)->shutdown(application);
}

static void activate(GApplication *application)
{
    PvApplication *self = PV_APPLICATION(application);
    PvMainWindow *window = pv_main_window_new(GTK_APPLICATION(application));
    if (self->input_name)
        pv_session_open(pv_main_window_session(window), self->input_kind, self->input_name);
    else
        pv_session_open_remembered(pv_main_window_session(window));
    gtk_window_present(GTK_WINDOW(window));
}

static void finalize(GObject *object)
{
    g_free(PV_APPLICATION(object)->input_name);
    G_OBJECT_CLASS(pv_application_parent_class)->finalize(object);
}

static void pv_application_class_init(PvApplicationClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    G_APPLICATION_CLASS(class)->handle_local_options = handle_local_options;
    G_APPLICATION_CLASS(class)->startup = startup;
    G_APPLICATION_CLASS(class)->shutdown = shut_down;
    G_APPLICATION_CLASS(class)->activate = activate;
}

static void pv_application_init(PvApplication *self)
{
    g_application_add_main_option_entries(G_APPLICATION(self), options);
    g_application_set_option_context_summary(G_APPLICATION(self),
                                             _("A real-time audio spectrum analyzer"));
}

PvApplication *pv_application_new(void)
{
    return g_object_new(PV_TYPE_APPLICATION, "application-id", PV_APP_ID, "flags",
                        G_APPLICATION_NON_UNIQUE, NULL);
}
