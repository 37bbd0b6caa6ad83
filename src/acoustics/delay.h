/* How far one channel lags another, by cross-correlation with a nearly whitened spectrum.
 * Only making a finder allocates. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct PvDelayFinder PvDelayFinder;

PvDelayFinder *pv_delay_finder_new(size_t longest);
void pv_delay_finder_free(PvDelayFinder *finder);

/* Up to half of `count` either way. False if no lag stands out. */
bool pv_delay_find(PvDelayFinder *finder, const double *reference, const double *measured,
                   size_t count, int64_t *delay);

/* The place of the largest magnitude in a circular correlation, up to `reach` either way. */
int64_t pv_strongest_lag(const double *correlation, size_t size, size_t reach);
