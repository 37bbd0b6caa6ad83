/* An averaged power spectrum, and its readings in each unit.
 * It is not changed once made, so any thread may read it. */
#pragma once

#include "dsp/lobes.h"
#include "dsp/variance.h"

#include <stdint.h>

typedef enum {
    PV_UNIT_LEVEL,   /* for tones: a full-scale sine on a bin reads 1, or 0 dBFS */
    PV_UNIT_DENSITY, /* for noise: FS²/Hz */
    PV_UNIT_POWER,   /* FS² a bin: the bins add up to the mean square */
} PvUnit;

typedef struct PvSpectrum {
    double sample_rate_hz;
    size_t size;      /* N */
    size_t length;    /* the samples under the window: fewer than N if zero-padded */
    size_t bin_count; /* ⌊N/2⌋ + 1 */
    uint64_t segments;

    double *power; /* P_k: the mean of |X_k|² */
    double *held;  /* the largest |X_k|² of any segment, or NULL */
    /* The same two as in thirds.h, and without any calibration; or NULL. */
    double *thirds;
    double *held_thirds;

    PvWindowSums window;
    PvLobes *lobes; /* NULL for the spectrum of a model, which has no window */
    PvCovariance covariance;
    /* For a model: how a window would see it, which is where its peaks are read. Otherwise NULL. */
    struct PvSpectrum *windowed;
} PvSpectrum;

void pv_spectrum_free(PvSpectrum *spectrum);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSpectrum, pv_spectrum_free)

double pv_spectrum_bin_width_hz(const PvSpectrum *spectrum);
double pv_spectrum_frequency_hz(const PvSpectrum *spectrum, size_t bin);
double pv_spectrum_enbw_hz(const PvSpectrum *spectrum);

/* True at DC and Nyquist, the bins that are real and have no negative twin. */
bool pv_spectrum_bin_is_real(const PvSpectrum *spectrum, size_t bin);

/* The factor that takes P_k to the unit. The product is a power: its decibels are 10 log₁₀. */
double pv_spectrum_scale(const PvSpectrum *spectrum, PvUnit unit, size_t bin);
