/* Live capture: the consumer's end of the ring that the audio helper fills. */
#include "audio/source-private.h"

#include "audio/helper-process.h"
#include "audio/ring.h"
#include "base/error.h"
#include "base/number.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <sys/mman.h>
#include <unistd.h>

#define WAIT_MS 20
/* A stalled server leaves the stream "active" without frames, so silence is the only sign. An idle
 * PulseAudio sink can take two seconds to give its first. */
#define FIRST_FRAME_TIMEOUT_MS 4000
#define STALL_TIMEOUT_MS 1500

typedef struct {
    PvSource base;
    PvWakeup wakeup;
    PvHelper *helper;
    PvRing *ring;
    /* Counts waits, not the clock, so that a suspended computer has not lost its device. */
    int waited_ms;
} DeviceSource;

static bool wait_for_frames(DeviceSource *self, GError **error)
{
    if (pv_helper_wait(self->helper, &self->wakeup, WAIT_MS)) {
        g_autoptr(PvDevice) unexpected = NULL;
        return pv_helper_receive(self->helper, NULL, &unexpected, error) != PV_MESSAGE_ERROR;
    }
    pv_wakeup_lower(self->wakeup);

    self->waited_ms += WAIT_MS;
    if (self->waited_ms > (self->base.position > 0 ? STALL_TIMEOUT_MS : FIRST_FRAME_TIMEOUT_MS))
        return pv_fail(error, PV_ERROR_DEVICE, _("It has stopped delivering sound"));
    return true;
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
    };
    if (device->remixed)
        info->warning = g_strdup_printf(_("The sound server may mix the channels of “%s”. To "
                                          "measure them apart, use its ALSA or JACK device."),
                                        device->description);
}

static bool start_capture(DeviceSource *self, const PvInput *input, int ring_fd,
                          const PvWakeup *cancel, GError **error)
{
    const PvNumberText rate = pv_number_exact(input->sample_rate_hz);
    self->helper = pv_helper_start((const char *const[]){"capture", input->name, rate.text, NULL},
                                   &(PvHelperChannel){ring_fd, self->wakeup}, error);
    g_autoptr(PvDevice) device = NULL;
    if (!self->helper ||
        pv_helper_receive(self->helper, cancel, &device, error) != PV_MESSAGE_DEVICE)
        return false;

    describe(&self->base.info, device);
    self->ring = pv_ring_attach(ring_fd);
    return self->ring || pv_fail(error, PV_ERROR_DEVICE, _("Cannot make the capture buffer: %s"),
                                 g_strerror(errno));
}

PvSource *pv_device_source_open(const PvInput *input, const PvWakeup *cancel, GError **error)
{
    const int ring_fd = memfd_create("parseval-ring", MFD_CLOEXEC);
    if (ring_fd < 0) {
        g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("Cannot make the capture buffer: %s"),
                    g_strerror(errno));
        return NULL;
    }

    DeviceSource *self = g_new0(DeviceSource, 1);
    g_autoptr(PvSource) source = &self->base;
    source->class = &device_class;
    self->wakeup = pv_wakeup_open();
    const bool started = start_capture(self, input, ring_fd, cancel, error);
    close(ring_fd);
    return started ? g_steal_pointer(&source) : NULL;
}
