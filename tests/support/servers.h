/* Private sound servers and a private X server. */
#pragma once

#include "support/process.h"
#include "support/signals.h"

#include <stdint.h>

/* PulseAudio. It has two null sinks, "loop" (the default) and "other": stereo, float, at 48 kHz. */
Process *sound_server_start(void);

typedef struct {
    Process *daemon;
    Process *manager;
    Process *pulse;
} PipeWire;

/* With the same two sinks; the sound_server_ functions work on it too. If it is not installed, this
 * skips the test and returns NULL. */
PipeWire *pipewire_start(void);
void pipewire_end(PipeWire *pipewire);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PipeWire, pipewire_end)

/* For the next PipeWire: its manager ends the stream that is that far in the count of Parseval's
 * recordings, as it does when a link fails. 0 is none. */
void pipewire_refuse_stream(unsigned number);

/* Adds a null sink with those module arguments, and returns the module's id, to be freed. */
char *sound_server_add_sink(const char *arguments);
void sound_server_remove_sink(const char *module);
void sound_server_set_default_source(const char *name);

/* Returns once the sound has begun. */
Process *sound_server_play(const char *path, const char *sink);

/* Likewise to a sink with that channel map, such as "aux0,aux1", channel for channel. */
Process *sound_server_play_mapped(const char *path, const char *sink, const char *map);

/* As "70%". */
void sound_server_set_volume(const char *source, const char *volume);
void sound_server_set_muted(const char *source, bool muted);

/* Waits until something records. */
void sound_server_await_recorder(void);

/* What JACK's clients look for outside a turn. No server has this name. */
#define NO_JACK_SERVER "parseval-test-none"

/* JACK's servers share their registry and their clients' sockets, so the tests of a computer take
 * turns. This waits for one. If JACK is not installed, it skips the test and returns false. */
bool jack_begin_turn(void);
void jack_end_turn(void);

/* During a turn. Its one source, "system", is silent stereo at 48 kHz. */
Process *jack_start(void);

/* Gently, since a killed one leaves its shared memory behind until the next one starts. */
void jack_end(Process *server);

/* Adds the source "tone", with 240 Hz at an amplitude of 0.2 on its first channel. */
Process *jack_play_tone(void);

/* Sets DISPLAY. */
Process *x_server_start(void);

/* What the X server shows, as 0xRRGGBB. */
uint32_t x_server_pixel(int x, int y);
