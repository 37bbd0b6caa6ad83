/* A weighted mean of the segments' power spectra, which remembers its weights so that the
 * mean's variance can be worked out. Only pv_average_new() allocates. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum {
    PV_AVERAGE_NONE,        /* the newest segment alone */
    PV_AVERAGE_EXPONENTIAL, /* weights fall as e^(−age/τ) */
    PV_AVERAGE_LAST,        /* the newest K, equally */
    PV_AVERAGE_ALL,         /* every segment, equally */
} PvAverageMode;

typedef struct {
    PvAverageMode mode;
    double time_constant_s; /* τ, for PV_AVERAGE_EXPONENTIAL */
    unsigned segments;      /* K, for PV_AVERAGE_LAST */
} PvAveraging;

typedef struct PvAverage PvAverage;

/* Segments start `hop_s` apart, and share no samples once they are `lag_count` hops apart. */
PvAverage *pv_average_new(PvAveraging averaging, size_t bin_count, double hop_s, size_t lag_count);
void pv_average_free(PvAverage *average);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvAverage, pv_average_free)

void pv_average_add(PvAverage *average, const double *power);

/* Forgets every segment. */
void pv_average_restart(PvAverage *average);

/* The next segment will share no samples with the earlier ones. */
void pv_average_interrupt(PvAverage *average);

/* How many segments the mean holds. */
uint64_t pv_average_count(const PvAverage *average);

/* The rest need at least one segment. */

void pv_average_mean(const PvAverage *average, double *power);

/* With weights a_i that sum to 1, sets products[m] = Σ a_i a_(i+m) for m < lag_count,
 * over the pairs that no interruption parts. */
void pv_average_weight_products(const PvAverage *average, double *products);
