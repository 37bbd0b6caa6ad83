/* The distortion of one tone, from a spectrum under PV_DISTORTION_WINDOW.
 * docs/mathematics-acoustics.md has the definitions. */
#pragma once

#include "dsp/spectrum.h"

/* Its sidelobes are under −200 dB, so a tone's power is all in its main lobe. */
#define PV_DISTORTION_WINDOW ((PvWindow){PV_WINDOW_KAISER, 26})

typedef struct {
    double low_hz;
    double high_hz;
    double fundamental_hz; /* where to look for it, or 0 for the strongest tone */
} PvDistortionRequest;

typedef struct {
    double frequency_hz;
    double level_dbfs; /* NaN if it is lost in the noise */
    double noise_dbfs; /* in the same bandwidth */
} PvHarmonic;

typedef struct {
    const char *refusal; /* translated: why there are no figures; or NULL */
    double low_hz;       /* the bandwidth, as far as the spectrum allows */
    double high_hz;
    GArray *harmonics; /* of PvHarmonic, from the fundamental up */
    double thd;        /* these two are ratios of amplitudes to the fundamental's */
    double thdn;
    bool thd_is_bound; /* no harmonic stands out, so it is the noise at their places */
    double sinad_db;
    double rival_hz; /* of a sound in the bandwidth that is far stronger than the tone; or 0 */
} PvDistortion;

/* The caller unrefs its `harmonics`. */
PvDistortion pv_distortion_measure(const PvSpectrum *spectrum, PvDistortionRequest request);
