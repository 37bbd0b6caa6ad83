/* A private PulseAudio and a private X server. */
#pragma once

#include "support/process.h"
#include "support/signals.h"

#include <stdint.h>

/* It has two null sinks, "loop" (the default) and "other": stereo, float, at 48 kHz. */
Process *sound_server_start(void);

/* Adds a null sink with those module arguments, and returns the module's id, to be freed. */
char *sound_server_add_sink(const char *arguments);
void sound_server_remove_sink(const char *module);

/* Returns once the sound has begun. */
Process *sound_server_play(const char *path, const char *sink);

/* Waits until something records. */
void sound_server_await_recorder(void);

/* Sets DISPLAY. */
Process *x_server_start(void);

/* What the X server shows, as 0xRRGGBB. */
uint32_t x_server_pixel(int x, int y);
