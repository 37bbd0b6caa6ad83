/* Lets a filter that works in fixed blocks take any number of samples, at a delay of one block.
 *
 *     while (pv_exchange_next(&exchange, &transfer))
 *         filter(exchange.block);     replaces the block's input with output
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double *block;
    size_t size;
    size_t filled;
} PvExchange;

/* `in` and `out` may be the same. */
typedef struct {
    const double *in;
    double *out;
    size_t count;
} PvTransfer;

PvExchange pv_exchange_make(size_t size);
void pv_exchange_clear(PvExchange *exchange);

/* Swaps input for output, moving `transfer` on, until the block is full or the samples run out. */
bool pv_exchange_next(PvExchange *exchange, PvTransfer *transfer);
