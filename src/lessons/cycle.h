/* One period of a wave between 0 and 1, for the lesson on Fourier series: a classic shape, one that
 * the user draws, or a cycle of a sound. A `turn` is x/2π. */
#pragma once

#include "lessons/lesson.h"

#define PV_CYCLE_PIECES 256

typedef enum {
    PV_CYCLE_SAWTOOTH,
    PV_CYCLE_SQUARE,
    PV_CYCLE_TRIANGLE,
    PV_CYCLE_DRAWN,
} PvCycleShape;

typedef struct {
    PvCycleShape shape;
    double knots[PV_CYCLE_PIECES + 1]; /* a drawn wave runs straight between them */
} PvCycle;

/* The points are the drawing. Until there is one, a drawn wave is a hump. */
PvCycle pv_cycle_make(PvCycleShape shape, const PvLessonState *state);

/* One cycle, scaled to fill 0 to 1. False, and a level wave, if the sound has no pitch. */
bool pv_cycle_from_sound(PvSamples sound, PvCycle *wave);

/* At turns 0 and 1 it is the limit from within, and at a jump between them the midpoint. */
double pv_cycle_at(const PvCycle *wave, double turn);

/* At turns j/count of the repeating wave, with the midpoint at any jump. The caller frees them. */
double *pv_cycle_sample(const PvCycle *wave, size_t count);

/* Draws at (turn, value) over the drawn wave, and keeps the result as the points. */
void pv_cycle_draw(PvLessonState *state, PvEditKind kind, PvPoint at);
