/* What makes a frequency axis musical: a keyboard beside it, a stave behind it, the harmonics of
 * the cursor, and a tilt. The axis may be either of a frame's. */
#pragma once

#include "acoustics/note.h"
#include "plot/frame.h"

#define PV_TILT_MAX_DB 6.0
#define PV_TILT_PIVOT_HZ 1000.0

/* Zeros are a plain axis. */
typedef struct {
    bool keyboard;
    bool harmonics;
    double tilt_db;      /* per octave; it changes only what is drawn */
    double reference_hz; /* A4, or 0 for 440 */
} PvMusicStyle;

double pv_tilt_db(double db_per_octave, double frequency_hz);

/* `title`, and the tilt if there is one. The caller frees it. */
char *pv_tilted_title(const char *title, double db_per_octave);

/* Takes a strip from the area, if the style has a keyboard. */
void pv_keyboard_reserve(PvFrame *frame, const PvCanvas *canvas, PvAxisId axis, PvMusicStyle style);

/* Each draws nothing unless the style asks for it. `marked_hz` may be NaN. */
void pv_keyboard_draw(const PvFrame *frame, const PvCanvas *canvas, PvAxisId axis,
                      PvMusicStyle style, double marked_hz);
void pv_harmonics_draw(const PvFrame *frame, const PvCanvas *canvas, PvAxisId axis,
                       PvMusicStyle style, double marked_hz, PvColour colour);

/* Paints all of the bounds, and rules and labels y in notes. Black keys are shaded, and each note
 * has a line where it is in tune. */
void pv_stave_draw(const PvFrame *frame, const PvCanvas *canvas, PvTuning tuning);
