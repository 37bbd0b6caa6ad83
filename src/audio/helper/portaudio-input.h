/* An input stream of PortAudio's, which feeds an intake from a thread of its own. */
#pragma once

#include "audio/helper/intake.h"

#include <portaudio.h>

/* Corrects the device's rate to the one that was got. The stream is never stopped, since that can
 * hang, so the intake must last as long as the process. */
PaStream *pv_portaudio_input_start(PaDeviceIndex index, PvDevice *device, PvIntake *intake,
                                   GError **error);
