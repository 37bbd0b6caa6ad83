/* Streams each channel of a source through a filter into an audio file, in constant memory. */
#pragma once

#include "audio/source.h"
#include "base/job.h"
#include "dsp/convolver.h"
#include "dsp/denoiser.h"

/* One channel of the output. At most one of the filters is set. */
typedef struct {
    unsigned input_channel;
    PvDenoiser *denoiser;
    PvConvolver *convolver;
    size_t latency; /* taken out again */
} PvFilterChannel;

typedef struct {
    unsigned channel_count;
    PvFilterChannel channels[PV_CHANNELS_MAX];
    size_t tail_frames; /* by which the output is longer than the input */
    int encoding;
    double done_before; /* the share of the job that came before this run */
} PvFilterRun;

void pv_filter_run_clear(PvFilterRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvFilterRun, pv_filter_run_clear)

/* The file appears whole or not at all. Cancelling ends a live source's file, and abandons any
 * other.
 */
bool pv_filter_run(const PvFilterRun *run, PvSource *source, const char *path, PvJob *job,
                   GError **error);
