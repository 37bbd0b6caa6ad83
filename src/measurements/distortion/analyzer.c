#include "measurements/distortion/analyzer.h"

#include "base/error.h"
#include "base/number.h"
#include "dsp/fft.h"
#include "dsp/welch.h"

#include <glib/gi18n.h>

#define SEGMENT_S 1.0        /* at least */
#define OVERLAP_PERCENT 87.5 /* the window is narrow */

static const PvRemarkKind no_tone = {
    .code = "no-tone",
    .remedy = N_("Play one steady tone well inside the bandwidth."),
};
static const PvRemarkKind stronger_sound = {
    .code = "stronger-sound",
    .remedy = N_("Check the tone’s frequency, or leave it out."),
};
static const PvRemarkKind no_harmonic = {
    .code = "no-harmonic",
    .affects = "thd_percent thd_db",
    .remedy = N_("Widen the bandwidth, or play a lower tone."),
};
static const PvRemarkKind thd_bound = {
    .code = "thd-upper-bound",
    .affects = "thd_percent thd_db",
    .remedy = N_("Less noise or longer segments would show more."),
};

typedef struct {
    PvAnalyzer base;
    PvDistortionSettings settings;

    PvWelch *welch;
    double *gains;
} DistortionAnalyzer;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    DistortionAnalyzer *self = (DistortionAnalyzer *)analyzer;
    const size_t usual = pv_fft_round_up((size_t)(SEGMENT_S * info->sample_rate_hz) + PV_SIZE_MIN);
    const PvWelchSettings welch = {.size = self->settings.size > 0 ? self->settings.size : usual,
                                   .window = PV_DISTORTION_WINDOW,
                                   .overlap_percent = OVERLAP_PERCENT,
                                   .averaging = self->settings.averaging,
                                   .peak_hold = true};
    if (!pv_stream_check_frequency(info, self->settings.request.low_hz, error))
        return false;
    self->gains =
        pv_calibration_gains(self->base.input.calibrations[0], welch.size, info->sample_rate_hz);
    self->welch = pv_welch_new(&welch, info->sample_rate_hz, error);
    return self->welch != NULL;
}

static void stop(PvAnalyzer *analyzer)
{
    g_clear_pointer(&((DistortionAnalyzer *)analyzer)->welch, pv_welch_free);
    g_clear_pointer(&((DistortionAnalyzer *)analyzer)->gains, g_free);
}

/* Silence in place of an invalid sample would be a click, so its segments are skipped instead. */
static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    DistortionAnalyzer *self = (DistortionAnalyzer *)analyzer;
    if (block->lost_frames > 0)
        pv_welch_interrupt(self->welch);
    pv_welch_push(self->welch, channels[0].raw, block->frames);
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return pv_welch_revision(((const DistortionAnalyzer *)analyzer)->welch);
}

static void add_remarks(PvRemarks *remarks, const PvDistortion *distortion)
{
    if (distortion->rival_hz > 0)
        pv_remarks_add(
            remarks, &stronger_sound,
            _("The sound at %s is far stronger than any at the frequency that was given."),
            pv_number_frequency(distortion->rival_hz, 4).text);
    if (distortion->refusal)
        pv_remarks_add(remarks, &no_tone, "%s", distortion->refusal);
    else if (isnan(distortion->thd))
        pv_remarks_add(remarks, &no_harmonic,
                       _("No harmonic lies within the bandwidth, so there is no THD."));
    else if (distortion->thd_is_bound)
        pv_remarks_add(remarks, &thd_bound,
                       _("No harmonic stands above the noise, so the THD is an upper bound."));
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const DistortionAnalyzer *self = (DistortionAnalyzer *)analyzer;
    PvSpectrum *spectrum = pv_welch_spectrum(self->welch);
    if (!spectrum) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("no stretch of valid samples has arrived"));
        return NULL;
    }
    pv_spectrum_correct(spectrum, self->gains);
    PvDistortionResult *out = pv_result_new(analyzer, sizeof *out);
    out->settings = self->settings;
    out->spectrum = spectrum;
    out->distortion = pv_distortion_measure(spectrum, self->settings.request);
    add_remarks(&out->base.remarks, &out->distortion);
    return &out->base;
}

static void clear_result(PvResult *result)
{
    pv_spectrum_free(((PvDistortionResult *)result)->spectrum);
    g_array_unref(((PvDistortionResult *)result)->distortion.harmonics);
}

static const PvAnalyzerClass class = {
    .start = start,
    .stop = stop,
    .push = push,
    .revision = revision,
    .result = result,
    .clear_result = clear_result,
};

PvAnalyzer *pv_distortion_analyzer_new(PvDistortionSettings settings)
{
    DistortionAnalyzer *self =
        pv_analyzer_new(&class, sizeof *self, pv_channels_first(settings.channels, 1));
    self->settings = settings;
    return &self->base;
}

const PvDistortionResult *pv_distortion_result(const PvResult *result)
{
    g_assert(result->class == &class);
    return (const PvDistortionResult *)result;
}

PvTable *pv_distortion_table(const PvResult *result, const PvValues *values)
{
    static const char *const names[] = {"harmonic", "frequency_hz", "level_dbfs", "relative_db",
                                        "noise_dbfs"};
    const PvDistortionResult *self = pv_distortion_result(result);
    const PvDistortion *distortion = &self->distortion;
    const PvHarmonic *harmonics = (const PvHarmonic *)distortion->harmonics->data;
    g_autofree char *window = pv_window_name(PV_DISTORTION_WINDOW);
    PvTable *table = pv_result_table_new(&self->base, distortion->harmonics->len);
    pv_fields_add_number(&table->meta, "low_hz", distortion->low_hz);
    pv_fields_add_number(&table->meta, "high_hz", distortion->high_hz);
    pv_fields_add_number(&table->meta, "size", (double)self->spectrum->size);
    pv_fields_add_text(&table->meta, "window", window);
    pv_fields_add_number(&table->meta, "segments", (double)self->spectrum->segments);
    pv_fields_add_number(&table->summary, "fundamental_hz",
                         table->row_count > 0 ? harmonics[0].frequency_hz : (double)NAN);
    pv_fields_add_number(&table->summary, "thd_percent", 100 * distortion->thd);
    pv_fields_add_number(&table->summary, "thdn_percent", 100 * distortion->thdn);
    pv_fields_add_number(&table->summary, "thd_db", 20 * log10(distortion->thd));
    pv_fields_add_number(&table->summary, "thdn_db", 20 * log10(distortion->thdn));
    pv_fields_add_number(&table->summary, "sinad_db", distortion->sinad_db);
    if (table->row_count > 0 && pv_calibration_is_absolute(self->base.calibrations[0]))
        pv_fields_add_number(&table->summary, "fundamental_db_spl",
                             harmonics[0].level_dbfs +
                                 pv_calibration_offset_db(self->base.calibrations[0]));
    for (size_t c = 0; c < G_N_ELEMENTS(names); c++)
        pv_table_add_numbers(table, names[c]);
    for (size_t i = 0; i < table->row_count; i++)
        pv_table_set_row(
            table, i,
            (double[]){(double)i + 1, harmonics[i].frequency_hz, harmonics[i].level_dbfs,
                       harmonics[i].level_dbfs - harmonics[0].level_dbfs, harmonics[i].noise_dbfs});
    return table;
}
