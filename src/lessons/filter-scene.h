/* The experiment that the lessons on convolution and on the Wiener filter share: a sound U passes
 * a response R and picks up noise, so that C = U·R + noise is recorded.
 *
 * The record is taken as one period, so that filtering it is exactly a product of transforms. */
#pragma once

#include "dsp/fft.h"
#include "lessons/lesson.h"

#define PV_SCENE_RATE_HZ 16000.0
#define PV_SCENE_INPUT_FRAMES 96000
#define PV_SCENE_RMS 0.1

/* Both lessons start their deconvolution from these. */
#define PV_SCENE_CUTOFF_CONTROL                                                                    \
    {                                                                                              \
        "cutoff_hz", N_("Muffle above (Hz)"), PV_CONTROL_LOG_SLIDER, .initial = 200, 100, 2000, 10 \
    }
#define PV_SCENE_FAINT_NOISE_CONTROL                                                               \
    {                                                                                              \
        "faint_noise_db", N_("Noise (dB)"), PV_CONTROL_SLIDER, .initial = -50, -120, -20, 1        \
    }

typedef struct {
    double noise_db; /* against the sound, before the response */
    bool pink;
    bool pauses;      /* the sound is cut into short notes */
    double cutoff_hz; /* of a low-pass response with two poles, or 0 for R = 1 */
} PvSceneSettings;

typedef struct {
    double rate_hz;
    size_t count;
    size_t bin_count;
    PvFft *fft;
    double *clean;
    double *taps; /* the response in time */
    size_t tap_count;

    double complex *original; /* U */
    double complex *response; /* R */
    double complex *recorded; /* C */
    double *noise;            /* the expected |N|² */

    /* Spectra are summed over narrow bands, which add up to the mean square. */
    size_t band_count;
    double *signal_bands; /* |S|² = |U·R|² */
    double *noise_bands;
} PvScene;

/* Plucked strings, or the live input: faded at both ends, and at PV_SCENE_RMS unless silent. */
PvLessonSound pv_scene_source(const PvLessonState *state);

PvScene *pv_scene_new(const PvLessonState *state, PvSceneSettings settings);
void pv_scene_free(PvScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvScene, pv_scene_free)

size_t pv_scene_band_of(const PvScene *scene, size_t bin);
double pv_scene_band_hz(const PvScene *scene, size_t band);

/* The caller frees what these four return. */
double *pv_scene_bands(const PvScene *scene, const double complex *bins);
/* Tap `delay` stands for time 0. */
double complex *pv_scene_transform(PvScene *scene, PvSamples taps, size_t delay);
/* The record in time, after a gain for each bin; or as it is, for NULL. */
double *pv_scene_filter(PvScene *scene, const double complex *gain);
/* The product's inverse of R, which raises no frequency by more than `limit_db`. */
double complex *pv_scene_inverse(PvScene *scene, double limit_db);

/* The mean square of the estimate less the clean sound. */
double pv_scene_error(const PvScene *scene, const double *estimate);
/* Its expected value for a gain G: Σ |G·R − 1|²·|U|² + |G|²·|N|². */
double pv_scene_expected_error(const PvScene *scene, const double complex *gain);
/* Against the clean sound. NaN if that is silent. */
double pv_scene_error_db(const PvScene *scene, double error);

/* Takes over the samples. */
static inline PvLessonSound pv_scene_sound(const PvScene *scene, double *samples)
{
    return (PvLessonSound){samples, scene->count, scene->rate_hz};
}
