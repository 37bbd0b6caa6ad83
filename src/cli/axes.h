/* The options that cut the input into segments, and that lay out a plot of frequency and level. */
#pragma once

#include "cli/options.h"
#include "dsp/welch-settings.h"
#include "plot/music.h"
#include "plot/viewport.h"

/* --size, --window and --overlap. */
extern const PvOption pv_segment_options[];
bool pv_segments_read(const PvOptions *options, PvWelchSettings *settings, GError **error);

/* An axis that was not given has equal ends. */
extern const PvOption pv_axis_options[];
bool pv_viewport_read(const PvOptions *options, PvViewport *viewport, GError **error);
bool pv_music_read(const PvOptions *options, PvMusicStyle *style, GError **error);
