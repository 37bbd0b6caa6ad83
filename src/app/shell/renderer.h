/* Without a graphics processor GTK still renders with OpenGL, and Mesa then computes every pixel of
 * the window for each frame. GTK's cairo renderer takes a twentieth of that time. */
#pragma once

#include <gtk/gtk.h>

/* Where GTK looks for the name of a renderer, among a display's data. */
#define PV_RENDERER_KEY "gsk-renderer"

/* Call it before the first window is shown. GSK_RENDERER in the environment has the last word. */
void pv_renderer_choose(GdkDisplay *display);
