/* All that the user has told the Wiener filter, and the denoiser that follows from it. */
#pragma once

#include "audio/clip.h"
#include "dsp/denoiser.h"
#include "dsp/noise-sketch.h"

/* It borrows the clips, unless it is a copy. */
typedef struct {
    PvWienerMode mode;
    double limit_db;
    PvClip *noise;    /* NULL for the automatic estimate */
    PvClip *response; /* or NULL */
    PvNoiseSketch sketch;
} PvFilterSetup;

PvFilterSetup pv_filter_setup_copy(const PvFilterSetup *setup);
void pv_filter_setup_clear(PvFilterSetup *copy);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvFilterSetup, pv_filter_setup_clear)

/* Drops from a copy the clips that have another sample rate than the stream. Adds a remark if
 * the response was one. */
void pv_filter_setup_suit(PvFilterSetup *copy, const PvStreamInfo *stream, PvRemarks *remarks);

typedef struct {
    unsigned channel;
    double sample_rate_hz;
    PvDenoisePlan plan;
    size_t threads;
} PvFilterUse;

/* Fails if the response cannot be undone at all. Where it can only in part, it adds a remark. */
PvDenoiser *pv_filter_setup_start(const PvFilterSetup *setup, PvFilterUse use, PvRemarks *remarks,
                                  GError **error);

/* The inverse of one channel of a response. The error names the file. */
PvInverse *pv_response_invert(const PvClip *response, unsigned channel, double floor_db,
                              GError **error);

/* Reads a response, and refuses one that has another rate than `stream` or a silent channel. */
PvClip *pv_response_read_checked(const char *path, const PvStreamInfo *stream, GError **error);
