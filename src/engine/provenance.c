#include "engine/provenance.h"

#include <glib/gi18n.h>

const char *pv_overlay_prefix(unsigned place)
{
    static const char *const prefixes[PV_OVERLAY_MAX] = {"",          "overlay_",  "overlay2_",
                                                         "overlay3_", "overlay4_", "overlay5_",
                                                         "overlay6_", "overlay7_"};
    return prefixes[place];
}

void pv_provenance_add_source(PvFields *meta, const PvStreamInfo *stream, PvChannels channels)
{
    static const char *const kinds[] = {
        [PV_SOURCE_DEVICE] = "device", [PV_SOURCE_FILE] = "file", [PV_SOURCE_DEMO] = "demo"};
    pv_fields_add_text(meta, "source", stream->name);
    pv_fields_add_text(meta, "source_kind", kinds[stream->kind]);
    if (stream->kind == PV_SOURCE_DEVICE)
        pv_fields_add_text(meta, "source_description", stream->title);
    pv_fields_add_number(meta, "sample_rate", stream->sample_rate_hz);
    for (unsigned i = 0; i < channels.count; i++) {
        g_autofree char *name = g_strconcat(pv_overlay_prefix(i), "channel", NULL);
        pv_fields_add_number(meta, name, channels.index[i] + 1);
    }
}

void pv_table_describe(PvTable *table, const PvResult *result)
{
    const double rate_hz = result->stream.sample_rate_hz;
    PvFields *meta = &table->meta;
    pv_provenance_add_source(meta, &result->stream, result->channels);
    pv_fields_add_number(meta, "start_s", (double)result->stream.start_frame / rate_hz);
    pv_fields_add_number(meta, "duration_s",
                         (double)(result->frames + result->dropped_frames) / rate_hz);
    pv_fields_add_number(meta, "frames", (double)result->frames);
    pv_fields_add_number(meta, "dropped_frames", (double)result->dropped_frames);
    pv_fields_add_number(meta, "clipped_samples", (double)result->health.clipped);
    pv_fields_add_number(meta, "non_finite_samples", (double)result->health.non_finite);
    for (unsigned i = 0; i < result->channels.count; i++)
        pv_provenance_add_calibration(meta, pv_overlay_prefix(i), result->calibrations[i]);
    pv_table_set_remarks(table, &result->remarks);
}

PvTable *pv_result_table_new(const PvResult *result, size_t row_count)
{
    PvTable *table = pv_table_new(row_count);
    pv_table_describe(table, result);
    return table;
}

static char *channels_text(PvChannels channels)
{
    const unsigned last = channels.index[channels.count - 1] + 1;
    if (channels.count == 1)
        return g_strdup_printf(_("Channel %u"), last);
    g_autoptr(GString) others = g_string_new(NULL);
    for (unsigned i = 0; i + 1 < channels.count; i++)
        g_string_append_printf(others, "%s%u", i > 0 ? ", " : "", channels.index[i] + 1);
    /* Translators: as in "Channels 1, 2 and 5". */
    return g_strdup_printf(_("Channels %s and %u"), others->str, last);
}

char *pv_provenance_text(const PvResult *result)
{
    const PvStreamInfo *stream = &result->stream;
    const uint64_t end_frame = stream->start_frame + result->frames + result->dropped_frames;
    g_autofree char *which = channels_text(result->channels);
    /* Translators: the channels, then the times at which the analysis starts and ends. */
    return g_strdup_printf(_("%s · %.5g to %.5g s"), which,
                           (double)stream->start_frame / stream->sample_rate_hz,
                           (double)end_frame / stream->sample_rate_hz);
}

void pv_provenance_add_calibration(PvFields *meta, const char *prefix,
                                   const PvCalibration *calibration)
{
    g_autofree char *level = g_strconcat(prefix, "full_scale_spl", NULL);
    g_autofree char *calibrator = g_strconcat(prefix, "calibrator_hz", NULL);
    g_autofree char *date = g_strconcat(prefix, "calibration_date", NULL);
    g_autofree char *response = g_strconcat(prefix, "calibration", NULL);
    const PvSensitivity sensitivity =
        calibration ? calibration->sensitivity : PV_SENSITIVITY_UNKNOWN;
    if (!isnan(sensitivity.full_scale_spl))
        pv_fields_add_number(meta, level, sensitivity.full_scale_spl);
    if (sensitivity.calibrator_hz > 0)
        pv_fields_add_number(meta, calibrator, sensitivity.calibrator_hz);
    if (sensitivity.date[0] != '\0')
        pv_fields_add_text(meta, date, sensitivity.date);
    pv_fields_add_text(meta, response,
                       calibration && calibration->response ? calibration->response->name : "none");
}
