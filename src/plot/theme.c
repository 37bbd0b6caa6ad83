#include "plot/theme.h"

#include "plot/colour-map.h"

#include <stddef.h>

/* clang-format off */
#define RGB(hex) {((hex) >> 16) / 255.0, ((hex) >> 8 & 0xFF) / 255.0, ((hex) & 0xFF) / 255.0, 1}
/* clang-format on */

/* The traces are blue, orange, bluish green, reddish purple, yellow and sky blue: the hues of Okabe
 * and Ito's palette, which stay apart in the common kinds of colour blindness. */

const PvTheme pv_theme_light = {
    .background = RGB(0xFFFFFF),
    .ink = RGB(0x241F31),
    .muted = RGB(0x5E5C64),
    .major_grid = {0, 0, 0, 0.11},
    .minor_grid = {0, 0, 0, 0.045},
    .warning = RGB(0xA51D2D),
    .traces = {RGB(0x1A65C8), RGB(0xD55E00), RGB(0x008561), RGB(0xB04A8C), RGB(0x9C7A00),
               RGB(0x3AA5D9)},
};

const PvTheme pv_theme_dark = {
    .background = RGB(0x1A1B1F),
    .ink = RGB(0xF6F5F4),
    .muted = RGB(0xA5A5AB),
    .major_grid = {1, 1, 1, 0.11},
    .minor_grid = {1, 1, 1, 0.04},
    .warning = RGB(0xFF8A80),
    .traces = {RGB(0x62B0FF), RGB(0xFFA94D), RGB(0x3DD6A4), RGB(0xE895C6), RGB(0xF0E442),
               RGB(0xB5E8FF)},
};

PvColour pv_ink_colour(const PvTheme *theme, PvInk ink, double shade)
{
    if (ink < PV_INK_TEXT)
        return theme->traces[ink];
    if (ink != PV_INK_RAMP)
        return ink == PV_INK_TEXT ? theme->ink
                                  : pv_colour_faded(theme->muted, ink == PV_INK_MUTED ? 1 : 0.45);

    /* The part of the map that stands out from the background. */
    const double from = theme->background.red < 0.5 ? 0.33 : 0.12;
    const uint32_t rgb =
        pv_colour_map()[(size_t)((from + 0.66 * shade) * (PV_COLOUR_MAP_SIZE - 1))];
    return (PvColour){(rgb >> 16 & 0xFF) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0,
                      1};
}

PvColour pv_colour_faded(PvColour colour, double alpha)
{
    colour.alpha *= alpha;
    return colour;
}

PvColour pv_colour_over(PvColour top, PvColour bottom)
{
    const double a = top.alpha;
    return (PvColour){a * top.red + (1 - a) * bottom.red, a * top.green + (1 - a) * bottom.green,
                      a * top.blue + (1 - a) * bottom.blue, 1};
}
