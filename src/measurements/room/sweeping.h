/* Plays a signal and records what comes back, for the command line and the window alike. */
#pragma once

#include "audio/generator.h"
#include "audio/source.h"
#include "base/job.h"

/* Listens to a live source until `tail_s` after the signal. It blocks for that long, and fails if
 * the sound had a gap or the job is cancelled. The tape has ended. */
PvTape *pv_play_and_record(PvSource *source, const PvSignal *signal, double tail_s, PvJob *job,
                           GError **error);
