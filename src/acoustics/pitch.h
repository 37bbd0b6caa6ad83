/* Follows the pitch of one voice or instrument. It gives the same points however the stream is cut.
 * Only making a tracker allocates.
 *
 *     pv_pitch_tracker_write(tracker, samples);
 *     while (pv_pitch_tracker_next(tracker, &point))
 *         use(point);
 */
#pragma once

#include "acoustics/comb.h"
#include "dsp/samples.h"

#include <stdbool.h>

#define PV_PITCH_LOWEST_HZ 25.0
#define PV_PITCH_HIGHEST_HZ 5000.0
#define PV_PITCH_STEP_S 0.01
#define PV_PITCH_LEAST_RATE_HZ 1000

typedef struct {
    double time_s;       /* how much of the stream had been heard */
    double frequency_hz; /* NaN where there is no pitch */
    double confidence;   /* from 0 to 1 */
    double amplitude;    /* of all its partials together */
} PvPitchPoint;

typedef struct PvPitchTracker PvPitchTracker;

PvPitchTracker *pv_pitch_tracker_new(double sample_rate_hz, size_t most_written);
void pv_pitch_tracker_free(PvPitchTracker *tracker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPitchTracker, pv_pitch_tracker_free)

/* The samples are finite. */
void pv_pitch_tracker_write(PvPitchTracker *tracker, PvSamples samples);
bool pv_pitch_tracker_next(PvPitchTracker *tracker, PvPitchPoint *point);

/* The PV_PARTIALS_MAX partials of the last point, if it had a pitch. */
const PvSinusoid *pv_pitch_tracker_partials(const PvPitchTracker *tracker);

static inline double pv_cents_between(double from_hz, double to_hz)
{
    return 1200 * log2(to_hz / from_hz);
}
