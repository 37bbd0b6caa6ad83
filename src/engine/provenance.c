#include "engine/provenance.h"

#include <glib/gi18n.h>
#include <inttypes.h>

void pv_provenance_add_source(PvFields *meta, const PvStreamInfo *stream, PvChannels channels)
{
    static const char *const kinds[] = {
        [PV_SOURCE_DEVICE] = "device", [PV_SOURCE_FILE] = "file", [PV_SOURCE_DEMO] = "demo"};
    pv_fields_add_text(meta, "source", stream->name);
    pv_fields_add_text(meta, "source_kind", kinds[stream->kind]);
    if (stream->kind == PV_SOURCE_DEVICE)
        pv_fields_add_text(meta, "source_description", stream->title);
    pv_fields_add_number(meta, "sample_rate", stream->sample_rate_hz);
    pv_fields_add_number(meta, "channel", channels.index[0] + 1);
    if (channels.count > 1)
        pv_fields_add_number(meta, "overlay_channel", channels.index[1] + 1);
}

void pv_provenance_add(PvFields *meta, const PvResult *result, PvChannels channels, PvHealth health)
{
    const double rate_hz = result->stream.sample_rate_hz;
    pv_provenance_add_source(meta, &result->stream, channels);
    pv_fields_add_number(meta, "start_s", (double)result->stream.start_frame / rate_hz);
    pv_fields_add_number(meta, "duration_s",
                         (double)(result->frames + result->dropped_frames) / rate_hz);
    pv_fields_add_number(meta, "frames", (double)result->frames);
    pv_fields_add_number(meta, "dropped_frames", (double)result->dropped_frames);
    pv_fields_add_number(meta, "clipped_samples", (double)health.clipped);
    pv_fields_add_number(meta, "non_finite_samples", (double)health.non_finite);
}

char *pv_provenance_text(const PvResult *result, PvChannels channels)
{
    const PvStreamInfo *stream = &result->stream;
    const uint64_t end_frame = stream->start_frame + result->frames + result->dropped_frames;
    g_autofree char *which =
        channels.count > 1
            ? g_strdup_printf(_("Channels %u and %u"), channels.index[0] + 1, channels.index[1] + 1)
            : g_strdup_printf(_("Channel %u"), channels.index[0] + 1);
    /* Translators: the channels, then the times at which the analysis starts and ends. */
    return g_strdup_printf(_("%s · %.5g to %.5g s"), which,
                           (double)stream->start_frame / stream->sample_rate_hz,
                           (double)end_frame / stream->sample_rate_hz);
}

GPtrArray *pv_provenance_warnings(const PvResult *result, PvHealth health)
{
    GPtrArray *warnings = g_ptr_array_new_with_free_func(g_free);
    if (result->stream.warning)
        g_ptr_array_add(warnings, g_strdup(result->stream.warning));
    if (result->dropped_frames > 0)
        g_ptr_array_add(warnings, g_strdup_printf(ngettext("%" PRIu64 " frame was dropped.",
                                                           "%" PRIu64 " frames were dropped.",
                                                           result->dropped_frames),
                                                  result->dropped_frames));
    if (health.non_finite > 0)
        g_ptr_array_add(
            warnings,
            g_strdup_printf(ngettext("%" PRIu64 " sample is NaN or infinite, and was not used.",
                                     "%" PRIu64 " samples are NaN or infinite, and were not used.",
                                     health.non_finite),
                            health.non_finite));
    if (health.clipped > 0)
        g_ptr_array_add(
            warnings,
            g_strdup_printf(ngettext("%" PRIu64 " sample reaches full scale, and may be clipped.",
                                     "%" PRIu64 " samples reach full scale, and may be clipped.",
                                     health.clipped),
                            health.clipped));
    return warnings;
}

char *pv_warnings_join(const GPtrArray *warnings)
{
    if (warnings->len == 0)
        return NULL;

    GString *text = g_string_new(NULL);
    for (guint i = 0; i < warnings->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "", (const char *)warnings->pdata[i]);
    return g_string_free(text, FALSE);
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
