#include "acoustics/distortion.h"

#include "acoustics/level.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort.h>
#include <math.h>

#define LOBE_CELLS 9.0 /* the first null is at √(1 + (β/π)²) = 8.3 */
#define NOISE_LOBES 3  /* the noise is read over this many half-lobes on each side */
#define MOST_NOISE_BINS 128
#define SEARCH_SHARE 0.03

#define TONE_PROMINENCE 20.0 /* its power over that of the noise in its lobe */
#define MOST_OTHER 100.0     /* the power of another bin over the tone's */

/* Bins from `first` up to `end`. */
typedef struct {
    size_t first;
    size_t end;
} Span;

static Span span_of(const PvSpectrum *spectrum, double low, double high)
{
    const double bins = (double)spectrum->bin_count;
    return (Span){(size_t)CLAMP(ceil(low), 0, bins), (size_t)CLAMP(floor(high) + 1, 0, bins)};
}

static double bin_power(const PvSpectrum *spectrum, size_t bin)
{
    return spectrum->power[bin] * pv_spectrum_scale(spectrum, PV_UNIT_POWER, bin);
}

static double power_in(const PvSpectrum *spectrum, Span span)
{
    double sum = 0;
    for (size_t k = span.first; k < span.end; k++)
        sum += bin_power(spectrum, k);
    return sum;
}

/* A bin's mean power beside a lobe, from the median, which other tones do not move. `reach` stops
 * it short of the next harmonic. */
static double noise_beside(const PvSpectrum *spectrum, double centre, double lobe, double reach)
{
    double values[MOST_NOISE_BINS];
    size_t count = 0;
    const Span span = span_of(spectrum, fmax(centre - reach, lobe), centre + reach);
    for (size_t k = span.first; k < span.end; k += 1 + (span.end - span.first) / MOST_NOISE_BINS)
        if (fabs((double)k - centre) > lobe)
            values[count++] = bin_power(spectrum, k);
    gsl_sort(values, 1, count);

    /* χ² with ν degrees of freedom has its median near ν(1 − 2/9ν)³. */
    const double freedom = pv_degrees_of_freedom(&spectrum->covariance, 1);
    return count > 0 ? values[count / 2] / pow(1 - 2 / (9 * freedom), 3) : 0;
}

/* By how many times a harmonic's lobe must exceed the noise. Averaging steadies both. */
static double harmonic_prominence(const PvSpectrum *spectrum)
{
    return fmax(2, 1 + 4 * sqrt(2 / pv_degrees_of_freedom(&spectrum->covariance, 1)));
}

static size_t strongest_bin(const PvSpectrum *spectrum, Span search)
{
    size_t peak = MIN(search.first, spectrum->bin_count - 1);
    for (size_t k = search.first; k < search.end; k++)
        peak = spectrum->power[k] > spectrum->power[peak] ? k : peak;
    return peak;
}

/* In bins. */
static double centroid_around(const PvSpectrum *spectrum, size_t peak, double lobe)
{
    const Span span = span_of(spectrum, fmax((double)peak - lobe, lobe), (double)peak + lobe);
    double moment = 0;
    for (size_t k = span.first; k < span.end; k++)
        moment += (double)k * bin_power(spectrum, k);
    return moment / power_in(spectrum, span);
}

static void add_harmonics(PvDistortion *distortion, const PvSpectrum *spectrum, double tone,
                          double lobe)
{
    const double bin_hz = pv_spectrum_bin_width_hz(spectrum);
    const double reach = fmin((1 + NOISE_LOBES) * lobe, tone - lobe);
    const double prominence = harmonic_prominence(spectrum);
    double fundamental = 0;
    size_t counted = 0;
    double found = 0;
    double hidden = 0;
    for (int h = 1; h == 1 || h * tone * bin_hz <= distortion->high_hz * (1 + 1e-9); h++) {
        const Span span = span_of(spectrum, h * tone - lobe, h * tone + lobe);
        const double power = power_in(spectrum, span);
        const double noise =
            noise_beside(spectrum, h * tone, lobe, reach) * (double)(span.end - span.first);
        const bool stands_out = power > prominence * noise;
        const PvHarmonic harmonic = {h * tone * bin_hz,
                                     stands_out ? pv_level_dbfs(power - noise) : (double)NAN,
                                     pv_level_dbfs(noise)};
        g_array_append_val(distortion->harmonics, harmonic);
        if (h == 1) {
            fundamental = power - noise;
        } else if (harmonic.frequency_hz >= distortion->low_hz * (1 - 1e-9)) {
            counted++;
            found += stands_out ? power - noise : 0;
            hidden += stands_out ? 0 : power;
        }
    }
    distortion->thd_is_bound = found == 0 && counted > 0;
    if (counted > 0)
        distortion->thd = sqrt((found > 0 ? found : hidden) / fundamental);
}

