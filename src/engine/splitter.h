/* Takes a block apart into its channels and checks their samples, once for all who ask. Only making
 * a splitter allocates. One thread at a time may use it. */
#pragma once

#include "acoustics/health.h"
#include "audio/stream.h"

/* One channel of a block. It is valid as long as the block is. */
typedef struct {
    const double *raw;   /* as they came */
    const double *sound; /* with silence for each invalid sample, as a filter needs them */
    double clip_level;   /* at the volume of this block */
    PvHealth health;
} PvChannelBlock;

typedef struct PvSplitter PvSplitter;

PvSplitter *pv_splitter_new(const PvStreamInfo *stream);
void pv_splitter_free(PvSplitter *splitter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSplitter, pv_splitter_free)

/* Borrows the block until the next one. */
void pv_splitter_set_block(PvSplitter *splitter, const PvBlock *block);
const PvBlock *pv_splitter_block(const PvSplitter *splitter);

PvChannelBlock pv_splitter_channel(PvSplitter *splitter, unsigned channel);
