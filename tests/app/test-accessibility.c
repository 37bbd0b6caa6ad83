/* The window as a keyboard and a screen reader meet it. */
#include "app/widgets/canvas-widget.h"
#include "support/check.h"
#include "support/screens.h"
#include "support/servers.h"
#include "support/window.h"

#define MOST_TABS 400

/* They last as long as the process. */
static Process *bus;
static Process *registry;

/* Arrows, not Tab, lead from one tab to the next. A spin button's arrows are keys too. */
static bool needs_focus(GtkWidget *widget)
{
    GtkWidget *parent = gtk_widget_get_parent(widget);
    const bool control = GTK_IS_BUTTON(widget) || GTK_IS_SWITCH(widget) || GTK_IS_SCALE(widget) ||
                         GTK_IS_SPIN_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) ||
                         ADW_IS_COMBO_ROW(widget) || PV_IS_CANVAS_WIDGET(widget);
    return control && gtk_widget_get_mapped(widget) && gtk_widget_is_sensitive(widget) &&
           !GTK_IS_SPIN_BUTTON(parent) && !GTK_IS_WINDOW_CONTROLS(parent);
}

static void test_tab_reaches_every_control_and_plot(void)
{
    g_autoptr(TestWindow) window = window_with_everything_open();
    for (Screen screen = 0; screen < SCREEN_COUNT; screen++) {
        g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
        show_screen(window, screen);
        for (int tab = 0; tab < MOST_TABS; tab++) {
            g_signal_emit_by_name(window, "move-focus", GTK_DIR_TAB_FORWARD);
            GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(window));
            g_hash_table_add(reached, GTK_IS_TEXT(focus) ? gtk_widget_get_parent(focus) : focus);
        }
        for (GtkWidget *widget = GTK_WIDGET(window); widget; widget = next_widget(widget))
            if (needs_focus(widget) && !g_hash_table_contains(reached, widget))
                g_error("On screen %d, Tab misses a %s: %s", screen, G_OBJECT_TYPE_NAME(widget),
                        gtk_widget_get_tooltip_text(widget));
    }
}

static char *read_screen(void)
{
    g_autofree char *script = g_test_build_filename(G_TEST_DIST, "peers", "screen_reader.py", NULL);
    Process *reader = process_start(ARGS(g_getenv("PARSEVAL_PYTHON"), script), NULL);
    while (process_is_running(reader))
        g_main_context_iteration(NULL, FALSE);
    g_auto(Outcome) outcome = process_finish(reader);
    g_assert_cmpint(outcome.status, ==, 0);
    return g_steal_pointer(&outcome.out);
}

/* Where GTK has no name, it gives the widget's type. */
static bool all_are_named(const char *heard)
{
    g_autoptr(GRegex) unnamed =
        g_regex_new("^[^\t]*\t(|(Gtk|Adw|Pv)[A-Z]\\w+)\t.*", G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(unnamed, heard, 0, &match); g_match_info_matches(match);) {
        g_autofree char *line = g_match_info_fetch(match, 0);
        g_test_fail_printf("Unnamed: %s", line);
        g_match_info_next(match, NULL);
    }
    return !g_test_failed();
}

static bool reader_hears(const char *pattern)
{
    g_autofree char *heard = read_screen();
    return !all_are_named(heard) || g_regex_match_simple(pattern, heard, 0, 0);
}

static void test_a_screen_reader_gets_names_and_readouts(void)
{
    g_autoptr(TestWindow) window = window_with_everything_open();
    show_screen(window, SCREEN_ANALYZE);
    wait_until(reader_hears("image\tSpectrum\t.*440\\.00.Hz"));
    show_screen(window, SCREEN_TUNE);
    wait_until(reader_hears("image\tPitch over time\t.*A4"));
    show_screen(window, SCREEN_TRACES);
    gtk_widget_activate_action(gtk_root_get_focus(GTK_ROOT(window)), "measure.keep", NULL);
    show_screen(window, SCREEN_BANDS);
    wait_until(reader_hears("image\tReadouts\tLZeq: −6.0 dBFS"));
    show_screen(window, SCREEN_LEARN);
    wait_until(reader_hears("slider\tTone \\(Hz\\)\t1300"));
}

/* A private one, which serves as both the session bus and the accessibility bus. */
static void bus_start(void)
{
    g_autofree char *address = g_strconcat("unix:path=", scratch("bus"), NULL);
    bus = process_start(ARGS("dbus-daemon", "--session", "--nofork", "--address", address), NULL);
    g_setenv("AT_SPI_BUS_ADDRESS", address, TRUE);
    g_setenv("DBUS_SESSION_BUS_ADDRESS", address, TRUE);
    wait_until(g_file_test(scratch("bus"), G_FILE_TEST_EXISTS));
}

static bool registry_is_up(void)
{
    g_autofree char *bus = g_strconcat("--bus=", g_getenv("AT_SPI_BUS_ADDRESS"), NULL);
    g_autofree char *names =
        run_for_output(ARGS("dbus-send", bus, "--print-reply", "--dest=org.freedesktop.DBus", "/",
                            "org.freedesktop.DBus.ListNames"));
    return strstr(names, "org.a11y.atspi.Registry") != NULL;
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    bus_start();
    registry = process_start(ARGS("/usr/libexec/at-spi2-registryd"), NULL);
    wait_until(registry_is_up());
    desktop_start();
    g_test_add_func("/accessibility/tab-reaches-every-control-and-plot",
                    test_tab_reaches_every_control_and_plot);
    g_test_add_func("/accessibility/a-screen-reader-gets-names-and-readouts",
                    test_a_screen_reader_gets_names_and_readouts);
    return test_finish();
}
