/* What a run of pitch points amounts to. Each is NaN where there is no pitch. */
#pragma once

#include "acoustics/pitch.h"

/* How long the steady pitch lasts over a gap, such as a consonant. */
#define PV_MELODY_HOLD_S 0.15

/* For a needle: the newest note, averaged over enough of its past to still a vibrato. */
double pv_melody_steady_hz(const PvPitchPoint *points, size_t count);

/* The middle pitch of the note that sounds longest, with loud moments counting for more. */
double pv_melody_sustained_hz(const PvPitchPoint *points, size_t count);
