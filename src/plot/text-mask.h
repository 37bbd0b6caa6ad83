/* Draws a line of text from a mask that is kept with its layout. A plot's labels seldom change, and
 * one mask is quicker to paint than its glyphs. */
#pragma once

#include <pango/pangocairo.h>

/* In the context's colour, on an image surface. The corner must lie on a whole pixel. */
void pv_text_mask_paint(cairo_t *cr, PangoLayout *layout, double left, double top);
