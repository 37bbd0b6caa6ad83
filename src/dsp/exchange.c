#include "dsp/exchange.h"

#include "base/vector.h"
#include "dsp/samples.h"

#include <glib.h>

PvExchange pv_exchange_make(size_t size)
{
    return (PvExchange){.block = g_new0(double, size), .size = size};
}

void pv_exchange_clear(PvExchange *exchange)
{
    g_clear_pointer(&exchange->block, g_free);
}

PV_VECTORISED bool pv_exchange_next(PvExchange *exchange, PvTransfer *transfer)
{
    const size_t count = MIN(transfer->count, exchange->size - exchange->filled);
    double *block = exchange->block + exchange->filled;
    for (size_t j = 0; j < count; j++) {
        const double sample = pv_sound_sample(transfer->in[j]);
        transfer->out[j] = block[j];
        block[j] = sample;
    }
    *transfer = (PvTransfer){transfer->in + count, transfer->out + count, transfer->count - count};

    exchange->filled = (exchange->filled + count) % exchange->size;
    return count > 0 && exchange->filled == 0;
}
