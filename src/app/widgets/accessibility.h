/* What a screen reader needs, and GTK 4.8 does not give by itself. */
#pragma once

#include <gtk/gtk.h>

/* Names each control under `top` after its label, or else its tooltip, or else its row's title.
 * Call it again for widgets that are added later. */
void pv_name_controls(GtkWidget *top);
