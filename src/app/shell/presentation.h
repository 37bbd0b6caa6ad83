/* Presentation mode: full screen, no header, large type and thick lines. */
#pragma once

#include <gtk/gtk.h>

/* Gives the window the action "present", which Escape ends. */
void pv_presentation_attach(GtkApplicationWindow *window, GtkWidget *header);
