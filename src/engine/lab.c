#include "engine/lab.h"

#include "base/number.h"
#include "dsp/samples.h"
#include <glib/gi18n.h>

bool pv_lab_input_start(PvLabInput *input, const PvAnalyzer *analyzer, PvChannels wanted,
                        unsigned count, const PvStreamInfo *info, GError **error)
{
    *input = (PvLabInput){
        .sample_rate_hz = info->sample_rate_hz, .clip_level = info->clip_level, .ceiling = 1};
    wanted.count = count;
    if (!pv_channels_resolve(wanted, info, &input->channels, error))
        return false;
    input->calibration =
        pv_calibration_find(analyzer->calibrations, info->name, input->channels.index[0]);
    return true;
}

void pv_lab_input_take(PvLabInput *input, const PvBlock *block, unsigned which, double *samples)
{
    const double *raw = pv_block_channel(block, input->channels.index[which], samples);
    if (block->frames > 0)
        input->ceiling = pv_block_ceiling(block, input->channels.index[which]);
    pv_health_check(&input->health, raw, block->frames, input->clip_level * input->ceiling);
    for (size_t j = 0; j < block->frames; j++)
        samples[j] = pv_sound_sample(raw[j]);
}

PvLabResult pv_lab_result_make(const PvLabInput *input)
{
    return (PvLabResult){.channels = input->channels,
                         .health = input->health,
                         .calibration = pv_calibration_ref(input->calibration)};
}

void pv_lab_result_clear(PvResult *result)
{
    pv_calibration_unref(((PvLabResult *)result)->calibration);
}

char *pv_lab_warning(const PvLabResult *result, const char *remark)
{
    g_autoptr(GPtrArray) warnings = pv_provenance_warnings(&result->base, result->health);
    pv_warnings_add_calibration(warnings, &result->base.stream, result->calibration);
    if (remark)
        g_ptr_array_add(warnings, g_strdup(remark));
    return pv_warnings_join(warnings);
}

PvTable *pv_lab_table_new(const PvLabResult *result, const char *remark, size_t row_count)
{
    g_autofree char *warning = pv_lab_warning(result, remark);
    PvTable *table = pv_table_new(row_count);
    pv_provenance_add(&table->meta, &result->base, result->channels, result->health);
    pv_provenance_add_calibration(&table->meta, "", result->calibration);
    if (warning)
        pv_fields_add_text(&table->meta, "warnings", warning);
    return table;
}

char *pv_lab_caption(const PvLabResult *result, const char *settings)
{
    const PvStreamInfo *stream = &result->base.stream;
    const double seconds =
        (double)(result->base.frames + result->base.dropped_frames) / stream->sample_rate_hz;
    g_autofree char *provenance =
        stream->live ? g_strdup_printf(_("Channel %u · %s"), result->channels.index[0] + 1,
                                       pv_number_clock(seconds, 0).text)
                     : pv_provenance_text(&result->base, result->channels);
    g_autofree char *calibration = pv_calibration_text(result->calibration);
    return g_strjoin(" · ", provenance, pv_number_frequency(stream->sample_rate_hz, 6).text,
                     settings, calibration, NULL);
}
