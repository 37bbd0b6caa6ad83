#include "acoustics/pitch.h"

#include "dsp/decimator.h"

/* The short stretch answers quickly. Only the long one separates the partials of a low note. */
#define SHORT_S 0.085
#define LONG_S 0.3
#define LONG_EVERY_STEPS 3
#define SHORT_LOWEST_HZ (PV_SINUSOID_SPACING_CYCLES / SHORT_S)
#define BASS_HZ 78.0 /* just under E2 */

#define FASTEST_RATE_HZ 64000
#define MOST_HALVINGS 4

/* Steps that agree on a pitch add what their confidence has over the least. It is believed at this
 * sum: after three steps if it is clear, and later if it is doubtful. */
#define LEAST_CONFIDENCE 0.3
#define CREDIT_NEEDED 1.5
#define GREATEST_STEP_CENTS 80

/* By how much confidence the long stretch is favoured in the bass, and the short one above it. */
#define BASS_MARGIN 0.02
#define TREBLE_MARGIN 0.1
#define CLEAR_CONFIDENCE 0.6

/* The long stretch may still hold a note that has ended. */
#define LEAST_RECENT_POWER 0.01

typedef struct {
    size_t count;
    PvSinusoidFinder *finder;
} Stretch;

struct PvPitchTracker {
    double rate_hz; /* after halving */
    unsigned halvings;
    PvDecimator decimators[MOST_HALVINGS];
    double *scratch;
    PvHistory history;
    Stretch brief;
    Stretch extended;
    uint64_t steps;

    PvComb slow; /* the long stretch's latest */
    PvComb comb;
    double credit;
};

static Stretch stretch_make(double seconds, double rate_hz)
{
    const size_t count = (size_t)(seconds * rate_hz);
    return (Stretch){count, pv_sinusoid_finder_new(count, rate_hz)};
}

PvPitchTracker *pv_pitch_tracker_new(double sample_rate_hz, size_t most_written)
{
    PvPitchTracker *tracker = g_new0(PvPitchTracker, 1);
    tracker->rate_hz = sample_rate_hz;
    while (tracker->rate_hz > FASTEST_RATE_HZ && tracker->halvings < MOST_HALVINGS) {
        tracker->decimators[tracker->halvings++] = pv_decimator_make(most_written);
        tracker->rate_hz /= 2;
    }
    tracker->scratch = g_new(double, most_written);
    tracker->brief = stretch_make(SHORT_S, tracker->rate_hz);
    tracker->extended = stretch_make(LONG_S, tracker->rate_hz);
    tracker->history = pv_history_make(tracker->extended.count, most_written);
    return tracker;
}

void pv_pitch_tracker_free(PvPitchTracker *tracker)
{
    for (unsigned i = 0; i < tracker->halvings; i++)
        pv_decimator_clear(&tracker->decimators[i]);
    g_free(tracker->scratch);
    pv_history_clear(&tracker->history);
    pv_sinusoid_finder_free(tracker->brief.finder);
    pv_sinusoid_finder_free(tracker->extended.finder);
    g_free(tracker);
}

void pv_pitch_tracker_write(PvPitchTracker *tracker, PvSamples samples)
{
    for (unsigned i = 0; i < tracker->halvings; i++)
        samples = pv_decimator_process(&tracker->decimators[i], samples, tracker->scratch);
    pv_history_write(&tracker->history, samples);
}

static PvSamples samples_of(const PvPitchTracker *tracker, Stretch stretch, int64_t end)
{
    return (PvSamples){pv_history_from(&tracker->history, end - (int64_t)stretch.count),
                       stretch.count};
}

static PvComb fit(const PvPitchTracker *tracker, Stretch stretch, int64_t end, double lowest_hz)
{
    PvSinusoids sinusoids;
    pv_sinusoids_find(stretch.finder, samples_of(tracker, stretch, end).values, &sinusoids);
    return pv_comb_fit(&sinusoids, lowest_hz, PV_PITCH_HIGHEST_HZ);
}

static double power_of(PvSamples samples)
{
    return pv_samples_energy(samples) / (double)samples.count;
}

static bool continues(const PvPitchTracker *tracker, const PvComb *comb)
{
    return fabs(pv_cents_between(tracker->comb.frequency_hz, comb->frequency_hz)) <
           GREATEST_STEP_CENTS;
}

static PvComb choose(const PvPitchTracker *tracker, int64_t end)
{
    const PvComb quick = fit(tracker, tracker->brief, end, SHORT_LOWEST_HZ);
    const PvComb slow = tracker->slow;
    if (power_of(samples_of(tracker, tracker->brief, end)) <
        LEAST_RECENT_POWER * power_of(samples_of(tracker, tracker->extended, end)))
        return quick;

    /* In the bass the short stretch may take an overtone for the note, but not a neighbour. */
    const bool stepped_up =
        quick.frequency_hz >= BASS_HZ && quick.frequency_hz < 1.4 * slow.frequency_hz;
    if (slow.frequency_hz < BASS_HZ && !stepped_up)
        return quick.confidence > slow.confidence + BASS_MARGIN ? quick : slow;
    const double needed = tracker->credit >= CREDIT_NEEDED && continues(tracker, &quick)
                              ? LEAST_CONFIDENCE
                              : CLEAR_CONFIDENCE;
    return quick.confidence > fmin(slow.confidence - TREBLE_MARGIN, needed) ? quick : slow;
}

bool pv_pitch_tracker_next(PvPitchTracker *tracker, PvPitchPoint *point)
{
    const double time_s = (double)(tracker->steps + 1) / (1 / PV_PITCH_STEP_S);
    const int64_t end = llround(time_s * tracker->rate_hz);
    if (end > tracker->history.end)
        return false;
    if (tracker->steps++ % LONG_EVERY_STEPS == 0)
        tracker->slow = fit(tracker, tracker->extended, end, PV_PITCH_LOWEST_HZ);

    const PvComb comb = choose(tracker, end);
    const double margin = comb.confidence - LEAST_CONFIDENCE;
    tracker->credit = margin > 0 ? margin + (continues(tracker, &comb) ? tracker->credit : 0) : 0;
    tracker->comb = comb;

    *point = (PvPitchPoint){.time_s = time_s, .frequency_hz = (double)NAN};
    if (tracker->credit >= CREDIT_NEEDED) {
        point->frequency_hz = comb.frequency_hz;
        point->confidence = comb.confidence;
        for (size_t i = 0; i < PV_PARTIALS_MAX; i++)
            point->amplitude = hypot(point->amplitude, comb.partials[i].amplitude);
    }
    return true;
}

const PvSinusoid *pv_pitch_tracker_partials(const PvPitchTracker *tracker)
{
    return tracker->comb.partials;
}
