/* An input device, as the audio helper describes it. */
#pragma once

#include "audio/volume.h"
#include "base/remark.h"

#include <glib.h>
#include <stdbool.h>

#define PV_DEVICE_DEFAULT "default"

typedef enum {
    PV_DEVICE_DESKTOP,  /* a source of the sound server, such as a microphone */
    PV_DEVICE_PLAYBACK, /* the server's monitor of what an output is playing */
    PV_DEVICE_DIRECT,   /* ALSA or JACK, past the sound server */
} PvDeviceKind;

typedef struct {
    char *name;
    char *description;
    PvDeviceKind kind;
    unsigned channels;
    double sample_rate_hz;
    bool is_default;
    char *warning;   /* a sentence on what is amiss with it, or NULL */
    PvVolume volume; /* known only while it is recorded */
} PvDevice;

void pv_device_free(PvDevice *device);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvDevice, pv_device_free)

/* An empty array that owns the devices put in it. */
GPtrArray *pv_device_array_new(void);

/* Its warning as a remark, or zeros. */
PvRemark pv_device_remark(const PvDevice *device);
