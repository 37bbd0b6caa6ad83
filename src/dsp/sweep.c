#include "dsp/sweep.h"

#include "base/error.h"
#include "dsp/biquad.h"
#include "dsp/fft.h"

#include <glib/gi18n.h>

#define HIGHEST_SHARE 0.46 /* of the sample rate */
#define LEAD_CYCLES 6.0    /* of the lowest frequency: the band's edge rings before the sound */
#define QUIET_BLOCK_S 0.05
#define LEAST_PROMINENCE 400.0  /* 26 dB; the peaks of noise alone reach 22 */
#define ARRIVAL_S 0.1           /* on each side of the strongest sample */
#define LEAST_ARRIVAL_SHARE 0.1 /* of an octave's mean power */

static double first_hz(PvSweep sweep)
{
    return sweep.low_hz / 3;
}

static double last_hz(PvSweep sweep, double sample_rate_hz)
{
    return fmin(1.2 * sweep.high_hz, 0.495 * sample_rate_hz);
}

/* Rises smoothly from 0 at `from` to 1 at `to`, which may be the lower. */
static double ramp(double value, double from, double to)
{
    return pow(sin(G_PI / 2 * CLAMP((value - from) / (to - from), 0, 1)), 2);
}

PvSweep pv_sweep_confine(PvSweep sweep, double sample_rate_hz)
{
    sweep.high_hz = fmin(sweep.high_hz, HIGHEST_SHARE * sample_rate_hz);
    return sweep;
}

double pv_sweep_at(PvSweep sweep, double sample_rate_hz, double time_s)
{
    /* f(t) = f₁ e^(t/L), and the phase is its integral. */
    const double first = first_hz(sweep);
    const double last = last_hz(sweep, sample_rate_hz);
    const double e_fold_s = sweep.duration_s / log(last / first);
    const double growth = expm1(fmin(time_s, sweep.duration_s) / e_fold_s);
    const double hz = first * (1 + growth);
    return ramp(hz, first, 0.75 * sweep.low_hz) * ramp(hz, last, sweep.high_hz) *
           sin(2 * G_PI * first * e_fold_s * growth);
}

/* Leaves `size` times the circular response in the samples of `y`. The band's edges have no phase
 * of their own. */
static void divide(PvSweep sweep, double rate_hz, PvFft *x, PvFft *y, size_t size)
{
    const double top_hz = sweep.high_hz + 0.8 * (last_hz(sweep, rate_hz) - sweep.high_hz);
    pv_fft_forward(x);
    pv_fft_forward(y);
    for (size_t k = 0; k < pv_fft_bin_count(size); k++) {
        const double hz = (double)k * rate_hz / (double)size;
        const double band =
            ramp(hz, sweep.low_hz / 2, sweep.low_hz) * ramp(hz, top_hz, sweep.high_hz);
        const double complex played = pv_fft_bins(x)[k];
        pv_fft_bins(y)[k] *= band * conj(played) / (pv_norm(played) + 1e-12);
    }
    pv_fft_inverse(y);
}

static double mean_power(PvSamples samples)
{
    return pv_samples_energy(samples) / (double)samples.count;
}

static double quietest_power(PvSamples samples, size_t block)
{
    double least = HUGE_VAL;
    for (size_t j = 0; j + block <= samples.count; j += block)
        least = fmin(least, mean_power((PvSamples){samples.values + j, block}));
    return least;
}

/* A response has its octaves at their loudest together, or else they hold steady noise. A bang, or
 * another sweep, comes out as a glide that visits them in turn. */
static bool arrives_together(PvSweep sweep, double rate_hz, PvSamples response, size_t peak)
{
    g_autofree double *band = g_new(double, response.count);
    const int octaves = (int)log2(sweep.high_hz / sweep.low_hz);
    int absent = 0;
    for (int i = 0; i < octaves; i++) {
        const double low_hz = ldexp(sweep.high_hz, -i - 1);
        PvCascade filter = pv_band_pass(3, low_hz / rate_hz, 2 * low_hz / rate_hz);
        pv_cascade_process(&filter, response.values, band, response.count);
        const size_t reach = (size_t)((ARRIVAL_S + 1 / low_hz) * rate_hz);
        const size_t first = peak - MIN(reach, peak);
        const PvSamples near = {band + first, MIN(peak + reach, response.count) - first};
        absent +=
            mean_power(near) < LEAST_ARRIVAL_SHARE * mean_power((PvSamples){band, response.count});
    }
    return 3 * absent <= octaves;
}

static bool was_heard(PvSweep sweep, double rate_hz, PvSamples response, size_t lead, size_t peak)
{
    /* What is louder well before the first lag is the rest of such a glide. */
    for (size_t j = 0; j < lead / 2; j++)
        if (fabs(response.values[j]) > fabs(response.values[peak]))
            return false;
    const size_t block = (size_t)ceil(fmax(QUIET_BLOCK_S, 1 / sweep.low_hz) * rate_hz);
    return pow(response.values[peak], 2) >
               LEAST_PROMINENCE * quietest_power(response, MIN(block, response.count)) &&
           arrives_together(sweep, rate_hz, response, peak);
}

GArray *pv_sweep_deconvolve(PvSweep sweep, double amplitude, PvSamples recording,
                            double sample_rate_hz, GError **error)
{
    const size_t length = (size_t)lround(sweep.duration_s * sample_rate_hz);
    const size_t lead = (size_t)(CLAMP(LEAD_CYCLES / sweep.low_hz, 0.1, 1) * sample_rate_hz);
    if (recording.count < length) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("the recording is shorter than the sweep of %g s"), sweep.duration_s);
        return NULL;
    }

    const size_t size = pv_fft_round_up(recording.count + length + lead);
    g_autoptr(PvFft) x = pv_fft_new(size);
    g_autoptr(PvFft) y = pv_fft_new_invertible(size);
    for (size_t j = 0; j < length; j++)
        pv_fft_samples(x)[j] = amplitude * (double)size *
                               pv_sweep_at(sweep, sample_rate_hz, (double)j / sample_rate_hz);
    memcpy(pv_fft_samples(y) + lead, recording.values, recording.count * sizeof(double));
    divide(sweep, sample_rate_hz, x, y, size);

    /* At later lags, the recording had stopped before the highest frequencies came. */
    const double *response = pv_fft_samples(y);
    const size_t end = recording.count - length + 2 * lead;
    size_t peak = lead;
    for (size_t j = lead; j <= end - lead; j++)
        peak = fabs(response[j]) > fabs(response[peak]) ? j : peak;
    if (!was_heard(sweep, sample_rate_hz, (PvSamples){response, end - lead + 1}, lead, peak)) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("the sweep was not heard above the noise. Check the input, its channel, the "
                      "output and the sweep’s settings"));
        return NULL;
    }
    const size_t last = MAX(end - lead, MIN(peak + lead, end));
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(double)), response + peak - lead,
                               (guint)(last - (peak - lead)));
}
