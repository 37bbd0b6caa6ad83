/* Opens the window as the user left it. Each of these restores one thing from the settings, and
 * then stores it shortly after each change, so that a crash or a logout loses nothing. */
#pragma once

#include <gtk/gtk.h>

/* Its size, and whether it is maximised. */
void pv_remember_window(GtkWindow *window);

/* Where the user dragged it to, under a key that holds a share of the height. Resetting that key
 * puts it back. */
void pv_remember_divider(GtkPaned *paned, const char *key);

/* Calls `store` shortly after each of the widget's signals of that name. */
void pv_remember_with(GtkWidget *widget, const char *signal, void (*store)(GtkWidget *widget));
