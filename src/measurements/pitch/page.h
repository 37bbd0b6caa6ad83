/* Pitch over time, on a stave of semitones. The y axis is logarithmic, in hertz. */
#pragma once

#include "measurements/pitch/analyzer.h"
#include "plot/page.h"

typedef struct {
    PvResult *result; /* or NULL */
    double shift_s;   /* added to its times, to put them on the axis */
    PvTuning tuning;
} PvPitchScene;

/* The range that holds the pitches in a range of time, but for strays. False if there are none. */
bool pv_pitch_fit(const PvPitchScene *scene, PvAxis time, PvAxis *frequency);

/* Of the points in that range of time, thinned if there are far more than a screen has pixels.
 * Each of these takes a reference of its own. */
PvChart *pv_pitch_chart(const PvPitchScene *scene, PvAxis time, PvAxis frequency);
PvPage *pv_pitch_page(PvResult *result, PvTuning tuning);
