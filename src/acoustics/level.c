#include "acoustics/level.h"

#include <glib.h>

#define CLASSES_PER_DB 100
#define LOWEST_DBFS (-200.0) /* this class stands for silence */
#define LEAST_SQUARE 1e-40   /* under it, a detector falls to silence */

PvTally pv_tally_join(PvTally first, PvTally second)
{
    return (PvTally){first.frames + second.frames, first.energy + second.energy,
                     fmax(first.fast_max, second.fast_max), fmax(first.slow_max, second.slow_max),
                     fmax(first.peak, second.peak)};
}

double pv_tally_leq_dbfs(PvTally tally)
{
    return pv_level_dbfs(tally.energy / (double)tally.frames);
}

PvDetector pv_detector_make(double sample_rate_hz)
{
    return (PvDetector){.fast_step = pv_time_weighting_step(PV_FAST_S, sample_rate_hz),
                        .slow_step = pv_time_weighting_step(PV_SLOW_S, sample_rate_hz)};
}

PvTally pv_detector_process(PvDetector *detector, PvSamples samples, PvTally tally)
{
    tally.frames += samples.count;
    double fast = detector->fast;
    double slow = detector->slow;
    for (size_t j = 0; j < samples.count; j++) {
        const double square = samples.values[j] * samples.values[j];
        fast += detector->fast_step * (square - fast);
        slow += detector->slow_step * (square - slow);
        tally.energy += square;
        tally.fast_max = MAX(tally.fast_max, fast);
        tally.slow_max = MAX(tally.slow_max, slow);
        tally.peak = MAX(tally.peak, square);
    }
    detector->fast = fast > LEAST_SQUARE ? fast : 0;
    detector->slow = slow > LEAST_SQUARE ? slow : 0;
    return tally;
}

void pv_level_counts_add(PvLevelCounts *counts, double level_dbfs)
{
    /* Rounded down, so that no percentile lies above the maximum. */
    const double place = floor((level_dbfs - LOWEST_DBFS) * CLASSES_PER_DB);
    counts->counts[(size_t)CLAMP(place, 0, PV_LEVEL_CLASSES - 1)]++;
    counts->total++;
}

double pv_level_exceeded_dbfs(const PvLevelCounts *counts, double percent)
{
    if (counts->total == 0)
        return (double)NAN;
    size_t class = PV_LEVEL_CLASSES - 1;
    for (uint64_t above = counts->counts[class];
         class > 0 && (double)above < percent / 100 * (double)counts->total;)
        above += counts->counts[--class];
    return class > 0 ? ((double)class + LOWEST_DBFS * CLASSES_PER_DB) / CLASSES_PER_DB : -HUGE_VAL;
}
