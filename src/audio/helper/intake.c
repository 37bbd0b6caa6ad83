#include "audio/helper/intake.h"

#include "audio/protocol.h"
#include "base/error.h"
#include "base/wakeup.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <math.h>

/* The ring outlasts the planning of the largest transform several times over. */
#define RING_S 4.0
#define RING_MAX_BYTES (64.0 * 1024 * 1024)

/* PipeWire starts a stream with a block or two of zeros, and its resampler rings at their end.
 * Zeros that last longer than this are the source's own. */
#define LEADING_ZEROS_MAX_S 0.2
#define SETTLING_S 0.01

#define REORDER_FRAMES 64

bool pv_intake_init(PvIntake *intake, const PvDevice *device, GError **error)
{
    const double rate_hz = device->sample_rate_hz;
    const double frame_bytes = (double)(device->channels * sizeof(float));
    const double frames =
        fmin(RING_S * rate_hz + PV_BLOCK_FRAMES_MAX, RING_MAX_BYTES / frame_bytes);
    *intake = (PvIntake){
        .ring = pv_ring_create(PV_HELPER_RING_FD, device->channels, (size_t)frames),
        .channels = device->channels,
        .through_server = device->kind != PV_DEVICE_DIRECT,
        .lag = pv_lag_make(rate_hz, PV_SERVER_BUFFER_BYTES / frame_bytes / rate_hz),
        .patience_frames = (size_t)(LEADING_ZEROS_MAX_S * rate_hz),
        .settling_frames = (size_t)(SETTLING_S * rate_hz),
    };
    for (unsigned c = 0; c < device->channels; c++)
        intake->order[c] = c;
    return intake->ring || pv_fail(error, PV_ERROR_DEVICE, _("Cannot make the capture buffer: %s"),
                                   g_strerror(errno));
}

static bool is_zero(const float *frame, size_t channels)
{
    for (size_t c = 0; c < channels; c++)
        if (frame[c] != 0)
            return false;
    return true;
}

/* How many of these frames come before the sound starts. */
static size_t leading_frames(PvIntake *intake, const float *samples, size_t frames)
{
    size_t zeros = 0;
    while (zeros < MIN(frames, intake->patience_frames) &&
           is_zero(samples + zeros * intake->channels, intake->channels))
        zeros++;
    intake->patience_frames = zeros < frames ? 0 : intake->patience_frames - zeros;
    intake->had_zeros |= zeros > 0;

    const size_t settling = intake->had_zeros ? MIN(frames - zeros, intake->settling_frames) : 0;
    intake->settling_frames -= settling;
    return zeros + settling;
}

static void write_in_order(const PvIntake *intake, const float *samples, size_t frames)
{
    const size_t channels = intake->channels;
    float ordered[REORDER_FRAMES * PV_CHANNELS_MAX];
    for (size_t done = 0; done < frames; done += REORDER_FRAMES) {
        const size_t count = MIN(frames - done, REORDER_FRAMES);
        for (size_t j = 0; j < count; j++)
            for (size_t c = 0; c < channels; c++)
                ordered[j * channels + c] = samples[(done + j) * channels + intake->order[c]];
        pv_ring_write(intake->ring, ordered, count);
    }
}

void pv_intake_take(PvIntake *intake, const float *samples, size_t frames)
{
    const size_t leading = samples ? leading_frames(intake, samples, frames) : 0;
    if (leading == frames)
        return;
    frames -= leading;

    const double now_s = (double)g_get_monotonic_time() / G_USEC_PER_SEC;
    const PvLagVerdict verdict =
        intake->through_server ? pv_lag_judge(&intake->lag, now_s, frames) : (PvLagVerdict){0};
    pv_ring_drop(intake->ring, verdict.lost_frames);
    if (!samples || verdict.torn)
        pv_ring_drop(intake->ring, frames);
    else
        write_in_order(intake, samples + leading * intake->channels, frames);
    pv_wakeup_raise((PvWakeup){PV_HELPER_WAKEUP_FD});
}
