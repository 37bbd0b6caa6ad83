/* The inputs on offer: the sound server's sources, then PortAudio's own devices.
 * PortAudio must be initialised, and `desktop` may be NULL. */
#pragma once

#include "audio/helper/desktop.h"

#include <portaudio.h>

/* An array of PvDevice. */
GPtrArray *pv_catalogue_list(PvDesktop *desktop);

/* By name, by description, or "default". The device stays the array's. */
PvDevice *pv_catalogue_find(GPtrArray *devices, const char *name, GError **error);

/* The PortAudio device that carries it. */
PaDeviceIndex pv_catalogue_index(const PvDevice *device);
bool pv_catalogue_is_jack(const PvDevice *device);

/* The default output, or paNoDevice. */
PaDeviceIndex pv_catalogue_output(PvDesktop *desktop);
