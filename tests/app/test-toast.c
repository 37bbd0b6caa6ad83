/* Toasts that follow one another, with the animations that a desktop has. */
#include "app/analyze/spectrum-view.h"
#include "app/widgets/toast.h"
#include "support/check.h"
#include "support/screens.h"

static AdwToastOverlay *toasts_of(PvMainWindow *window)
{
    return pv_toasts_of(find_widget(window, PV_TYPE_SPECTRUM_VIEW));
}

static void test_newer_toasts_are_each_seen_in_turn(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    g_autoptr(AdwToastOverlay) toasts = toasts_of(window);
    pv_toast_problem(toasts, "The disk is full");
    pv_toast_problem(toasts, "The file is the input");
    pv_toast_success(toasts, "Saved", NULL);
    wait_until(window_says(window, "The disk is full"));
    wait_until(window_says(window, "The file is the input"));
    wait_until(window_says(window, "Saved"));
}

/* As a quick save does, just after another. */
static void test_progress_may_end_as_it_begins(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    g_autoptr(AdwToastOverlay) toasts = toasts_of(window);
    pv_toast_success(toasts, "Saved the first", NULL);
    wait_until(window_says(window, "Saved the first"));
    g_autoptr(AdwToast) progress = pv_toast_new("Saving");
    pv_toast_add_lasting(toasts, g_object_ref(progress));
    wait_until(window_says(window, "Saving"));
    pv_toast_dismiss(progress);
    pv_toast_success(toasts, "Saved the second", NULL);
    wait_until(window_says(window, "Saved the second"));

    /* By the next one's turn, every animation has ended. */
    pv_toast_success(toasts, "Saved the third", NULL);
    wait_until(window_says(window, "Saved the third"));
    pv_toast_success(toasts, "The window closes before this one's turn", NULL);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", TRUE, NULL);
    g_test_add_func("/toast/progress-may-end-as-it-begins", test_progress_may_end_as_it_begins);
    g_test_add_func("/toast/newer-toasts-are-each-seen-in-turn",
                    test_newer_toasts_are_each_seen_in_turn);
    return test_finish();
}
