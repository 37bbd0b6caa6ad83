/* The face of the tuner: the note, a needle and a strobe; and the list of the note's partials.
 * Each paints all of its bounds, and takes a `result` of NULL as having no pitch. */
#pragma once

#include "acoustics/note.h"
#include "measurements/pitch/analyzer.h"
#include "plot/canvas.h"

#define PV_TUNER_HEIGHT_EM 15.5
#define PV_PARTIALS_WIDTH_EM 14.5
#define PV_IN_TUNE_CENTS 3.0

/* `drift` is the note's error summed over time, in cents times seconds. It places the strobe. */
void pv_tuner_draw(const PvPitchResult *result, PvTuning tuning, double drift,
                   const PvCanvas *canvas, PvRect bounds);

void pv_partials_draw(const PvPitchResult *result, const PvCanvas *canvas, PvRect bounds);

/* The same in words, such as "A4, +1.2 cents, 440.31 Hz". The caller frees them. */
char *pv_partials_text(const PvPitchResult *result);
char *pv_tuner_text(const PvPitchResult *result, PvTuning tuning);
