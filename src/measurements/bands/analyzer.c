#include "measurements/bands/analyzer.h"

#include "acoustics/level.h"
#include "base/error.h"
#include "engine/front-end.h"
#include "engine/input-remarks.h"

#include <glib/gi18n.h>

#define LOWEST_HZ 20.0
#define HIGHEST_HZ 20000.0
#define LEAST_CYCLES 3.0 /* bandwidth times duration */
#define REVISIONS_PER_S 30

static const PvRemarkKind too_short_for_bands = {
    .code = "too-short-for-bands",
    .affects = "level_db fast_max_db",
    .remedy = N_("Measure for longer, or choose wider bands."),
    .traits = PV_REMARK_EARLY,
};

typedef struct {
    PvAnalyzer base;
    PvBandsSettings settings;

    PvFrontEnd *front_end;
    GArray *bands;
    PvBank *bank;
    PvTally total;
} BandsAnalyzer;

static void hear(PvAnalyzer *analyzer, PvWeighted sound)
{
    BandsAnalyzer *self = (BandsAnalyzer *)analyzer;
    pv_bank_push(self->bank, sound.weighted, sound.raw != NULL);
    if (sound.raw) {
        self->total.frames += sound.weighted.count;
        /* One running sum, so that no bit depends on how the stream is cut. */
        for (size_t j = 0; j < sound.weighted.count; j++)
            self->total.energy += sound.weighted.values[j] * sound.weighted.values[j];
    }
}

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    BandsAnalyzer *self = (BandsAnalyzer *)analyzer;
    self->total = (PvTally){0};
    self->bands =
        pv_bands_between(self->settings.fraction, LOWEST_HZ, HIGHEST_HZ, info->sample_rate_hz);
    if (self->bands->len == 0)
        return pv_fail(error, PV_ERROR_INPUT, _("The sample rate of “%s” is too low for any band"),
                       info->title);
    self->front_end = pv_front_end_new(analyzer, self->settings.weighting, hear);
    self->bank = pv_bank_new(self->bands, info->sample_rate_hz, PV_BLOCK_FRAMES_MAX);
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    BandsAnalyzer *self = (BandsAnalyzer *)analyzer;
    g_clear_pointer(&self->front_end, pv_front_end_free);
    g_clear_pointer(&self->bank, pv_bank_free);
    g_clear_pointer(&self->bands, g_array_unref);
}

static void finish(PvAnalyzer *analyzer)
{
    pv_front_end_flush(((BandsAnalyzer *)analyzer)->front_end);
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    BandsAnalyzer *self = (BandsAnalyzer *)analyzer;
    if (block->lost_frames > 0)
        pv_front_end_flush(self->front_end);

    pv_front_end_push(self->front_end, (PvSamples){channels[0].sound, block->frames});
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    const BandsAnalyzer *self = (const BandsAnalyzer *)analyzer;
    return (uint64_t)((double)self->total.frames / self->base.input.stream->sample_rate_hz *
                      REVISIONS_PER_S);
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const BandsAnalyzer *self = (BandsAnalyzer *)analyzer;
    if (self->total.frames == 0) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("no samples have arrived"));
        return NULL;
    }
    const double offset_db = pv_calibration_offset_db(self->base.input.calibrations[0]);
    const double duration_s = (double)self->total.frames / self->base.input.stream->sample_rate_hz;
    PvBandsResult *out = pv_result_new(analyzer, sizeof *out);
    out->settings = self->settings;
    out->leq_db = pv_tally_leq_dbfs(self->total) + offset_db;
    out->count = self->bands->len;
    out->bands = g_new(PvBandReading, out->count);
    for (size_t i = 0; i < out->count; i++) {
        const PvBand band = g_array_index(self->bands, PvBand, i);
        const PvBandLevel level = pv_bank_level(self->bank, i);
        const bool too_short =
            (band.high_hz - band.low_hz) * duration_s < LEAST_CYCLES || isnan(level.leq_dbfs);
        const double shift_db = too_short ? (double)NAN : offset_db;
        out->bands[i] = (PvBandReading){band, level.leq_dbfs + shift_db, level.fast_dbfs + shift_db,
                                        level.fast_max_dbfs + shift_db};
        if (too_short && self->total.energy > 0)
            pv_remarks_add(&out->base.remarks, &too_short_for_bands,
                           _("The input is too short for the narrowest bands."));
    }
    if (self->total.energy == 0)
        pv_remarks_add_silence(&out->base.remarks);
    return &out->base;
}

static void clear_result(PvResult *result)
{
    g_free(((PvBandsResult *)result)->bands);
}

static const PvAnalyzerClass class = {
    .start = start,
    .stop = stop,
    .push = push,
    .finish = finish,
    .revision = revision,
    .result = result,
    .clear_result = clear_result,
};

PvAnalyzer *pv_bands_analyzer_new(PvBandsSettings settings)
{
    BandsAnalyzer *self =
        pv_analyzer_new(&class, sizeof *self, pv_channels_first(settings.channels, 1));
    self->settings = settings;
    return &self->base;
}

const PvBandsResult *pv_bands_result(const PvResult *result)
{
    g_assert(result->class == &class);
    return (const PvBandsResult *)result;
}

PvTable *pv_bands_table(const PvResult *result, const PvValues *values)
{
    static const char *const names[] = {"nominal_hz",  "centre_hz", "level_db",
                                        "fast_max_db", "low_hz",    "high_hz"};
    const PvBandsResult *bands = pv_bands_result(result);
    PvTable *table = pv_result_table_new(&bands->base, bands->count);
    pv_fields_add_text(&table->meta, "unit", pv_calibration_unit(bands->base.calibrations[0]));
    pv_fields_add_number(&table->summary, "leq_db", bands->leq_db);
    for (size_t c = 0; c < G_N_ELEMENTS(names); c++)
        pv_table_add_numbers(table, names[c]);
    for (size_t i = 0; i < bands->count; i++) {
        const PvBandReading at = bands->bands[i];
        pv_table_set_row(table, i,
                         (double[]){at.band.nominal_hz, at.band.centre_hz, at.leq_db,
                                    at.fast_max_db, at.band.low_hz, at.band.high_hz});
    }
    return table;
}

PvResponse *pv_bands_trace(const PvResult *result, const PvValues *values)
{
    g_autoptr(PvTable) table = pv_bands_table(result, values);
    return pv_response_new(
        "", pv_calibration_unit(pv_bands_result(result)->base.calibrations[0]), "",
        (PvPoints){table->row_count, table->columns[1].numbers, table->columns[2].numbers, NULL});
}
