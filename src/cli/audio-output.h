/* What the commands that write audio share. */
#pragma once

#include "audio/clip.h"
#include "cli/arguments.h"

/* In place of a measurement's list of channels. */
extern const PvParameter pv_one_channel_parameters[];
extern const PvParameter pv_audio_output_parameters[];

/* The required --output, checked. */
const char *pv_audio_output_read(const PvArguments *arguments, GError **error);

/* The one channel that --channel names, or else all of the stream's. */
bool pv_channels_select(const PvArguments *arguments, const PvStreamInfo *stream, unsigned *first,
                        unsigned *count, GError **error);

/* Reads a response or a noise sample at the stream's rate, and prints any remarks on it. */
PvClip *pv_companion_read(const char *path, const PvStreamInfo *stream, GError **error);
