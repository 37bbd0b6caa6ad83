/* A flag that one thread or process raises and another sleeps on. `fd` is readable while it is up.
 */
#pragma once

#include <stdbool.h>

typedef struct {
    int fd;
} PvWakeup;

PvWakeup pv_wakeup_open(void);
void pv_wakeup_close(PvWakeup wakeup);

/* Never blocks, locks or allocates: safe in an audio callback. */
void pv_wakeup_raise(PvWakeup wakeup);
void pv_wakeup_lower(PvWakeup wakeup);

/* True once the flag is up, which it stays. A negative timeout waits for ever. */
bool pv_wakeup_wait(PvWakeup wakeup, int timeout_ms);