/* The power in the bandwidth without the tone. A harmonic on an edge counts whole, as in the THD.
 */
static double residual_power(const PvSpectrum *spectrum, const PvDistortion *distortion,
                             double tone, double lobe)
{
    const double low = distortion->low_hz / pv_spectrum_bin_width_hz(spectrum);
    const double high = distortion->high_hz / pv_spectrum_bin_width_hz(spectrum);
    const double first = ceil(low / tone * (1 - 1e-9)) * tone;
    const double last = distortion->harmonics->len * tone;
    const Span band = span_of(spectrum, fmin(low, first - lobe), fmax(high, last + lobe));
    const Span notch = span_of(spectrum, tone - lobe, tone + lobe);
    return power_in(spectrum, (Span){band.first, MIN(notch.first, band.end)}) +
           power_in(spectrum, (Span){MAX(notch.end, band.first), band.end});
}

PvDistortion pv_distortion_measure(const PvSpectrum *spectrum, PvDistortionRequest request)
{
    const double bin_hz = pv_spectrum_bin_width_hz(spectrum);
    const double lobe = LOBE_CELLS * (double)spectrum->size / (double)spectrum->length;
    PvDistortion distortion = {.low_hz = fmax(request.low_hz, lobe * bin_hz), /* clear of DC */
                               .high_hz = fmin(request.high_hz, spectrum->sample_rate_hz / 2),
                               .harmonics = g_array_new(FALSE, FALSE, sizeof(PvHarmonic)),
                               .thd = (double)NAN,
                               .thdn = (double)NAN,
                               .sinad_db = (double)NAN};
    const Span band = span_of(spectrum, distortion.low_hz / bin_hz, distortion.high_hz / bin_hz);
    const double wanted = request.fundamental_hz / bin_hz;
    const double slack = SEARCH_SHARE * wanted + 1;
    const size_t strongest = strongest_bin(spectrum, band);
    const size_t peak =
        wanted > 0 ? strongest_bin(spectrum, span_of(spectrum, wanted - slack, wanted + slack))
                   : strongest;
    const size_t highest = strongest_bin(spectrum, span_of(spectrum, lobe, HUGE_VAL));
    const double tone = centroid_around(spectrum, peak, lobe);
    if (spectrum->power[strongest] > MOST_OTHER * spectrum->power[peak])
        distortion.rival_hz = centroid_around(spectrum, strongest, lobe) * bin_hz;
    if (isnan(tone)) {
        distortion.refusal = _("There is no tone in the bandwidth.");
        return distortion;
    }

    const double fundamental = power_in(spectrum, span_of(spectrum, tone - lobe, tone + lobe));
    const double noise = 2 * lobe * noise_beside(spectrum, tone, lobe, (1 + NOISE_LOBES) * lobe);
    if (wanted <= 0 && spectrum->power[highest] > MOST_OTHER * spectrum->power[peak])
        distortion.refusal = _("The strongest sound is outside the bandwidth.");
    else if (fundamental <= TONE_PROMINENCE * noise)
        distortion.refusal = _("No tone stands out of the noise.");
    else if (tone < 2.2 * lobe)
        distortion.refusal =
            _("The tone is too low to be told from its harmonics in so short a segment.");
    else if (tone + lobe > (double)spectrum->size / 2)
        distortion.refusal = _("The tone is too close to half the sample rate.");
    if (distortion.refusal)
        return distortion;

    add_harmonics(&distortion, spectrum, tone, lobe);
    const double rest = residual_power(spectrum, &distortion, tone, lobe);
    distortion.thdn = sqrt(rest / fundamental);
    distortion.sinad_db = 10 * log10(1 + fundamental / rest);
    return distortion;
}
