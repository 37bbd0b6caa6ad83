/* Welch's estimate of one channel's spectrum: segment, window, transform, average.
 *
 * The result does not depend on how the stream is cut into blocks, and pushing never allocates.
 * One thread at a time may use it. */
#pragma once

#include "dsp/spectrum.h"
#include "dsp/welch-settings.h"

typedef struct PvWelch PvWelch;

PvWelch *pv_welch_new(const PvWelchSettings *settings, double sample_rate_hz, GError **error);
/* Up to `threads` share the work, the caller's among them. No bit of the result changes. */
PvWelch *pv_welch_new_threaded(const PvWelchSettings *settings, double sample_rate_hz,
                               unsigned threads, GError **error);
void pv_welch_free(PvWelch *welch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvWelch, pv_welch_free)

/* A segment that holds a NaN or an infinity, or whose power overflows, is skipped. */
void pv_welch_push(PvWelch *welch, const double *samples, size_t count);

/* Samples were lost here: no segment will span the gap. */
void pv_welch_interrupt(PvWelch *welch);

uint64_t pv_welch_skipped_segments(const PvWelch *welch);

/* Changes whenever pv_welch_spectrum() would give something new. */
uint64_t pv_welch_revision(const PvWelch *welch);

/* The estimate so far, which the caller frees. Until a segment is whole, the samples at hand are
 * windowed over their own length and zero-padded. NULL if there is nothing sound to estimate. */
PvSpectrum *pv_welch_spectrum(PvWelch *welch);
