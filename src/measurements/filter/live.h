/* The Wiener filter on live sound, with its last few seconds. The analyzers of one pipeline share
 * it, so what is heard is what is shown, and each block is filtered once.
 *
 * Any thread may make one, hold it and ask how it was made. The rest is for the analyzers' thread,
 * and is named for the step of theirs that calls it. */
#pragma once

#include "engine/analyzer.h"
#include "measurements/filter/controls.h"
#include "measurements/filter/setup.h"

#define PV_LIVE_HISTORY_S 4.0

typedef struct PvLiveFilter PvLiveFilter;

/* It filters the first channel, and beside it the other of a stereo input or else the second of
 * `channels`. With a NULL setup the sound passes unchanged. It takes references of its own, and
 * the limit and the sketch follow `controls`. */
PvLiveFilter *pv_live_filter_new(PvChannels channels, const PvFilterSetup *setup,
                                 PvControls *controls);
PvLiveFilter *pv_live_filter_ref(PvLiveFilter *filter);
void pv_live_filter_unref(PvLiveFilter *filter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvLiveFilter, pv_live_filter_unref)

PvChannels pv_live_filter_channels(const PvLiveFilter *filter);
bool pv_live_filter_is_on(const PvLiveFilter *filter);

/* Unless it runs already, it will begin with the history of `old`, which must be running. */
void pv_live_filter_inherit(PvLiveFilter *filter, const PvLiveFilter *old);

/* It runs until each start that succeeded has had its stop. */
bool pv_live_filter_start(PvLiveFilter *filter, const PvStreamInfo *info, GError **error);
void pv_live_filter_stop(PvLiveFilter *filter);

/* A block's worth of one channel, late by the filter's latency. The samples are finite. */
typedef struct {
    unsigned channel;
    double input[PV_BLOCK_FRAMES_MAX];
    double filtered[PV_BLOCK_FRAMES_MAX];
} PvFilteredChannel;

typedef struct {
    PvFilteredChannel sides[2];
    unsigned side_count;
    size_t early; /* how many of the frames belong before the stream began */
} PvFilteredBlock;

/* Filters the block that an analyzer with that `input` is being given, unless it has for another.
 * Borrowed until the next block. Never allocates. */
const PvFilteredBlock *pv_live_filter_push(PvLiveFilter *filter, const PvAnalyzerInput *input,
                                           const PvBlock *block);

/* Changes as often as a picture of live sound should. */
uint64_t pv_live_filter_revision(const PvLiveFilter *filter);

/* Of the first channel. The caller frees the samples; the rest is borrowed until the next block. */
typedef struct {
    size_t count;
    size_t latency; /* how many newer samples the input has had */
    double *input;
    const PvRemarks *remarks;

    /* NULL if the sound passes unchanged. */
    double *filtered;
    const PvFilterSetup *setup; /* as it is used */
    const PvDenoiser *denoiser;
} PvFilterHistory;

PvFilterHistory pv_live_filter_history(const PvLiveFilter *filter);
