#include "dsp/history.h"

#include <glib.h>
#include <string.h>

PvHistory pv_history_make(size_t kept, size_t most_written)
{
    const size_t capacity = 2 * kept + most_written;
    return (PvHistory){g_new0(double, capacity), capacity, kept, -(int64_t)kept, 0};
}

void pv_history_clear(PvHistory *history)
{
    g_clear_pointer(&history->values, g_free);
}

void pv_history_write(PvHistory *history, PvSamples samples)
{
    if ((size_t)(history->end - history->first) + samples.count > history->capacity) {
        const int64_t first = history->end - (int64_t)history->kept;
        memmove(history->values, pv_history_from(history, first), history->kept * sizeof(double));
        history->first = first;
    }
    memcpy(history->values + (history->end - history->first), samples.values,
           samples.count * sizeof(double));
    history->end += (int64_t)samples.count;
}
