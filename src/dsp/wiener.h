/* The Wiener filter on a stream, by short-time transforms. With Φ = 1 it returns its input.
 *
 * Spectra are given on the model grid, as the variance that white noise of the same density would
 * have: E|X_k|² / Σw². Nothing allocates after pv_wiener_new(). One thread at a time may use it. */
#pragma once

#include "dsp/exchange.h"
#include "dsp/samples.h"

#include <glib.h>

typedef enum {
    PV_WIENER_ADAPTIVE,   /* estimates |S|² frame by frame */
    PV_WIENER_STATIONARY, /* one Φ, from the measured spectrum */
} PvWienerMode;

typedef struct PvWiener PvWiener;

/* The transform size of the model grid: about a sixth of a second. */
size_t pv_wiener_model_size(double sample_rate_hz);

/* It starts with no noise, and so with Φ = 1. */
PvWiener *pv_wiener_new(PvWienerMode mode, double sample_rate_hz);
/* With more than one thread, the adaptive mode filters its two frame lengths side by side. The
 * output is the same to the bit, but comes later. That holds through a change of the model only at
 * whole multiples of twice the model's size. */
PvWiener *pv_wiener_new_threaded(PvWienerMode mode, double sample_rate_hz, size_t threads);
void pv_wiener_free(PvWiener *wiener);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvWiener, pv_wiener_free)

typedef struct {
    const double *noise;    /* |N|² */
    const double *measured; /* |S|² + |N|², for the stationary mode */
    const double *ceiling;  /* a factor on Φ that the limit does not lift, or NULL */
} PvWienerModel;

void pv_wiener_set_model(PvWiener *wiener, PvWienerModel model);

/* Φ stays above −`limit_db`. */
void pv_wiener_set_limit(PvWiener *wiener, double limit_db);

/* The output is late by pv_wiener_latency() samples. */
void pv_wiener_process(PvWiener *wiener, PvTransfer transfer);
size_t pv_wiener_latency(const PvWiener *wiener);

/* Φ of the latest long frame, from DC to Nyquist. */
PvSamples pv_wiener_gain(const PvWiener *wiener);
