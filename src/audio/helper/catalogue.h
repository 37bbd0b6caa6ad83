/* The inputs on offer: the sound server's sources, then PortAudio's own devices.
 * PortAudio must be initialised, and `desktop` may be NULL. */
#pragma once

#include "audio/helper/desktop.h"

#include <portaudio.h>

/* An array of PvDevice. */
GPtrArray *pv_catalogue_list(PvDesktop *desktop);

/* By name, by description, or "default". The device stays the array's. */
PvDevice *pv_catalogue_find(GPtrArray *devices, const char *name, GError **error);

/* For a source of the sound server. */
PvRoute pv_catalogue_route(const PvDevice *source, PvLayout layout);

/* For a direct device. */
PaDeviceIndex pv_catalogue_index(const PvDevice *device);
bool pv_catalogue_is_jack(const PvDevice *device);

/* The default output, or paNoDevice with an error. */
PaDeviceIndex pv_catalogue_output(PvDesktop *desktop, GError **error);

/* The sentence, without its full stop, for a sound server that PortAudio cannot reach. */
const char *pv_catalogue_missing_plug_in(void);
