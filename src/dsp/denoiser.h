/* The whole estimate Ũ = C·Φ/R for one channel: it measures the spectra that Φ needs, filters, and
 * divides by the response if there is one. Only making one and a survey allocate. */
#pragma once

#include "dsp/inverse.h"
#include "dsp/wiener.h"

#define PV_REDUCTION_DEFAULT_DB 40
#define PV_REDUCTION_MAX_DB 120.0

/* Nothing in it is kept. */
typedef struct {
    PvWienerMode mode;
    double limit_db;
    PvSamples noise_sample;   /* empty for the automatic estimate */
    PvSamples response;       /* empty for none */
    const PvInverse *inverse; /* of that response */
    size_t threads;           /* that PV_DENOISE_SURVEYED may use; 0 is as 1 */
} PvDenoiserSettings;

typedef enum {
    PV_DENOISE_FOLLOWING, /* the spectra are those of the last few seconds */
    PV_DENOISE_SURVEYED,  /* they are those of the seconds around, from reading it beforehand */
} PvDenoisePlan;

typedef struct PvDenoiser PvDenoiser;

PvDenoiser *pv_denoiser_new(const PvDenoiserSettings *settings, PvDenoisePlan plan,
                            double sample_rate_hz);
void pv_denoiser_free(PvDenoiser *denoiser);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvDenoiser, pv_denoiser_free)

/* False unless the plan is PV_DENOISE_SURVEYED, and for the adaptive mode with no response and a
 * noise sample free of hum, where a survey changes nothing. */
bool pv_denoiser_needs_survey(const PvDenoiser *denoiser);

/* For PV_DENOISE_SURVEYED, before any processing. */
void pv_denoiser_survey(PvDenoiser *denoiser, PvSamples samples);
void pv_denoiser_end_survey(PvDenoiser *denoiser);

void pv_denoiser_set_limit(PvDenoiser *denoiser, double limit_db);

/* `noise` is like pv_denoiser_noise(), and is copied. Where it is not NAN, it at once replaces the
 * automatic or learned model. NULL ends the correction. */
void pv_denoiser_correct_noise(PvDenoiser *denoiser, const double *noise);

/* The output is late by pv_denoiser_latency() samples, and does not depend on the block size. */
void pv_denoiser_process(PvDenoiser *denoiser, PvTransfer transfer);
size_t pv_denoiser_latency(const PvDenoiser *denoiser);

/* Each from DC to Nyquist, on a grid of its own: |N|² as in wiener.h, and Φ. The noise is the
 * present one, with its hum. Between a survey and the processing, it is the mean of the whole. */
PvSamples pv_denoiser_noise(const PvDenoiser *denoiser);
PvSamples pv_denoiser_gain(const PvDenoiser *denoiser);
