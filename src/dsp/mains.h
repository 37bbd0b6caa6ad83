/* Finds mains hum by its frequency and its steadiness: lines at the harmonics of one frequency near
 * 50 or 60 Hz, whose phases keep step for a second. The nearest notes, G1, A♯1 and B1, lie outside
 * that range. Only making a search allocates. */
#pragma once

#include <complex.h>
#include <glib.h>
#include <stdbool.h>

typedef struct PvMainsSearch PvMainsSearch;

/* It takes Hann frames of `size` samples that overlap by half. */
PvMainsSearch *pv_mains_search_new(size_t size, double sample_rate_hz);
void pv_mains_search_free(PvMainsSearch *search);

void pv_mains_search_forget(PvMainsSearch *search);
/* Also forgets. The next frames come in the order of time, or against it. */
void pv_mains_search_restart(PvMainsSearch *search, bool backward);

/* Takes a frame's transform. Returns the mains frequency in Hz, or 0 if there is no hum. */
double pv_mains_search_next(PvMainsSearch *search, const double complex *bins);

/* Could the mains have this frequency? */
bool pv_is_mains(double frequency_hz);

/* A bin, with its phase counted from the middle of the frame. A tone's lobe then has one phase. */
static inline double complex pv_centred_bin(const double complex *bins, size_t bin)
{
    return bin % 2 ? -bins[bin] : bins[bin];
}
