/* The real main window inside the test's process, and ways to look at it and work it. */
#pragma once

#include "app/shell/main-window.h"
#include "plot/geometry.h"
#include "support/process.h"

/* Starts an X server and the application on it. Both last as long as the process. */
void desktop_start(void);

/* For a test's own work that waits, which the window's thread otherwise must not do. */
#define off_gtk_thread(statement)                                                                  \
    do {                                                                                           \
        g_main_context_release(NULL);                                                              \
        statement;                                                                                 \
        g_main_context_acquire(NULL);                                                              \
    } while (0)

typedef PvMainWindow TestWindow;

/* Each is shown, and has no input. The first keeps the settings as they are, the second has the
 * defaults, and the third has those but shows the spectrum alone. */
TestWindow *test_window_again(void);
TestWindow *test_window_first_run(void);
TestWindow *test_window_new(void);
void test_window_close(TestWindow *window);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestWindow, test_window_close)

/* Walks the whole tree, depth first. */
GtkWidget *next_widget(GtkWidget *widget);

/* The first of that type. */
GtkWidget *find_widget(PvMainWindow *window, GType type);

/* Does a label on screen hold this text? */
bool window_says(PvMainWindow *window, const char *text);

PvPoint on_screen(GtkWidget *widget, PvPoint point);

void xdotool(const char *const *arguments);
void move_pointer(PvPoint on_screen);

/* Hands the window a file, as the end of a drag would. */
void drop_file(PvMainWindow *window, const char *path);

void answer_save_dialog(const char *path);

/* Activates an action of the window, and returns the text that it copied. */
char *copied_by(PvMainWindow *window, const char *action);
