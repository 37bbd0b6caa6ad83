#include "measurements/spectrum/analyzer.h"

#include "acoustics/peaks.h"
#include "base/error.h"
#include "dsp/welch.h"

#include <glib/gi18n.h>
#include <inttypes.h>
#include <math.h>

typedef struct {
    PvAnalyzer base;
    PvWelchSettings settings;
    PvChannels wanted;
    unsigned threads;

    PvChannels channels;
    double clip_level;
    PvWelch *welch[PV_OVERLAY_MAX];
    PvCalibration *calibrations[PV_OVERLAY_MAX]; /* borrowed */
    double *gains[PV_OVERLAY_MAX];
    PvHealth health;
    double scratch[PV_BLOCK_FRAMES_MAX];
} SpectrumAnalyzer;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    SpectrumAnalyzer *self = (SpectrumAnalyzer *)analyzer;
    self->clip_level = info->clip_level;
    self->health = (PvHealth){0};
    if (!pv_channels_resolve(self->wanted, info, &self->channels, error))
        return false;

    /* The channels have this thread in common, and divide the others between them. */
    const unsigned others = info->live ? 0 : self->threads - 1;
    for (unsigned i = 0; i < self->channels.count; i++) {
        const unsigned threads = 1 + (others + self->channels.count - 1) / self->channels.count;
        self->welch[i] =
            pv_welch_new_threaded(&self->settings, info->sample_rate_hz, threads, error);
        if (!self->welch[i])
            return false;
        self->calibrations[i] =
            pv_calibration_find(analyzer->calibrations, info->name, self->channels.index[i]);
        self->gains[i] =
            pv_calibration_gains(self->calibrations[i], self->settings.size, info->sample_rate_hz);
    }
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    SpectrumAnalyzer *self = (SpectrumAnalyzer *)analyzer;
    for (unsigned i = 0; i < PV_OVERLAY_MAX; i++) {
        g_clear_pointer(&self->welch[i], pv_welch_free);
        g_clear_pointer(&self->gains[i], g_free);
    }
}

static void push(PvAnalyzer *analyzer, const PvBlock *block)
{
    SpectrumAnalyzer *self = (SpectrumAnalyzer *)analyzer;
    for (unsigned i = 0; i < self->channels.count; i++) {
        const double *samples = pv_block_channel(block, self->channels.index[i], self->scratch);
        if (block->lost_frames > 0)
            pv_welch_interrupt(self->welch[i]);
        pv_health_check(&self->health, samples, block->frames,
                        self->clip_level * pv_block_ceiling(block, self->channels.index[i]));
        pv_welch_push(self->welch[i], samples, block->frames);
    }
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return pv_welch_revision(((const SpectrumAnalyzer *)analyzer)->welch[0]);
}

void pv_spectrum_result_clear(PvResult *result)
{
    PvSpectrumResult *self = (PvSpectrumResult *)result;
    for (unsigned i = 0; i < PV_OVERLAY_MAX; i++) {
        g_clear_pointer(&self->spectra[i], pv_spectrum_free);
        g_clear_pointer(&self->gains[i], g_free);
        g_clear_pointer(&self->peak_bins[i], g_array_unref);
        g_clear_pointer(&self->calibrations[i], pv_calibration_unref);
    }
}

static void explain_absence(const SpectrumAnalyzer *self, const PvWelch *welch, GError **error)
{
    if (self->health.non_finite > 0)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("every segment holds a NaN or infinite sample (%" PRIu64 " in all)"),
                    self->health.non_finite);
    else if (self->health.clipped > 0 || pv_welch_skipped_segments(welch) > 0)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("the samples are too large to be sound"));
    else
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("no samples have arrived"));
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    SpectrumAnalyzer *self = (SpectrumAnalyzer *)analyzer;
    g_autofree PvSpectrumResult *out = g_new0(PvSpectrumResult, 1);
    out->settings = self->settings;
    out->channels = self->channels;
    out->health = self->health;

    for (unsigned i = 0; i < self->channels.count; i++) {
        out->skipped_segments += pv_welch_skipped_segments(self->welch[i]);
        out->spectra[i] = pv_welch_spectrum(self->welch[i]);
        if (!out->spectra[i]) {
            explain_absence(self, self->welch[i], error);
            pv_spectrum_result_clear(&out->base);
            return NULL;
        }
        pv_spectrum_correct(out->spectra[i], self->gains[i]);
        out->gains[i] = g_memdup2(self->gains[i], out->spectra[i]->bin_count * sizeof(double));
        out->calibrations[i] = pv_calibration_ref(self->calibrations[i]);
        out->peak_bins[i] = pv_find_peak_bins(out->spectra[i], PV_PEAKS_PROMINENT);
    }
    return &g_steal_pointer(&out)->base;
}

const PvAnalyzerClass pv_spectrum_analyzer_class = {
    .start = start,
    .stop = stop,
    .push = push,
    .revision = revision,
    .result = result,
    .clear_result = pv_spectrum_result_clear,
};

PvAnalyzer *pv_spectrum_analyzer_new(const PvWelchSettings *settings, PvChannels channels)
{
    return pv_spectrum_analyzer_new_threaded(settings, channels, 1);
}

PvAnalyzer *pv_spectrum_analyzer_new_threaded(const PvWelchSettings *settings, PvChannels channels,
                                              unsigned threads)
{
    SpectrumAnalyzer *self = g_new0(SpectrumAnalyzer, 1);
    self->base.class = &pv_spectrum_analyzer_class;
    self->settings = *settings;
    self->wanted = channels;
    self->threads = threads;
    return &self->base;
}

const PvSpectrumResult *pv_spectrum_result(const PvResult *result)
{
    g_assert(!result || result->class->clear_result == pv_spectrum_result_clear);
    return (const PvSpectrumResult *)result;
}

bool pv_spectrum_is_absolute(const PvSpectrumResult *result)
{
    return result && pv_calibration_is_absolute(result->calibrations[0]) &&
           pv_calibration_is_absolute(result->calibrations[result->channels.count - 1]);
}

double pv_spectrum_offset_db(const PvSpectrumResult *result, unsigned channel, PvUnit unit)
{
    /* The mean square of a full-scale sine is a half. */
    const double mean_square_db = unit == PV_UNIT_LEVEL ? 0 : 10 * log10(2);
    return pv_spectrum_is_absolute(result)
               ? pv_calibration_offset_db(result->calibrations[channel]) + mean_square_db
               : 0;
}
