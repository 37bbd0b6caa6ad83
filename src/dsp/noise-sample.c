#include "dsp/noise-sample.h"

#include "dsp/smoothing.h"
#include "dsp/welch.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

#define MEDIAN_BINS 12
#define FALSE_LINE 1e-4

/* Smoothing shaves the narrow humps of an engine or a cabin, which may hold most of the noise. They
 * are kept, with room for their swelling. */
#define FALSE_HUMP 1e-2
#define HUMP_ROOM 1.5

static double local_median(const PvSpectrum *spectrum, size_t bin)
{
    /* Symmetric even at the ends, so that a steep floor is its own median. */
    const size_t reach = MIN(MEDIAN_BINS, MIN(bin, spectrum->bin_count - 1 - bin));
    double around[2 * MEDIAN_BINS + 1];
    memcpy(around, spectrum->power + bin - reach, (2 * reach + 1) * sizeof *around);
    return gsl_stats_select(around, 1, 2 * reach + 1, reach);
}

void pv_noise_from_sample(PvSamples sample, size_t size, double *noise)
{
    PvWelchSettings settings = pv_welch_settings_default();
    settings.size = size;
    settings.overlap_percent = 75;
    g_autoptr(PvWelch) welch = pv_welch_new(&settings, 1, NULL);
    pv_welch_push(welch, sample.values, sample.count);
    g_autoptr(PvSpectrum) spectrum = pv_welch_spectrum(welch);

    const double degrees = pv_degrees_of_freedom(&spectrum->covariance, 1);
    const double line_ratio =
        pv_chi_squared_quantile(1 - FALSE_LINE, degrees) / pv_chi_squared_quantile(0.5, degrees);
    g_autofree double *broad = g_new(double, spectrum->bin_count);
    for (size_t k = 0; k < spectrum->bin_count; k++) {
        const double median = local_median(spectrum, k);
        broad[k] = spectrum->power[k] > line_ratio * median ? median : spectrum->power[k];
    }

    pv_smooth((PvSmoothing){PV_SMOOTHING_OCTAVE, 3}, broad, noise, spectrum->bin_count);
    const double hump_ratio = pv_chi_squared_quantile(1 - FALSE_HUMP, degrees);
    for (size_t k = 0; k < spectrum->bin_count; k++) {
        const double power = spectrum->power[k];
        noise[k] = (power > hump_ratio * noise[k] ? HUMP_ROOM * power : noise[k]) /
                   spectrum->window.sum_squares;
    }
}
