/* Times a reaction in a way that a busy computer cannot spoil. */
#pragma once

#include <glib.h>

typedef struct {
    double wall_s;
    double running_s; /* leaves out the time for which a waking thread had to wait its turn */
} Lap;

typedef struct Stopwatch Stopwatch;

Stopwatch *stopwatch_start(void);
Lap stopwatch_read(const Stopwatch *watch);
void stopwatch_free(Stopwatch *watch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stopwatch, stopwatch_free)
