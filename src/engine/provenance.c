#include "engine/provenance.h"

#include "base/number.h"

#include <glib/gi18n.h>
#include <inttypes.h>

/* Under a mixer's smallest step, which is 0.26 dB. */
#define VOLUME_TOLERANCE_DB 0.05
#define VOLUME_NOTICE_S 5.0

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

char *pv_volume_notice(const PvStreamInfo *stream)
{
    const PvVolumeLog *log = &stream->volume;
    if (log->last.muted)
        return g_strdup_printf(_("“%s” is muted. Unmute it in the system’s sound settings."),
                               stream->title);
    if (log->changed && (double)log->steady_frames < VOLUME_NOTICE_S * stream->sample_rate_hz)
        return g_strdup_printf(_("The volume of “%s” has just changed, and its levels with it."),
                               stream->title);
    return NULL;
}

static void add_volume_warnings(GPtrArray *warnings, const PvStreamInfo *stream)
{
    if (stream->volume.was_muted)
        g_ptr_array_add(
            warnings, g_strdup_printf(_("“%s” was muted during the measurement."), stream->title));
    if (stream->volume.changed)
        g_ptr_array_add(warnings,
                        g_strdup_printf(_("The volume of “%s” changed during the measurement."),
                                        stream->title));
}

void pv_warnings_add_calibration(GPtrArray *warnings, const PvStreamInfo *stream,
                                 const PvCalibration *calibration)
{
    if (!pv_calibration_is_absolute(calibration))
        return;
    const double then = calibration->sensitivity.volume_percent;
    const double now = pv_volume_percent(&stream->volume.last, calibration->channel);
    const double change_db = then > 0 && now > 0 ? pv_volume_change_db(then, now) : 0;
    if (fabs(change_db) < VOLUME_TOLERANCE_DB)
        return;
    g_ptr_array_add(
        warnings,
        g_strdup_printf(
            change_db < 0
                ? _("Channel %u was calibrated at a volume of %.0f%% and is at %.0f%%, so it reads "
                    "%s dB too low. Set the volume back, or calibrate again.")
                : _("Channel %u was calibrated at a volume of %.0f%% and is at %.0f%%, so it reads "
                    "%s dB too high. Set the volume back, or calibrate again."),
            calibration->channel + 1, then, now, pv_number_fixed(fabs(change_db), 1).text));
}

GPtrArray *pv_provenance_warnings(const PvResult *result, PvHealth health)
{
    GPtrArray *warnings = g_ptr_array_new_with_free_func(g_free);
    if (result->stream.warning)
        g_ptr_array_add(warnings, g_strdup(result->stream.warning));
    add_volume_warnings(warnings, &result->stream);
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
