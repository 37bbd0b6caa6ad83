/* Which of a stream's channels an analyzer takes. They are never summed. */
#pragma once

#include "audio/stream.h"

#define PV_OVERLAY_MAX 8

typedef struct {
    unsigned count;                 /* more than 1 for an overlay */
    unsigned index[PV_OVERLAY_MAX]; /* from 0 */
    bool forgiving; /* a remembered choice, which gives way if the stream lacks a channel */
} PvChannels;

/* Only the first `count` of them. */
static inline PvChannels pv_channels_first(PvChannels channels, unsigned count)
{
    channels.count = count;
    return channels;
}

bool pv_channels_contain(PvChannels channels, unsigned index);

/* The channels to use with this stream, each once. */
bool pv_channels_resolve(PvChannels wanted, const PvStreamInfo *info, PvChannels *used,
                         GError **error);
