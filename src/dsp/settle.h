/* Finds the mean of the noise in powers of which many also hold sound. It starts from the quietest
 * few, and climbs by means that pass over whatever is far above the estimate so far. Unlike a
 * percentile it needs no fixed share of pauses, and it runs on many columns at once. */
#pragma once

#include <glib.h>

/* Each column has the distribution of a mean of some independent powers. */
typedef struct {
    size_t count;
    size_t run;    /* the climb starts from the quietest run of so many rows */
    double *reach; /* a power this many times the mean counts half */
    double *bias;  /* what that leaves of the mean */
    double *sums;
    double *weights;
    double *scales;
} PvColumns;

PvColumns pv_columns_make(size_t count, const double *freedoms, size_t run);
void pv_columns_clear(PvColumns *columns);

/* `rows` are in their natural order, and their powers are above zero. */
void pv_settle(const PvColumns *columns, const double *const *rows, size_t row_count,
               double *means);
