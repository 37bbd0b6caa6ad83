/* Hands an image surface to GTK's renderer without copying its pixels. */
#pragma once

#include <gtk/gtk.h>

/* It fills the widget. Do not draw on it again while the renderer holds a reference to it. */
void pv_picture_append(GtkWidget *widget, GtkSnapshot *snapshot, cairo_surface_t *surface);
