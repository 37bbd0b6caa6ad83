/* Copies a live tape to a file in a task, so that a slow disk cannot hold up the analysis, and
 * tells in a toast how it went. An owner has one recording at most. */
#pragma once

#include "audio/tape.h"

#include <gtk/gtk.h>

/* From the frame that the tape has reached, until it is stopped or the tape ends. It replaces the
 * file at `path`; without one it takes a new name in the music folder. */
void pv_recording_start(GtkWidget *owner, PvTape *tape, const char *path,
                        void (*on_ended)(GtkWidget *owner));

/* At the frame that the tape has reached now. False if there is no recording. */
bool pv_recording_stop(GtkWidget *owner);

/* NaN if there is none. */
double pv_recording_duration_s(GtkWidget *owner);

/* A name from the date and time, with the extension that the settings choose. The caller frees it.
 */
char *pv_recording_suggest_name(PvTape *tape);
