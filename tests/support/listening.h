/* Live sources, read in the test's own process. Each of these asserts that it succeeds. */
#pragma once

#include "audio/source.h"
#include "support/signals.h"

PvSource *open_device(const char *name, double rate_hz);

/* One that holds frames or tells of a loss. */
PvBlock next_block(PvSource *source);

/* Past the silence from before the player began. */
PvBlock first_sound(PvSource *source);

Signal *next_frames(PvSource *source, size_t frames);

/* Reads until the source fails, which it must do for that cause. */
void assert_lost(PvSource *source, const char *cause);
