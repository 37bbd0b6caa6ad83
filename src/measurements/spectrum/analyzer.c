#include "measurements/spectrum/analyzer.h"

#include "acoustics/peaks.h"
#include "base/error.h"
#include "dsp/welch.h"

#include <glib/gi18n.h>
#include <inttypes.h>
#include <math.h>

static const PvRemarkKind skipped = {.code = "segments-skipped", .traits = PV_REMARK_COUNT};
static const PvRemarkKind padded = {
    .code = "zero-padded",
    .remedy = N_("Measure for longer, or choose a smaller size."),
    .traits = PV_REMARK_EARLY,
};

typedef struct {
    PvAnalyzer base;
    PvWelchSettings settings;
    unsigned threads;

    PvWelch *welch[PV_OVERLAY_MAX];

    double *gains[PV_OVERLAY_MAX];

} SpectrumAnalyzer;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    SpectrumAnalyzer *self = (SpectrumAnalyzer *)analyzer;
    const unsigned count = analyzer->input.channels.count;

    /* The channels have this thread in common, and divide the others between them. */
    const unsigned others = info->live ? 0 : self->threads - 1;
    for (unsigned i = 0; i < count; i++) {
        const unsigned threads = 1 + (others + count - 1) / count;
        self->welch[i] =
            pv_welch_new_threaded(&self->settings, info->sample_rate_hz, threads, error);
        if (!self->welch[i])
            return false;
        self->gains[i] = pv_calibration_gains(analyzer->input.calibrations[i], self->settings.size,
                                              info->sample_rate_hz);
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

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    SpectrumAnalyzer *self = (SpectrumAnalyzer *)analyzer;
    for (unsigned i = 0; i < analyzer->input.channels.count; i++) {
        if (block->lost_frames > 0)
            pv_welch_interrupt(self->welch[i]);
        pv_welch_push(self->welch[i], channels[i].raw, block->frames);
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
    }
}

static void explain_absence(PvHealth health, const PvWelch *welch, GError **error)
{
    if (health.non_finite > 0)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("every segment holds a NaN or infinite sample (%" PRIu64 " in all)"),
                    health.non_finite);
    else if (health.clipped > 0 || pv_welch_skipped_segments(welch) > 0)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("the samples are too large to be sound"));
    else
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("no samples have arrived"));
}

static void add_remarks(PvSpectrumResult *result)
{
    const PvSpectrum *spectrum = result->spectra[0];
    if (result->skipped_segments > 0)
        pv_remarks_add(&result->base.remarks, &skipped,
                       ngettext("%" PRIu64 " segment with invalid samples was skipped.",
                                "%" PRIu64 " segments with invalid samples were skipped.",
                                result->skipped_segments),
                       result->skipped_segments);
    if (spectrum->length < spectrum->size)
        pv_remarks_add(&result->base.remarks, &padded,
                       _("The input is shorter than one segment (%zu of "
                         "%zu samples), so it was zero-padded."),
                       spectrum->length, spectrum->size);
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    SpectrumAnalyzer *self = (SpectrumAnalyzer *)analyzer;
    PvSpectrumResult *out = pv_result_new(analyzer, sizeof *out);
    out->settings = self->settings;
    for (unsigned i = 0; i < out->base.channels.count; i++) {
        out->skipped_segments += pv_welch_skipped_segments(self->welch[i]);
        out->spectra[i] = pv_welch_spectrum(self->welch[i]);
        if (!out->spectra[i]) {
            explain_absence(out->base.health, self->welch[i], error);
            pv_result_unref(&out->base);
            return NULL;
        }
        pv_spectrum_correct(out->spectra[i], self->gains[i]);
        out->gains[i] = g_memdup2(self->gains[i], out->spectra[i]->bin_count * sizeof(double));
        out->peak_bins[i] = pv_find_peak_bins(out->spectra[i], PV_PEAKS_PROMINENT);
    }
    add_remarks(out);
    return &out->base;
}

static const PvAnalyzerClass class = {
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
    SpectrumAnalyzer *self = pv_analyzer_new(&class, sizeof *self, channels);
    self->settings = *settings;
    self->threads = threads;
    return &self->base;
}

const PvSpectrumResult *pv_spectrum_result(const PvResult *result)
{
    g_assert(!result || result->clear == pv_spectrum_result_clear);
    return (const PvSpectrumResult *)result;
}

bool pv_spectrum_is_absolute(const PvSpectrumResult *result)
{
    for (unsigned i = 0; result && i < result->base.channels.count; i++)
        if (!pv_calibration_is_absolute(result->base.calibrations[i]))
            return false;
    return result != NULL;
}

double pv_spectrum_offset_db(const PvSpectrumResult *result, unsigned channel, PvUnit unit)
{
    /* The mean square of a full-scale sine is a half. */
    const double mean_square_db = unit == PV_UNIT_LEVEL ? 0 : 10 * log10(2);
    return pv_spectrum_is_absolute(result)
               ? pv_calibration_offset_db(result->base.calibrations[channel]) + mean_square_db
               : 0;
}
