/* Finds a trace among pixels. */
#pragma once

#include "plot/theme.h"

#include <cairo.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

static inline uint32_t pixel_at(cairo_surface_t *surface, int x, int y)
{
    const unsigned char *row = cairo_image_surface_get_data(surface) +
                               (ptrdiff_t)y * cairo_image_surface_get_stride(surface);
    return ((const uint32_t *)row)[x];
}

/* Is 0xRRGGBB at least two thirds of the way from white to the colour, and of its hue? */
static inline bool pixel_is_inked(uint32_t pixel, PvColour ink)
{
    const double channels[] = {ink.red, ink.green, ink.blue};
    for (int i = 0; i < 3; i++) {
        const double actual = (pixel >> (16 - 8 * i) & 0xFF) / 255.0;
        if (actual < channels[i] - 0.02 || actual > channels[i] + (1 - channels[i]) / 3 + 0.02)
            return false;
    }
    return true;
}
