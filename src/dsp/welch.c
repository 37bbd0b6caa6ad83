#include "dsp/welch.h"

#include "base/vector.h"
#include "dsp/fft.h"
#include "dsp/periodograms.h"
#include "dsp/thirds.h"

/* Leaves room to add up any number of segments without overflow. */
#define LARGEST_POWER 1e280

struct PvWelch {
    PvPowerSink sink;
    PvWelchSettings settings;
    double sample_rate_hz;
    size_t bin_count;
    size_t value_count; /* of a periodogram: the bins, or their thirds */
    size_t lag_count;

    double *weights;
    PvWindowSums sums;
    PvLobes *lobes;
    PvOverlapCorrelation *correlation;

    PvPeriodograms *periodograms;
    uint64_t segments;
    uint64_t early_pushes; /* before the first segment was whole */

    /* The sink's, and so to be read only once the periodograms have settled. */
    double *held;
    PvAverage *average;
    uint64_t skipped;
};

PV_VECTORISED static bool is_sound(const double *power, size_t count)
{
    size_t unsound = 0;
    for (size_t k = 0; k < count; k++)
        unsound += power[k] < LARGEST_POWER ? 0 : 1;
    return unsound == 0;
}

PV_VECTORISED static void hold_peaks(double *restrict held, const double *restrict power,
                                     size_t count)
{
    for (size_t k = 0; k < count; k++)
        held[k] = MAX(held[k], power[k]);
}

static void add_segment(PvPowerSink *sink, const double *power)
{
    PvWelch *welch = (PvWelch *)sink;
    if (!is_sound(power, welch->bin_count)) {
        welch->skipped++;
        pv_average_interrupt(welch->average);
        return;
    }
    pv_average_add(welch->average, power);
    if (welch->held)
        hold_peaks(welch->held, power, welch->value_count);
}

PvWelch *pv_welch_new(const PvWelchSettings *settings, double sample_rate_hz, GError **error)
{
    return pv_welch_new_threaded(settings, sample_rate_hz, 1, error);
}

PvWelch *pv_welch_new_threaded(const PvWelchSettings *settings, double sample_rate_hz,
                               unsigned threads, GError **error)
{
    if (!pv_welch_settings_check(settings, error))
        return NULL;

    const size_t size = settings->size;
    const size_t hop = pv_welch_settings_hop(settings, sample_rate_hz);
    PvWelch *welch = g_new0(PvWelch, 1);
    welch->settings = *settings;
    welch->sample_rate_hz = sample_rate_hz;
    welch->bin_count = pv_fft_bin_count(size);
    const bool in_thirds = pv_welch_settings_keep_shape(settings, sample_rate_hz);
    welch->value_count = (in_thirds ? PV_THIRDS : 1) * welch->bin_count;
    welch->lag_count = pv_overlap_lag_count(size, hop);

    welch->weights = g_new(double, size);
    pv_window_fill(settings->window, welch->weights, size);
    welch->sums = pv_window_sums(welch->weights, size);
    welch->lobes = pv_lobes_new(settings->window, size);
    welch->correlation = pv_overlap_correlation_new(welch->weights, size, size, hop);

    welch->sink.take = add_segment;
    welch->periodograms = (in_thirds ? pv_periodograms_new_in_thirds : pv_periodograms_new)(
        (PvSamples){welch->weights, size}, (PvStride){.hop = (double)hop}, threads, &welch->sink);
    welch->held = settings->peak_hold ? g_new0(double, welch->value_count) : NULL;
    welch->average = pv_average_new(settings->averaging, welch->value_count,
                                    (double)hop / sample_rate_hz, welch->lag_count);
    return welch;
}

void pv_welch_free(PvWelch *welch)
{
    pv_periodograms_free(welch->periodograms);
    g_free(welch->weights);
    pv_lobes_unref(welch->lobes);
    pv_overlap_correlation_free(welch->correlation);
    g_free(welch->held);
    pv_average_free(welch->average);
    g_free(welch);
}

void pv_welch_push(PvWelch *welch, const double *samples, size_t count)
{
    if (count > 0 && welch->segments == 0)
        welch->early_pushes++;
    welch->segments += pv_periodograms_push(welch->periodograms, (PvSamples){samples, count});
}

void pv_welch_interrupt(PvWelch *welch)
{
    pv_periodograms_restart(welch->periodograms);
    pv_average_interrupt(welch->average);
}

uint64_t pv_welch_skipped_segments(const PvWelch *welch)
{
    pv_periodograms_settle(welch->periodograms);
    return welch->skipped;
}

uint64_t pv_welch_revision(const PvWelch *welch)
{
    return welch->early_pushes + welch->segments;
}

/* Takes `values`, and returns their bins. If they are thirds, they go on as such. */
static double *split(const PvWelch *welch, double *values, double **thirds)
{
    if (welch->value_count == welch->bin_count)
        return values;
    *thirds = values;
    return g_memdup2(values, welch->bin_count * sizeof *values);
}

/* Takes `power`. */
static PvSpectrum *new_spectrum(const PvWelch *welch, size_t length, double *power,
                                const double *held)
{
    PvSpectrum *spectrum = g_new0(PvSpectrum, 1);
    spectrum->sample_rate_hz = welch->sample_rate_hz;
    spectrum->size = welch->settings.size;
    spectrum->length = length;
    spectrum->bin_count = welch->bin_count;
    spectrum->power = split(welch, power, &spectrum->thirds);
    if (welch->settings.peak_hold)
        spectrum->held = split(welch, g_memdup2(held, welch->value_count * sizeof *held),
                               &spectrum->held_thirds);
    return spectrum;
}

static PvSpectrum *averaged_spectrum(const PvWelch *welch)
{
    g_autofree double *products = g_new(double, welch->lag_count);
    pv_average_weight_products(welch->average, products);

    double *power = g_new(double, welch->value_count);
    pv_average_mean(welch->average, power);

    PvSpectrum *spectrum = new_spectrum(welch, welch->settings.size, power, welch->held);
    spectrum->segments = pv_average_count(welch->average);
    spectrum->window = welch->sums;
    spectrum->lobes = pv_lobes_ref(welch->lobes);
    spectrum->covariance = pv_overlap_covariance(welch->correlation, products);
    return spectrum;
}

static PvSpectrum *padded_spectrum(const PvWelch *welch, size_t length)
{
    g_autofree double *weights = g_new(double, length);
    g_autofree double *power = g_new(double, welch->value_count);
    pv_window_fill(welch->settings.window, weights, length);
    pv_periodograms_pad(welch->periodograms, weights, power);
    if (!is_sound(power, welch->bin_count))
        return NULL;

    g_autoptr(PvOverlapCorrelation) correlation =
        pv_overlap_correlation_new(weights, length, welch->settings.size, length);
    const double single_weight = 1;

    PvSpectrum *spectrum =
        new_spectrum(welch, length, g_memdup2(power, welch->value_count * sizeof *power), power);
    spectrum->segments = 1;
    spectrum->window = pv_window_sums(weights, length);
    spectrum->lobes = pv_lobes_new(welch->settings.window, length);
    spectrum->covariance = pv_overlap_covariance(correlation, &single_weight);
    return spectrum;
}

PvSpectrum *pv_welch_spectrum(PvWelch *welch)
{
    const size_t filled = pv_periodograms_settle(welch->periodograms);
    if (pv_average_count(welch->average) > 0)
        return averaged_spectrum(welch);
    return filled > 0 && welch->skipped == 0 ? padded_spectrum(welch, filled) : NULL;
}
