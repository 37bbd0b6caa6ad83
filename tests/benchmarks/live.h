/* What the benchmarks of live input share. */
#pragma once

#include "benchmarks/timing.h"
#include "support/check.h"
#include "support/servers.h"

#define RATE_HZ 48000

/* A stereo note of four harmonics over noise, so that there are peaks to find and to label. */
static inline Signal *noisy_note(size_t seconds)
{
    Signal *note = signal_new(seconds * RATE_HZ, 2, RATE_HZ);
    signal_add_noise(note, 0.02, 1);
    for (unsigned channel = 0; channel < 2; channel++)
        for (int harmonic = 1; harmonic <= 4; harmonic++)
            signal_add_tone(note, channel, (440.0 + 110 * channel) * harmonic, 0.2 / harmonic, 0);
    return note;
}

static inline Process *play_noisy_note(size_t seconds)
{
    g_autoptr(Signal) note = noisy_note(seconds);
    return sound_server_play(signal_save(note, "note.wav", WAV_FLOAT), "loop");
}

/* Unlike wait_until(), this sleeps between events, and so adds no work of its own. */
static inline void run_main_loop(guint duration_ms)
{
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
    g_timeout_add_once(duration_ms, (GSourceOnceFunc)g_main_loop_quit, loop);
    g_main_loop_run(loop);
}
