/* Every screen and lesson must fit a small window whole, in each language and with large text. */
#include "app/learn/lesson-bar.h"
#include "app/shell/input-button.h"
#include "app/state/settings.h"
#include "config.h"
#include "lessons/lesson.h"
#include "support/check.h"
#include "support/screens.h"

#include <locale.h>

#define WIDTH_PX 800
#define HEIGHT_PX 600

typedef struct {
    const char *path;
    const char *language;
    double text_scale;
} Guise;

/* A device's name may be of any length, so it alone may be shortened. */
static bool is_cut_short(GtkWidget *widget)
{
    return GTK_IS_LABEL(widget) && gtk_widget_get_mapped(widget) &&
           pango_layout_is_ellipsized(gtk_label_get_layout(GTK_LABEL(widget))) &&
           !gtk_widget_get_ancestor(widget, PV_TYPE_INPUT_BUTTON);
}

static void complain(const char *place, const char *trouble)
{
    g_test_message("%s: %s", place, trouble);
    g_test_fail();
}

static void check_fit(GtkWidget *window, const char *place)
{
    int width = 0;
    int height = 0;
    gtk_widget_measure(window, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    gtk_widget_measure(window, GTK_ORIENTATION_VERTICAL, MAX(width, WIDTH_PX), &height, NULL, NULL,
                       NULL);
    g_autofree char *need = g_strdup_printf("it needs %d × %d", width, height);
    if (width > WIDTH_PX || height > HEIGHT_PX)
        complain(place, need);
    for (GtkWidget *widget = window; widget; widget = next_widget(widget))
        if (is_cut_short(widget))
            complain(place, gtk_label_get_text(GTK_LABEL(widget)));
}

static void check_lessons(PvMainWindow *window)
{
    PvLessonBar *bar = PV_LESSON_BAR(find_widget(window, PV_TYPE_LESSON_BAR));
    g_settings_set_string(pv_settings(), "lesson", pv_lessons[0]->name);
    for (size_t i = 0; pv_lessons[i]; i++) {
        for (size_t part = 0; part < pv_lesson_part_count(pv_lessons[i]); part++) {
            await_frames(GTK_WIDGET(window));
            check_fit(GTK_WIDGET(window), pv_lessons[i]->parts[part].title);
            pv_lesson_bar_step(bar, 1);
        }
    }
}

static void test_nothing_is_cut(gconstpointer data)
{
    const Guise *guise = data;
    g_setenv("LANGUAGE", guise->language, TRUE);
    textdomain(GETTEXT_PACKAGE); /* makes gettext forget the last language */
    g_assert_true(g_str_equal(_("Analyze"), "Analyze") == g_str_equal(guise->language, "en"));
    g_object_set(gtk_settings_get_default(), "gtk-font-name", "Cantarell 11", "gtk-xft-dpi",
                 (int)(96 * PANGO_SCALE * guise->text_scale), NULL);

    g_autoptr(TestWindow) window = window_with_everything_open();
    gtk_window_set_default_size(GTK_WINDOW(window), WIDTH_PX, HEIGHT_PX);
    wait_until(gtk_widget_get_width(GTK_WIDGET(window)) <= WIDTH_PX);
    for (Screen screen = 0; screen < SCREEN_COUNT; screen++) {
        g_autofree char *place = g_strdup_printf("Screen %d", screen);
        show_screen(window, screen);
        check_fit(GTK_WIDGET(window), place);
    }
    check_lessons(window);
}

int main(int argc, char **argv)
{
    /* GNOME's Large Text is 1.25. */
    static const Guise guises[] = {
        {"/layout/english", "en", 1}, {"/layout/large-text", "en", 1.25},
        {"/layout/german", "de", 1},  {"/layout/spanish", "es", 1},
        {"/layout/french", "fr", 1},
    };
    test_begin(&argc, &argv);
    g_test_set_nonfatal_assertions();

    /* LANGUAGE counts only in a real locale. */
    g_auto(GStrv) german = german_environment();
    g_setenv("LOCPATH", g_environ_getenv(german, "LOCPATH"), TRUE);
    g_setenv("LC_ALL", g_environ_getenv(german, "LC_ALL"), TRUE);
    g_assert_nonnull(setlocale(LC_ALL, ""));

    desktop_start();
    for (size_t i = 0; i < G_N_ELEMENTS(guises); i++)
        g_test_add_data_func(guises[i].path, &guises[i], test_nothing_is_cut);
    return test_finish();
}
