#include "dsp/welch.h"

#include "base/vector.h"
#include "dsp/fft.h"
#include "dsp/segmenter.h"

#include <string.h>

/* Leaves room to add up any number of segments without overflow. */
#define LARGEST_POWER 1e280

struct PvWelch {
    PvWelchSettings settings;
    double sample_rate_hz;
    size_t bin_count;
    size_t lag_count;

    double *weights;
    PvWindowSums sums;
    PvLobes *lobes;
    PvOverlapCorrelation *correlation;

    PvSegmenter *segmenter;
    PvFft *fft;
    double *power; /* of the newest segment */
    double *held;
    PvAverage *average;

    uint64_t skipped;
    uint64_t revision;
};

PvWelch *pv_welch_new(const PvWelchSettings *settings, double sample_rate_hz, GError **error)
{
    if (!pv_welch_settings_check(settings, error))
        return NULL;

    const size_t size = settings->size;
    const size_t hop = pv_welch_settings_hop(settings, sample_rate_hz);
    PvWelch *welch = g_new0(PvWelch, 1);
    welch->settings = *settings;
    welch->sample_rate_hz = sample_rate_hz;
    welch->bin_count = pv_fft_bin_count(size);
    welch->lag_count = pv_overlap_lag_count(size, hop);

    welch->weights = g_new(double, size);
    pv_window_fill(settings->window, welch->weights, size);
    welch->sums = pv_window_sums(welch->weights, size);
    welch->lobes = pv_lobes_new(settings->window, size);
    welch->correlation = pv_overlap_correlation_new(welch->weights, size, size, hop);

    welch->segmenter = pv_segmenter_new(size, hop);
    welch->fft = pv_fft_new(size);
    welch->power = g_new(double, welch->bin_count);
    welch->held = settings->peak_hold ? g_new0(double, welch->bin_count) : NULL;
    welch->average = pv_average_new(settings->averaging, welch->bin_count,
                                    (double)hop / sample_rate_hz, welch->lag_count);
    return welch;
}

void pv_welch_free(PvWelch *welch)
{
    g_free(welch->weights);
    pv_lobes_unref(welch->lobes);
    pv_overlap_correlation_free(welch->correlation);
    pv_segmenter_free(welch->segmenter);
    pv_fft_free(welch->fft);
    g_free(welch->power);
    g_free(welch->held);
    pv_average_free(welch->average);
    g_free(welch);
}

/* Sets welch->power to |X_k|² of the gathered samples under `length` weights, zero-padded.
 * False if that is not finite. */
PV_VECTORISED static bool periodogram(PvWelch *welch, const double *restrict weights, size_t length)
{
    const double *restrict samples = pv_segmenter_samples(welch->segmenter);
    double *windowed = pv_fft_samples(welch->fft);
    for (size_t j = 0; j < length; j++)
        windowed[j] = weights[j] * samples[j];
    memset(windowed + length, 0, (welch->settings.size - length) * sizeof *windowed);

    pv_fft_forward(welch->fft);

    const double complex *bins = pv_fft_bins(welch->fft);
    const size_t bin_count = welch->bin_count;
    double *power = welch->power;
    size_t unsound = 0;
    for (size_t k = 0; k < bin_count; k++) {
        power[k] = pv_norm(bins[k]);
        unsound += power[k] < LARGEST_POWER ? 0 : 1;
    }
    return unsound == 0;
}

PV_VECTORISED static void hold_peaks(double *restrict held, const double *restrict power,
                                     size_t count)
{
    for (size_t k = 0; k < count; k++)
        held[k] = MAX(held[k], power[k]);
}

static void add_segment(PvWelch *welch)
{
    welch->revision++;
    if (!periodogram(welch, welch->weights, welch->settings.size)) {
        welch->skipped++;
        pv_average_interrupt(welch->average);
        return;
    }
    pv_average_add(welch->average, welch->power);
    if (welch->held)
        hold_peaks(welch->held, welch->power, welch->bin_count);
}

void pv_welch_push(PvWelch *welch, const double *samples, size_t count)
{
    if (count > 0 && pv_average_count(welch->average) == 0)
        welch->revision++;
    while (pv_segmenter_next(welch->segmenter, &samples, &count))
        add_segment(welch);
}

void pv_welch_interrupt(PvWelch *welch)
{
    pv_segmenter_restart(welch->segmenter);
    pv_average_interrupt(welch->average);
}

uint64_t pv_welch_skipped_segments(const PvWelch *welch)
{
    return welch->skipped;
}

uint64_t pv_welch_revision(const PvWelch *welch)
{
    return welch->revision;
}

static PvSpectrum *new_spectrum(const PvWelch *welch, size_t length, const double *held)
{
    PvSpectrum *spectrum = g_new0(PvSpectrum, 1);
    spectrum->sample_rate_hz = welch->sample_rate_hz;
    spectrum->size = welch->settings.size;
    spectrum->length = length;
    spectrum->bin_count = welch->bin_count;
    spectrum->power = g_new(double, welch->bin_count);
    if (welch->settings.peak_hold)
        spectrum->held = g_memdup2(held, welch->bin_count * sizeof *held);
    return spectrum;
}

static PvSpectrum *averaged_spectrum(const PvWelch *welch)
{
    g_autofree double *products = g_new(double, welch->lag_count);
    pv_average_weight_products(welch->average, products);

    PvSpectrum *spectrum = new_spectrum(welch, welch->settings.size, welch->held);
    pv_average_mean(welch->average, spectrum->power);
    spectrum->segments = pv_average_count(welch->average);
    spectrum->window = welch->sums;
    spectrum->lobes = pv_lobes_ref(welch->lobes);
    spectrum->covariance = pv_overlap_covariance(welch->correlation, products);
    return spectrum;
}

static PvSpectrum *padded_spectrum(PvWelch *welch, size_t length)
{
    g_autofree double *weights = g_new(double, length);
    pv_window_fill(welch->settings.window, weights, length);
    if (!periodogram(welch, weights, length))
        return NULL;

    g_autoptr(PvOverlapCorrelation) correlation =
        pv_overlap_correlation_new(weights, length, welch->settings.size, length);
    const double single_weight = 1;

    PvSpectrum *spectrum = new_spectrum(welch, length, welch->power);
    memcpy(spectrum->power, welch->power, welch->bin_count * sizeof *welch->power);
    spectrum->segments = 1;
    spectrum->window = pv_window_sums(weights, length);
    spectrum->lobes = pv_lobes_new(welch->settings.window, length);
    spectrum->covariance = pv_overlap_covariance(correlation, &single_weight);
    return spectrum;
}

PvSpectrum *pv_welch_spectrum(PvWelch *welch)
{
    if (pv_average_count(welch->average) > 0)
        return averaged_spectrum(welch);

    const size_t filled = pv_segmenter_filled(welch->segmenter);
    return filled > 0 && welch->skipped == 0 ? padded_spectrum(welch, filled) : NULL;
}
