/* Copies a tape to a file on a thread of its own, so that a slow disk cannot hold up the analysis,
 * and tells in a toast how it went. It goes on after its window has closed. */
#pragma once

#include "audio/source.h"
#include "formats/recorder.h"

#include <gtk/gtk.h>

#define PV_TYPE_RECORDING (pv_recording_get_type())
G_DECLARE_FINAL_TYPE(PvRecording, pv_recording, PV, RECORDING, GObject)

/* `input` has a tape. A live one is followed until the recording is stopped or the tape ends.
 * It emits "ended" after that. */
PvRecording *pv_recording_start(const PvInput *input, const char *path, PvRecordPolicy policy,
                                GtkWidget *origin);

/* At the frame that the tape has reached now. */
void pv_recording_stop(PvRecording *self);

double pv_recording_duration_s(const PvRecording *self);

/* A name from the date and time, with the extension that the settings choose. The caller frees it.
 */
char *pv_recording_suggest_name(PvTape *tape);

/* Asks where to save what an ended tape holds. */
void pv_recording_save_as(const PvInput *input, GtkWidget *origin);
