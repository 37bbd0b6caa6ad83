/* Frequencies as notes of equal temperament, with A4 at 440 Hz. */
#pragma once

#include <stdbool.h>

typedef struct {
    char name[8]; /* as "C#4"; middle C is C4 */
    double cents; /* from −50 to 50 */
} PvNote;

/* False below C−1 (8.2 Hz), where notes have no names. */
bool pv_note_nearest(double frequency_hz, PvNote *note);
