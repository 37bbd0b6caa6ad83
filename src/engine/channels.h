/* Which of a stream's channels an analyzer takes. They are never summed. */
#pragma once

#include "audio/stream.h"

#define PV_OVERLAY_MAX 2

typedef struct {
    unsigned count;                 /* 1, or 2 for an overlay */
    unsigned index[PV_OVERLAY_MAX]; /* from 0 */
    bool forgiving; /* a remembered choice, which gives way if the stream lacks a channel */
} PvChannels;

/* The channels to use with this stream. */
bool pv_channels_resolve(PvChannels wanted, const PvStreamInfo *info, PvChannels *used,
                         GError **error);
