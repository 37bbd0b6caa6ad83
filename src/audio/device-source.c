/* Live capture: the consumer's end of the ring that the audio helper fills. */
#include "audio/source-private.h"

#include "audio/helper-process.h"
#include "audio/ring.h"
#include "base/error.h"
#include "base/number.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

#define WAIT_MS 20
/* A stalled server leaves the stream "active" without frames, so silence is the only sign. An idle
 * PulseAudio sink can take two seconds to give its first. */
#define FIRST_FRAME_TIMEOUT_MS 4000
#define STALL_TIMEOUT_MS 1500
#define START_ATTEMPTS 4

/* News of a volume comes apart from the sound, a little early or late. A sample that is further
 * above the ceiling than a resampler's overshoot shows that the two do not belong together. */
#define MOST_OVERSHOOT 1.5
#define DOUBT_S 0.25

typedef struct {
    PvSource base;
    PvWakeup wakeup;
    PvHelper *helper;
    PvRing *ring;
    /* Counts waits, not the clock, so that a suspended computer has not lost its device. */
    int waited_ms;
    PvVolume told;  /* by the helper */
    PvVolume heard; /* the same, but without ceilings that the sound belies */
    uint64_t doubt_end_frame;
} DeviceSource;

/* Waits up to `timeout_ms` for frames, and takes in whatever the helper has said. */
static bool hear_helper(DeviceSource *self, int timeout_ms, GError **error)
{
    for (; pv_helper_wait(self->helper, &self->wakeup, timeout_ms); timeout_ms = 0) {
        g_autoptr(PvDevice) device = NULL;
        if (pv_helper_receive(self->helper, NULL, &device, error) != PV_MESSAGE_DEVICE)
            return false;
        self->told = device->volume;
    }
    return true;
}

static bool wait_for_frames(DeviceSource *self, GError **error)
{
    if (!hear_helper(self, WAIT_MS, error))
        return false;
    pv_wakeup_lower(self->wakeup);

    self->waited_ms += WAIT_MS;
    if (self->waited_ms > (self->base.position > 0 ? STALL_TIMEOUT_MS : FIRST_FRAME_TIMEOUT_MS))
        return pv_fail(error, PV_ERROR_DEVICE, _("It has stopped delivering sound"));
    return true;
}

static bool belies_ceiling(const PvVolume *volume, const PvBlock *block)
{
    for (unsigned c = 0; c < MIN(volume->channels, block->channels); c++)
        for (size_t j = 0; volume->ceiling[c] < 1 && j < block->frames; j++)
            if (fabs(block->samples[j * block->channels + c]) >
                MOST_OVERSHOOT * (double)volume->ceiling[c])
                return true;
    return false;
}

static const PvVolume *volume_of(DeviceSource *self, const PvBlock *block)
{
    const PvSource *source = &self->base;
    if (belies_ceiling(&self->told, block))
        self->doubt_end_frame = source->position + pv_source_frames_in(source, DOUBT_S);
    self->heard = self->told;
    for (unsigned c = 0; source->position < self->doubt_end_frame && c < self->heard.channels; c++)
        self->heard.ceiling[c] = 1;
    return self->heard.channels > 0 ? &self->heard : NULL;
}

static PvReadStatus device_read(PvSource *source, double *samples, PvBlock *block, GError **error)
{
    DeviceSource *self = (DeviceSource *)source;
    PvRingRead read = pv_ring_read(self->ring, samples, PV_BLOCK_FRAMES_MAX);
    if (read.frames == 0 && read.lost_frames == 0) {
        if (!wait_for_frames(self, error)) {
            g_prefix_error(error, _("“%s” was lost. "), source->info.title);
            return PV_READ_FAILED;
        }
        read = pv_ring_read(self->ring, samples, PV_BLOCK_FRAMES_MAX);
    }

    if (read.frames > 0 || read.lost_frames > 0)
        self->waited_ms = 0;
    block->frames = read.frames;
    block->lost_frames = read.lost_frames;
    block->volume = volume_of(self, block);
    return PV_READ_OK;
}

static void device_close(PvSource *source)
{
    DeviceSource *self = (DeviceSource *)source;
    g_clear_pointer(&self->helper, pv_helper_end);
    g_clear_pointer(&self->ring, pv_ring_unmap);
    pv_wakeup_close(self->wakeup);
}

static const PvSourceClass device_class = {device_read, NULL, device_close};

static void describe(PvStreamInfo *info, const PvDevice *device)
{
    *info = (PvStreamInfo){
        .name = g_strdup(device->name),
        .title = g_strdup(device->description),
        .sample_rate_hz = device->sample_rate_hz,
        .channels = device->channels,
        .clip_level = 1 - 0x1p-15, /* the converter may have only 16 bits */
        .live = true,
        .remark = pv_device_remark(device),
        .volume.last = device->volume,
    };
}

static void fail_for_buffer(GError **error)
{
    g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("Cannot make the capture buffer: %s"),
                g_strerror(errno));
}

/* Returns the helper's first message, which is a device if all is well. */
static PvMessageKind start_capture(DeviceSource *self, const PvInput *input, int ring_fd,
                                   const PvWakeup *cancel, GError **error)
{
    const PvNumberText rate = pv_number_exact(input->sample_rate_hz);
    self->helper = pv_helper_start((const char *const[]){"capture", input->name, rate.text, NULL},
                                   &(PvHelperChannel){ring_fd, self->wakeup}, error);
    g_autoptr(PvDevice) device = NULL;
    const PvMessageKind answer =
        self->helper ? pv_helper_receive(self->helper, cancel, &device, error) : PV_MESSAGE_ERROR;
    if (answer != PV_MESSAGE_DEVICE)
        return answer;

    describe(&self->base.info, device);
    self->told = device->volume;
    self->ring = pv_ring_attach(ring_fd);
    if (!self->ring)
        fail_for_buffer(error);
    return self->ring ? PV_MESSAGE_DEVICE : PV_MESSAGE_ERROR;
}

PvSource *pv_device_source_open(const PvInput *input, const PvWakeup *cancel, GError **error)
{
    PvMessageKind answer = PV_MESSAGE_SETBACK;
    for (int attempt = 0; attempt < START_ATTEMPTS && answer == PV_MESSAGE_SETBACK; attempt++) {
        g_clear_error(error);
        const int ring_fd = memfd_create("parseval-ring", MFD_CLOEXEC);
        if (ring_fd < 0) {
            fail_for_buffer(error);
            return NULL;
        }

        DeviceSource *self = g_new0(DeviceSource, 1);
        g_autoptr(PvSource) source = &self->base;
        source->class = &device_class;
        self->wakeup = pv_wakeup_open();
        answer = start_capture(self, input, ring_fd, cancel, error);
        close(ring_fd);
        if (answer == PV_MESSAGE_DEVICE)
            return g_steal_pointer(&source);
    }
    return NULL;
}
