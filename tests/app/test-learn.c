/* The Learn view in the real window. */
#include "app/learn/learn-view.h"
#include "app/learn/lesson-panel.h"
#include "app/state/settings.h"
#include "app/widgets/page-view.h"
#include "lessons/lesson.h"
#include "support/check.h"
#include "support/servers.h"
#include "support/window.h"

static const PvPage *page_of(PvMainWindow *window)
{
    GtkWidget *widget = find_widget(window, PV_TYPE_LEARN_VIEW);
    while (!PV_IS_PAGE_VIEW(widget))
        widget = next_widget(widget);
    return pv_page_view_page(PV_PAGE_VIEW(widget));
}

static bool shows(PvMainWindow *window, const char *title)
{
    return page_of(window) && strstr(page_of(window)->title, title);
}

static TestWindow *window_on(const char *lesson)
{
    TestWindow *window = test_window_new();
    g_settings_set_string(pv_settings(), "lesson", lesson);
    g_settings_set_string(pv_settings(), "view", "learn");
    wait_until(page_of(window));
    return window;
}

static GtkWidget *control_of(PvMainWindow *window, GType type)
{
    GtkWidget *widget = find_widget(window, PV_TYPE_LESSON_PANEL);
    while (!G_TYPE_CHECK_INSTANCE_TYPE(widget, type))
        widget = next_widget(widget);
    return widget;
}

static void test_every_part_is_reached_and_fits_a_projector(void)
{
    g_autoptr(TestWindow) window = window_on(pv_lessons[0]->name);
    GtkWidget *view = find_widget(window, PV_TYPE_LEARN_VIEW);
    for (const PvLesson *const *lesson = pv_lessons; *lesson; lesson++) {
        for (size_t i = 0; i < pv_lesson_part_count(*lesson); i++) {
            const PvLessonPart *part = &(*lesson)->parts[i];
            wait_until(shows(window, (*lesson)->title) && window_says(window, part->text));
            wait_until(pv_lesson_part_count(*lesson) == 1 || shows(window, part->title));
            int width = 0;
            gtk_widget_measure(view, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
            g_assert_cmpint(width, <=, 800);
            gtk_widget_activate_action(view, "learn.step", "i", 1);
        }
    }
}

static double hz_heard(void)
{
    Process *cli = process_start(
        CLI("peaks", "--device", "loop.monitor", "--duration", "0.3", "--format", "json"), NULL);
    wait_until(!process_is_running(cli));
    g_auto(Outcome) outcome = process_finish(cli);
    g_autoptr(JsonObject) report = report_parse(outcome.out);
    return report_rows(report, "frequency_hz") > 0 ? report_cell(report, "frequency_hz", 0) : 0;
}

static void test_a_control_changes_the_page_the_sound_and_the_export(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = window_on("sampling");
    GtkWidget *view = find_widget(window, PV_TYPE_LEARN_VIEW);
    gtk_range_set_value(GTK_RANGE(control_of(window, GTK_TYPE_SCALE)), (3000.0 - 100) / 7900);
    wait_until(fabs(g_array_index(page_of(window)->readouts, PvReadout, 0).value - 1000) < 0.01);
    wait_until(gtk_widget_activate_action(view, "learn.play", "u", 1) &&
               fabs(hz_heard() - 1000) < 2);

    g_action_group_activate_action(G_ACTION_GROUP(window), "export", g_variant_new_string("pdf"));
    answer_save_dialog(scratch("lesson.pdf"));
    wait_until(window_says(window, "Saved"));
    g_autofree char *text = run_for_output(ARGS("pdftotext", scratch("lesson.pdf"), "-"));
    assert_contains(text, "Tone (Hz): 3000");
}

static void test_live_input_stands_in(void)
{
    g_autoptr(TestWindow) window = window_on("averaging");
    GtkWidget *view = find_widget(window, PV_TYPE_LEARN_VIEW);
    gtk_switch_set_active(GTK_SWITCH(control_of(window, GTK_TYPE_SWITCH)), TRUE);
    wait_until(window_says(window, "There is no live input"));

    for (int i = 0; i < 4; i++)
        gtk_widget_activate_action(view, "learn.step", "i", 1);
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEMO, "tone");
    /* The mean square of a sine at half of full scale. */
    wait_until(shows(window, "Two sums") && page_of(window)->live &&
               fabs(g_array_index(page_of(window)->readouts, PvReadout, 0).value - 0.125) < 0.003);
}

static void test_presenting_enlarges_the_plots_type(void)
{
    g_autoptr(TestWindow) window = window_on("sampling");
    PvView *view = PV_VIEW(find_widget(window, PV_TYPE_LEARN_VIEW));
    PvCanvasWidget *plot = PV_CANVAS_WIDGET(PV_VIEW_GET_CLASS(view)->plot(view));
    const double em = pv_canvas_widget_em(plot);
    g_action_group_activate_action(G_ACTION_GROUP(window), "present", NULL);
    wait_until(pv_canvas_widget_em(plot) > 1.2 * em);
    g_action_group_activate_action(G_ACTION_GROUP(window), "present", NULL);
    wait_until(pv_canvas_widget_em(plot) == em);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/learn/every-part-is-reached-and-fits-a-projector",
                    test_every_part_is_reached_and_fits_a_projector);
    g_test_add_func("/learn/a-control-changes-the-page-the-sound-and-the-export",
                    test_a_control_changes_the_page_the_sound_and_the_export);
    g_test_add_func("/learn/live-input-stands-in", test_live_input_stands_in);
    g_test_add_func("/learn/presenting-enlarges-the-plots-type",
                    test_presenting_enlarges_the_plots_type);
    return test_finish();
}
