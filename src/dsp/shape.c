#include "dsp/shape.h"

#include "base/vector.h"
#include "dsp/fft.h"
#include "dsp/thirds.h"

#include <stdlib.h>

#define PHASES (PV_SHAPE_STEPS_MAX / PV_THIRDS)
#define WIDEST_BAND_BINS 15

/* The lags fill two thirds of what the thirds could hold. The rest lets a tapered sinc of this
 * reach err by under 10⁻¹² of the largest value that it covers. */
#define REACH 28
#define TAPS (2 * REACH)
#define TAPER (G_PI * REACH / PV_THIRDS)
#define TRUSTED_SHARE 1e-10

typedef struct {
    double taps[PHASES][TAPS];
} Kernel;

static const Kernel *kernel(void)
{
    static Kernel table;
    static gsize made;
    if (!g_once_init_enter(&made))
        return &table;
    for (int phase = 1; phase < PHASES; phase++) {
        for (int tap = 0; tap < TAPS; tap++) {
            const double x = tap - (REACH - 1) - (double)phase * PV_THIRDS / PV_SHAPE_STEPS_MAX;
            table.taps[phase][tap] =
                sin(G_PI * x) / (G_PI * x) * exp(TAPER * (sqrt(1 - x * x / (REACH * REACH)) - 1));
        }
    }
    g_once_init_leave(&made, 1);
    return &table;
}

/* The spectrum is even, and repeats every N bins. */
static double third_at(PvShape shape, long third)
{
    const size_t period = PV_THIRDS * shape.size;
    const size_t turned = (size_t)labs(third) % period;
    const size_t index = MIN(turned, period - turned);
    return shape.thirds[index % PV_THIRDS * pv_fft_bin_count(shape.size) + index / PV_THIRDS];
}

/* A cubic through the amplitudes of the four nearest, between at[0] and at[1]. */
static double envelope(const double *at, double t)
{
    const double amplitude =
        -t * (t - 1) * (t - 2) / 6 * sqrt(at[-1]) + (t + 1) * (t - 1) * (t - 2) / 2 * sqrt(at[0]) -
        (t + 1) * t * (t - 2) / 2 * sqrt(at[1]) + (t + 1) * t * (t - 1) / 6 * sqrt(at[2]);
    return amplitude * amplitude;
}

PV_VECTORISED static double filter(const double *values, const double *taps)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int tap = 0; tap < TAPS; tap++)
        sum += values[tap] * taps[tap];
    return sum;
}

/* Adds the unsmoothed values from `bin` to the next, each times a weight that runs between two. */
static void add_interval(PvShape shape, long bin, size_t steps, const double weights[static 2],
                         double *power)
{
    double near[TAPS + PV_THIRDS];
    double largest = 0;
    for (int i = 0; i < TAPS + PV_THIRDS; i++) {
        near[i] = third_at(shape, PV_THIRDS * bin + i - (REACH - 1));
        largest = MAX(largest, near[i]);
    }

    for (size_t i = 0; i <= steps; i++) {
        const size_t place = i * PV_SHAPE_STEPS_MAX / steps;
        const size_t phase = place % PHASES;
        const double *first = near + place / PHASES;
        const double *at = first + REACH - 1;
        double value = at[0];
        if (phase > 0 && shape.kind == PV_SHAPE_MEAN && MAX(at[0], at[1]) > TRUSTED_SHARE * largest)
            value = fmax(filter(first, kernel()->taps[phase]), 0);
        else if (phase > 0)
            value = envelope(at, (double)phase * PV_THIRDS / PV_SHAPE_STEPS_MAX);
        power[i] += value * (weights[0] + (weights[1] - weights[0]) * (double)i / (double)steps);
    }
}

static double share_of(PvBinBand band, long bin)
{
    return bin >= (long)band.first && bin < (long)band.end ? 1 / (double)(band.end - band.first)
                                                           : 0;
}

bool pv_shape_trace(PvShape shape, const double *bins, size_t bin, size_t steps, double *power)
{
    const size_t bin_count = pv_fft_bin_count(shape.size);
    const PvBinBand from = pv_smoothing_band(shape.smoothing, bin, bin_count);
    const PvBinBand to = pv_smoothing_band(shape.smoothing, bin + 1, bin_count);
    if (!shape.thirds || to.end - from.first > WIDEST_BAND_BINS + 1)
        return false;

    /* This bin's band slides up as it fades out, and the next one's slides in from below. */
    for (size_t i = 0; i <= steps; i++)
        power[i] = 0;
    for (long k = (long)from.first - 1; k < (long)to.end; k++) {
        const double weights[] = {share_of(from, k), share_of(to, k + 1)};
        if (weights[0] > 0 || weights[1] > 0)
            add_interval(shape, k, steps, weights, power);
    }

    const double first = power[0] > 0 ? bins[bin] / power[0] : 1;
    const double last = power[steps] > 0 ? bins[bin + 1] / power[steps] : 1;
    for (size_t i = 0; i <= steps; i++)
        power[i] *= first + (last - first) * (double)i / (double)steps;
    return true;
}
