#include "support/stopwatch.h"

#include <stdatomic.h>
#include <stdbool.h>

#define TICK_US 10000

struct Stopwatch {
    GThread *thread;
    gint64 started_us;
    atomic_uint ticks;
    atomic_bool stopped;
};

static gpointer count_ticks(gpointer data)
{
    Stopwatch *watch = data;
    while (!watch->stopped) {
        g_usleep(TICK_US);
        watch->ticks++;
    }
    return NULL;
}

Stopwatch *stopwatch_start(void)
{
    Stopwatch *watch = g_new0(Stopwatch, 1);
    watch->started_us = g_get_monotonic_time();
    watch->thread = g_thread_new("stopwatch", count_ticks, watch);
    return watch;
}

Lap stopwatch_read(const Stopwatch *watch)
{
    return (Lap){(double)(g_get_monotonic_time() - watch->started_us) / G_USEC_PER_SEC,
                 (double)watch->ticks * TICK_US / G_USEC_PER_SEC};
}

void stopwatch_free(Stopwatch *watch)
{
    watch->stopped = true;
    g_thread_join(watch->thread);
    g_free(watch);
}
