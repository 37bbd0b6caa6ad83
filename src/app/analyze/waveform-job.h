/* Reads the waveform of a take on a worker thread. */
#pragma once

#include "measurements/waveform/reader.h"

#include <gio/gio.h>

/* Called on the GTK thread with each result, borrowed; or with NULL if the take cannot be read. */
typedef void (*PvWaveformHandler)(GObject *owner, PvResult *result);

/* Copies the request. The owner must cancel the job before it goes, and hears nothing after that.
 * The caller gets a reference. */
GCancellable *pv_waveform_job_start(const PvWaveformRequest *request, PvWaveformHandler handler,
                                    GObject *owner);
