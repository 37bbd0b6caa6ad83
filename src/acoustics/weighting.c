#include "acoustics/weighting.h"

#include "dsp/biquad.h"
#include "dsp/history.h"
#include "dsp/minimum-phase.h"

#include <glib.h>

/* The poles, in hertz. The outer two are double, and C lacks the inner two. */
#define POLE_1 20.598997
#define POLE_2 107.65265
#define POLE_3 737.86223
#define POLE_4 12194.217

#define DESIGN_SIZE 4096
#define LEAST_TAPS 32
#define TAPS_S 0.0004 /* thirty time constants of the highest pole */

const char *const pv_weighting_names[] = {"A", "C", "Z", NULL};

/* The bilinear transform serves for the low poles, but would bend the treble by decibels. A short
 * FIR filter gives the high pole, and whatever else the recursive part lacks of the true curve. */
struct PvWeightingFilter {
    PvCascade high_pass;
    PvHistory history;
    double *taps; /* NULL for Z */
    size_t tap_count;
};

static double analogue_gain(PvWeighting weighting, double hz)
{
    const double c = pow(hz / hypot(hz, POLE_1) / hypot(hz, POLE_4), 2);
    return weighting == PV_WEIGHTING_C ? c : c * hz * hz / (hypot(hz, POLE_2) * hypot(hz, POLE_3));
}

static void add_high_pass(PvCascade *cascade, double first_hz, double second_hz, double rate_hz)
{
    const double p = G_PI * first_hz / rate_hz;
    const double q = G_PI * second_hz / rate_hz;
    pv_cascade_add(cascade, (const double[]){0, 0, 1}, (const double[]){p * q, p + q, 1});
}

PvWeightingFilter *pv_weighting_filter_new(PvWeighting weighting, double sample_rate_hz,
                                           size_t most_written)
{
    PvWeightingFilter *filter = g_new0(PvWeightingFilter, 1);
    if (weighting == PV_WEIGHTING_Z)
        return filter;
    add_high_pass(&filter->high_pass, POLE_1, POLE_1, sample_rate_hz);
    if (weighting == PV_WEIGHTING_A)
        add_high_pass(&filter->high_pass, POLE_2, POLE_3, sample_rate_hz);

    double lacking_db[DESIGN_SIZE / 2 + 1];
    for (size_t k = 0; k <= DESIGN_SIZE / 2; k++) {
        const double cycles = fmax((double)k, 0.1) / DESIGN_SIZE; /* both are zero at DC */
        lacking_db[k] = 20 * log10(analogue_gain(weighting, cycles * sample_rate_hz) /
                                   analogue_gain(weighting, 1000) /
                                   cabs(pv_cascade_response(&filter->high_pass, cycles)));
    }
    filter->taps = pv_minimum_phase(lacking_db, DESIGN_SIZE);
    filter->tap_count = (size_t)fmax(LEAST_TAPS, TAPS_S * sample_rate_hz);
    filter->history = pv_history_make(filter->tap_count, most_written);
    return filter;
}

void pv_weighting_filter_free(PvWeightingFilter *filter)
{
    pv_history_clear(&filter->history);
    g_free(filter->taps);
    g_free(filter);
}

void pv_weighting_filter_process(PvWeightingFilter *filter, double *samples, size_t count)
{
    if (!filter->taps)
        return;
    pv_cascade_process(&filter->high_pass, samples, samples, count);
    pv_history_write(&filter->history, (PvSamples){samples, count});
    for (size_t m = 0; m < filter->tap_count; m++) {
        const double *delayed =
            pv_history_from(&filter->history, filter->history.end - (int64_t)(count + m));
        for (size_t j = 0; j < count; j++)
            samples[j] = (m > 0 ? samples[j] : 0) + filter->taps[m] * delayed[j];
    }
}
