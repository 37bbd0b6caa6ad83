#include "engine/input-remarks.h"

#include "base/number.h"

#include <glib/gi18n.h>
#include <inttypes.h>

/* Under a mixer's smallest step, which is 0.26 dB. */
#define VOLUME_TOLERANCE_DB 0.05
#define VOLUME_NOTICE_S 5.0

static const PvRemarkKind muted = {
    .code = "muted",
    .remedy = N_("Unmute it, and measure again."),
    .traits = PV_REMARK_PAST,
};
static const PvRemarkKind volume_changed = {
    .code = "volume-changed",
    .remedy = N_("Leave it as it is, and measure again."),
    .traits = PV_REMARK_PAST,
};
static const PvRemarkKind dropped = {
    .code = "dropped-frames",
    .remedy = N_("Close busy programs, or lower the sample rate."),
    .traits = PV_REMARK_COUNT,
};
static const PvRemarkKind invalid = {
    .code = "invalid-samples",
    .remedy = N_("Check the program that made the sound."),
    .traits = PV_REMARK_COUNT,
};
static const PvRemarkKind clipped = {
    .code = "clipped",
    .remedy = N_("Lower the gain at the source."),
    .traits = PV_REMARK_COUNT,
};
static const PvRemarkKind calibration_volume = {.code = "calibration-volume"};
static const PvRemarkKind silence = {
    .code = "digital-silence",
    .remedy = N_("Check the input and the channel."),
};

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

void pv_remarks_add_input(PvRemarks *remarks, const PvStreamInfo *stream, uint64_t dropped_frames,
                          PvHealth health)
{
    pv_remarks_add_copy(remarks, &stream->remark);
    if (stream->volume.was_muted)
        pv_remarks_add(remarks, &muted, _("“%s” was muted during the measurement."), stream->title);
    if (stream->volume.changed)
        pv_remarks_add(remarks, &volume_changed,
                       _("The volume of “%s” changed during the measurement."), stream->title);
    if (dropped_frames > 0)
        pv_remarks_add(remarks, &dropped,
                       ngettext("%" PRIu64 " frame was dropped.",
                                "%" PRIu64 " frames were dropped.", dropped_frames),
                       dropped_frames);
    if (health.non_finite > 0)
        pv_remarks_add(remarks, &invalid,
                       ngettext("%" PRIu64 " sample is NaN or infinite, and was not used.",
                                "%" PRIu64 " samples are NaN or infinite, and were not used.",
                                health.non_finite),
                       health.non_finite);
    if (health.clipped > 0)
        pv_remarks_add(remarks, &clipped,
                       ngettext("%" PRIu64 " sample reaches full scale, and may be clipped.",
                                "%" PRIu64 " samples reach full scale, and may be clipped.",
                                health.clipped),
                       health.clipped);
}

void pv_remarks_add_calibration(PvRemarks *remarks, const PvStreamInfo *stream,
                                const PvCalibration *calibration)
{
    if (!pv_calibration_is_absolute(calibration))
        return;
    const double then = calibration->sensitivity.volume_percent;
    const double now = pv_volume_percent(&stream->volume.last, calibration->channel);
    const double change_db = then > 0 && now > 0 ? pv_volume_change_db(then, now) : 0;
    if (fabs(change_db) < VOLUME_TOLERANCE_DB)
        return;
    pv_remarks_add(
        remarks, &calibration_volume,
        change_db < 0
            ? _("Channel %u was calibrated at a volume of %.0f%% and is at %.0f%%, so it reads "
                "%s dB too low. Set the volume back, or calibrate again.")
            : _("Channel %u was calibrated at a volume of %.0f%% and is at %.0f%%, so it reads "
                "%s dB too high. Set the volume back, or calibrate again."),
        calibration->channel + 1, then, now, pv_number_fixed(fabs(change_db), 1).text);
}

void pv_remarks_add_invalid_now(PvRemarks *remarks)
{
    pv_remarks_add(remarks, &invalid,
                   _("The input holds NaN or infinite samples. They are left out."));
}

void pv_remarks_add_silence(PvRemarks *remarks)
{
    pv_remarks_add(remarks, &silence, _("The input is digital silence, which has no level."));
}
