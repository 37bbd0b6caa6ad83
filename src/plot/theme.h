/* The colours of plots. */
#pragma once

typedef enum {
    PV_INK_BLUE, /* these six are the theme's traces */
    PV_INK_ORANGE,
    PV_INK_GREEN,
    PV_INK_PURPLE,
    PV_INK_YELLOW,
    PV_INK_SKY,
    PV_INK_TEXT,
    PV_INK_MUTED,
    PV_INK_FAINT,
    PV_INK_RAMP, /* one of an ordered family, by its `shade` */
} PvInk;

#define PV_TRACE_COLOUR_COUNT PV_INK_TEXT

/* Eight channels can be told apart. */
static inline PvInk pv_channel_ink(unsigned position)
{
    return (PvInk)(position % PV_INK_FAINT);
}

typedef struct {
    double red;
    double green;
    double blue;
    double alpha;
} PvColour;

typedef struct {
    PvColour background;
    PvColour ink;   /* readouts and titles */
    PvColour muted; /* axis labels */
    PvColour major_grid;
    PvColour minor_grid;
    PvColour warning;
    PvColour traces[PV_TRACE_COLOUR_COUNT];
} PvTheme;

extern const PvTheme pv_theme_light;
extern const PvTheme pv_theme_dark;

PvColour pv_ink_colour(const PvTheme *theme, PvInk ink, double shade);

PvColour pv_colour_faded(PvColour colour, double alpha);

/* The opaque colour that `top` gives over the opaque `bottom`. */
PvColour pv_colour_over(PvColour top, PvColour bottom);
