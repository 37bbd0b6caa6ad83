/* The period of a sound, from McLeod's normalised square difference: the first lag at which the
 * samples repeat nearly as well as at any. It needs no energy at the fundamental itself.
 * Only making a finder allocates. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct PvPeriodFinder PvPeriodFinder;

PvPeriodFinder *pv_period_finder_new(size_t sample_count);
void pv_period_finder_free(PvPeriodFinder *finder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPeriodFinder, pv_period_finder_free)

/* In samples, up to 0.6 of their count. False for noise and silence. */
bool pv_period_find(PvPeriodFinder *finder, const double *samples, double *period);
