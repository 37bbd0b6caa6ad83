/* The colours of plots. */
#pragma once

/* The first two trace colours are the channels'. A thing has the same colour in every plot. */
enum {
    PV_COLOUR_FIT = 1,
    PV_COLOUR_FILTERED = 2,
    PV_COLOUR_MODEL = 3,
    PV_TRACE_COLOUR_COUNT = 6,
    PV_COLOUR_OFF = 1, /* out of tune, and in tune */
    PV_COLOUR_GOOD = 2
};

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

PvColour pv_colour_faded(PvColour colour, double alpha);

/* The opaque colour that `top` gives over the opaque `bottom`. */
PvColour pv_colour_over(PvColour top, PvColour bottom);
