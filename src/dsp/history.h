/* The newest samples of a stream, addressed by their place in it. Before the stream is silence.
 * Only making a history allocates. */
#pragma once

#include "dsp/samples.h"

#include <stdint.h>

typedef struct {
    double *values;
    size_t capacity;
    size_t kept;
    int64_t first; /* the place of values[0] */
    int64_t end;   /* how many samples have been written */
} PvHistory;

/* After a write of up to `most_written` samples, the `kept` before those can still be read. */
PvHistory pv_history_make(size_t kept, size_t most_written);
void pv_history_clear(PvHistory *history);

void pv_history_write(PvHistory *history, PvSamples samples);

/* The samples from `place` to the end, valid until the next write. */
static inline const double *pv_history_from(const PvHistory *history, int64_t place)
{
    return history->values + (place - history->first);
}
