/* A window that is frozen or hidden draws nothing, although the live input goes on. */
#include "app/learn/lesson-panel.h"
#include "app/state/settings.h"
#include "app/widgets/canvas-widget.h"
#include "support/check.h"
#include "support/window.h"

/* Of input, which stands in for a clock. It is longer than a lesson waits between two pictures. */
#define WATCHED_S 0.3

typedef struct {
    const char *view;
    const char *key;
    const char *value;
} Scene;

static const Scene scenes[] = {
    {"analyze", "lesson", "averaging"},        {"tune", "lesson", "averaging"},
    {"measure", "measure-tool", "level"},      {"measure", "measure-tool", "bands"},
    {"measure", "measure-tool", "distortion"}, {"learn", "lesson", "averaging"},
};

static void (*snapshot_canvas)(GtkWidget *widget, GtkSnapshot *snapshot);
static unsigned plots_painted;
static unsigned frames_painted;

static void count_plot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    plots_painted++;
    snapshot_canvas(widget, snapshot);
}

static void count_frame(void)
{
    frames_painted++;
}

static void count_paints(PvMainWindow *window)
{
    for (GtkWidget *widget = GTK_WIDGET(window); widget; widget = next_widget(widget))
        if (PV_IS_CANVAS_WIDGET(widget) &&
            GTK_WIDGET_GET_CLASS(widget)->snapshot == snapshot_canvas)
            GTK_WIDGET_GET_CLASS(widget)->snapshot = count_plot;
    g_signal_connect(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "paint", count_frame, NULL);
}

static double input_s(PvMainWindow *window)
{
    const PvSnapshot *snapshot = pv_session_snapshot(pv_main_window_session(window));
    return snapshot ? snapshot->position_s : 0;
}

static bool stays_unpainted(PvMainWindow *window)
{
    const unsigned before = plots_painted + frames_painted;
    const double until_s = input_s(window) + WATCHED_S;
    wait_until(input_s(window) > until_s || plots_painted + frames_painted != before);
    return plots_painted + frames_painted == before;
}

/* Work that was under way may still arrive, and be drawn. A window that goes on drawing never has
 * such a stretch. */
static void assert_comes_to_rest(PvMainWindow *window)
{
    const double until_s = input_s(window) + 10;
    while (!stays_unpainted(window))
        g_assert_cmpfloat(input_s(window), <, until_s);
}

static void await_drawing(void)
{
    const unsigned before = plots_painted;
    wait_until(plots_painted > before + 3);
}

static void let_the_lesson_listen(PvMainWindow *window)
{
    GtkWidget *panel = find_widget(window, PV_TYPE_LESSON_PANEL);
    gtk_switch_set_active(
        GTK_SWITCH(gtk_widget_get_template_child(panel, PV_TYPE_LESSON_PANEL, "input")), TRUE);
}

static void test_every_view_rests(void)
{
    g_settings_set_string(pv_settings(), "lesson", "averaging");
    g_autoptr(TestWindow) window = test_window_new();
    snapshot_canvas = GTK_WIDGET_CLASS(g_type_class_peek(PV_TYPE_CANVAS_WIDGET))->snapshot;
    count_paints(window);
    g_settings_set_boolean(pv_settings(), "show-spectrogram", TRUE);
    g_settings_set_boolean(pv_settings(), "show-waveform", TRUE);
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEMO, "tone");
    wait_until(input_s(window) > 0);

    for (size_t i = 0; i < G_N_ELEMENTS(scenes); i++) {
        g_test_message("%s, %s", scenes[i].view, scenes[i].value);
        g_settings_set_string(pv_settings(), scenes[i].key, scenes[i].value);
        g_settings_set_string(pv_settings(), "view", scenes[i].view);
        if (g_str_equal(scenes[i].view, "learn"))
            let_the_lesson_listen(window);
        await_drawing();

        g_action_group_activate_action(G_ACTION_GROUP(window), "freeze", NULL);
        assert_comes_to_rest(window);
        g_action_group_activate_action(G_ACTION_GROUP(window), "freeze", NULL);
        await_drawing();

        /* As a window manager does to minimise it: GTK's widgets stay mapped. */
        const char *title = gtk_window_get_title(GTK_WINDOW(window));
        xdotool(ARGS("search", "--name", title, "windowunmap", "--sync", "%@"));
        assert_comes_to_rest(window);
        xdotool(ARGS("search", "--name", title, "windowmap", "--sync", "%@"));
        await_drawing();
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/idle/every-view-rests-when-frozen-or-hidden", test_every_view_rests);
    return test_finish();
}
