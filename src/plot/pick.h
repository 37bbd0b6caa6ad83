/* What is read off a chart for one view of it and one place of the cursor. */
#pragma once

#include "plot/reading.h"

#define PV_PEAK_LABELS_MAX 20

typedef struct {
    PvPoint at; /* where the cursor has settled, on the axes. Each may be NaN */
    PvInk ink;  /* of its marker, with the shade */
    double shade;
    bool has_reading;
    PvReading reading; /* written above the area, with or without a cursor */
    char *text;        /* or else this; without a cursor it is only spoken. It may be NULL */
    size_t peak_count;
    PvReading peaks[PV_PEAK_LABELS_MAX]; /* to label, the most important first */
} PvPick;

static inline void pv_pick_clear(PvPick *pick)
{
    g_clear_pointer(&pick->text, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvPick, pv_pick_clear)
