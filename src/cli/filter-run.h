/* What the commands that write audio share: streaming each channel through a filter into a file. */
#pragma once

#include "audio/clip.h"
#include "cli/options.h"
#include "dsp/convolver.h"
#include "dsp/denoiser.h"

extern const PvOption pv_audio_output_options[];

/* The required --output, which is refused if it is an operand or one of the named options' files.
 * `input_options` ends in NULL. */
const char *pv_audio_output_read(const PvOptions *options, const char *const *input_options,
                                 GError **error);

/* One channel of the output. Exactly one of the filters is set. */
typedef struct {
    unsigned input_channel;
    PvDenoiser *denoiser;
    PvConvolver *convolver;
    size_t latency; /* taken out again */
} PvLane;

typedef struct {
    unsigned lane_count;
    PvLane lanes[PV_CHANNELS_MAX];
    size_t tail_frames; /* by which the output is longer than the input */
    int encoding;
} PvFilterRun;

void pv_filter_run_clear(PvFilterRun *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvFilterRun, pv_filter_run_clear)

/* In constant memory. Prints any warnings. */
bool pv_filter_run(const PvFilterRun *run, PvSource *source, const char *path, GError **error);

/* Reads a response or a noise sample at the stream's rate, and prints any warnings about it. */
PvClip *pv_companion_read(const char *path, const PvStreamInfo *stream, GError **error);

/* The inverse of one channel of a response. Prints a warning if it cannot undo everything. */
PvInverse *pv_response_invert(const PvClip *response, unsigned channel, double floor_db,
                              GError **error);
