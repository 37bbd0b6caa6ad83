/* Linear convolution of a stream with a response, by uniformly partitioned overlap-save.
 * The output is late by one block. Processing never allocates. */
#pragma once

#include "dsp/exchange.h"
#include "dsp/fft.h"
#include "dsp/samples.h"

#include <glib.h>

typedef struct PvConvolver PvConvolver;

/* Copies the response. A block near its length is fastest; a shorter one answers sooner. */
PvConvolver *pv_convolver_new(PvSamples response, size_t block);
void pv_convolver_free(PvConvolver *convolver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvConvolver, pv_convolver_free)

void pv_convolver_process(PvConvolver *convolver, PvTransfer transfer);

/* The block to use when the delay does not matter. */
size_t pv_convolver_fast_block(size_t response_count);

/* Σ a_j b_((n−j) mod size), left in the samples of an invertible transform of that size. Neither
 * signal is longer than it. */
const double *pv_convolve_circular(PvFft *fft, size_t size, PvSamples a, PvSamples b);

/* corr_n = Σ a_(j+n) b_j for n from −(b.count − 1) to a.count − 1. The caller frees it. */
double *pv_correlate(PvSamples a, PvSamples b);
