#include "lessons/filter-scene.h"

#include "audio/demo.h"
#include "audio/noise.h"
#include "dsp/inverse.h"

#define TUNE_FRAMES 38400
#define NOTES 4        /* in that many frames */
#define NOTE_SHARE 0.4 /* of its time, when there are pauses */
#define FADE_SHARE 0.04
#define BAND_BINS 16
#define PINK_FROM_HZ 50.0
#define RESPONSE_TIME_CONSTANTS 45 /* e^−45 is below rounding */

static PvLessonSound plucked_strings(void)
{
    size_t index = 0;
    while (!g_str_equal(pv_demo_info(index)->name, "chords"))
        index++;
    PvDemo *demo = pv_demo_new(index, PV_SCENE_RATE_HZ);
    double *samples = g_new(double, (size_t)PV_DEMO_CHANNELS *TUNE_FRAMES);
    pv_demo_render(demo, samples, TUNE_FRAMES);
    pv_demo_free(demo);
    for (size_t j = 0; j < TUNE_FRAMES; j++)
        samples[j] = samples[2 * j] + samples[2 * j + 1];
    return (PvLessonSound){samples, TUNE_FRAMES, PV_SCENE_RATE_HZ};
}

/* From 0 to 1, with soft edges inside those ends. */
static double gate(double place)
{
    const double edge = fmax(fmin(place, 1 - place), 0) / FADE_SHARE;
    return edge < 1 ? pow(sin(G_PI / 2 * edge), 2) : 1;
}

static void set_level(PvLessonSound sound)
{
    const double rms =
        sqrt(pv_samples_energy((PvSamples){sound.samples, sound.count}) / (double)sound.count);
    for (size_t j = 0; j < sound.count; j++)
        sound.samples[j] *= rms > 0 ? PV_SCENE_RMS / rms : 0;
}

PvLessonSound pv_scene_source(const PvLessonState *state)
{
    const PvSamples input = state->input;
    const PvLessonSound sound =
        input.count > 0 ? (PvLessonSound){g_memdup2(input.values, input.count * sizeof(double)),
                                          input.count, state->input_rate_hz}
                        : plucked_strings();
    for (size_t j = 0; j < sound.count; j++)
        sound.samples[j] *= gate((double)j / (double)sound.count);
    set_level(sound);
    return sound;
}

static void add_pauses(PvLessonSound sound)
{
    for (size_t j = 0; j < sound.count; j++)
        sound.samples[j] *=
            gate((double)(NOTES * j % sound.count) / (double)sound.count / NOTE_SHARE);
    set_level(sound);
}

/* h_j = (1 − a)²·(j + 1)·a^j, which is R = ((1 − a) / (1 − a/z))². */
static void set_response(PvScene *scene, double cutoff_hz)
{
    const double decay = cutoff_hz > 0 ? 2 * G_PI * cutoff_hz / scene->rate_hz : HUGE_VAL;
    const double a = exp(-decay);
    scene->tap_count = (size_t)(RESPONSE_TIME_CONSTANTS / decay) + 1;
    scene->taps = g_new(double, scene->tap_count);
    for (size_t j = 0; j < scene->tap_count; j++)
        scene->taps[j] = (1 - a) * (1 - a) * (double)(j + 1) * pow(a, (double)j);
    scene->response = pv_scene_transform(scene, (PvSamples){scene->taps, scene->tap_count}, 0);
}

/* What |X_k|² adds to the mean square. All bins but DC and Nyquist have a negative twin. */
static double weight(const PvScene *scene, size_t bin)
{
    return (bin == 0 || 2 * bin == scene->count ? 1 : 2) / pow((double)scene->count, 2);
}

static void add_noise(PvScene *scene, PvSceneSettings settings, guint32 seed)
{
    g_autoptr(PvNoise) source = pv_noise_new(seed, scene->rate_hz);
    for (size_t j = 0; j < scene->count; j++)
        pv_fft_samples(scene->fft)[j] = pv_noise_white(source);
    pv_fft_forward(scene->fft);

    const double count = (double)scene->count;
    double total = 0;
    for (size_t k = 0; k < scene->bin_count; k++) {
        const double hz = (double)k * scene->rate_hz / count;
        scene->noise[k] = settings.pink ? 1 / fmax(hz, PINK_FROM_HZ) : 1;
        total += weight(scene, k) * scene->noise[k];
    }
    const double scale = PV_SCENE_RMS * PV_SCENE_RMS * pow(10, settings.noise_db / 10) / total;
    const double complex *white = pv_fft_bins(scene->fft);
    for (size_t k = 0; k < scene->bin_count; k++) {
        scene->noise[k] *= scale;
        scene->recorded[k] += white[k] * sqrt(scene->noise[k] / count);
        scene->noise_bands[pv_scene_band_of(scene, k)] += weight(scene, k) * scene->noise[k];
    }
}

PvScene *pv_scene_new(const PvLessonState *state, PvSceneSettings settings)
{
    const PvLessonSound source = pv_scene_source(state);
    if (settings.pauses)
        add_pauses(source);
    PvScene *scene = g_new0(PvScene, 1);
    scene->rate_hz = source.rate_hz;
    scene->count = source.count;
    scene->bin_count = pv_fft_bin_count(source.count);
    scene->band_count = MAX(scene->bin_count / BAND_BINS, 1);
    scene->fft = pv_fft_new_invertible(source.count);
    scene->clean = source.samples;
    scene->original = pv_scene_transform(scene, (PvSamples){source.samples, source.count}, 0);
    set_response(scene, settings.cutoff_hz);

    scene->recorded = g_new0(double complex, scene->bin_count);
    for (size_t k = 0; k < scene->bin_count; k++)
        scene->recorded[k] = scene->original[k] * scene->response[k];
    scene->signal_bands = pv_scene_bands(scene, scene->recorded);
    scene->noise = g_new0(double, scene->bin_count);
    scene->noise_bands = g_new0(double, scene->band_count);
    add_noise(scene, settings, state->seed);
    return scene;
}

void pv_scene_free(PvScene *scene)
{
    pv_fft_free(scene->fft);
    g_free(scene->clean);
    g_free(scene->taps);
    g_free(scene->original);
    g_free(scene->response);
    g_free(scene->recorded);
    g_free(scene->noise);
    g_free(scene->signal_bands);
    g_free(scene->noise_bands);
    g_free(scene);
}

size_t pv_scene_band_of(const PvScene *scene, size_t bin)
{
    return MIN(bin / BAND_BINS, scene->band_count - 1);
}

double pv_scene_band_hz(const PvScene *scene, size_t band)
{
    return (((double)band + 0.5) * BAND_BINS - 0.5) * scene->rate_hz / (double)scene->count;
}

double *pv_scene_bands(const PvScene *scene, const double complex *bins)
{
    double *bands = g_new0(double, scene->band_count);
    for (size_t k = 0; k < scene->bin_count; k++)
        bands[pv_scene_band_of(scene, k)] += weight(scene, k) * pv_norm(bins[k]);
    return bands;
}

/* Folding taps in time samples their transform exactly, however many there are. */
double complex *pv_scene_transform(PvScene *scene, PvSamples taps, size_t delay)
{
    double *samples = pv_fft_samples(scene->fft);
    const size_t shift = scene->count - delay % scene->count;
    for (size_t j = 0; j < scene->count; j++)
        samples[j] = 0;
    for (size_t j = 0; j < taps.count; j++)
        samples[(j + shift) % scene->count] += taps.values[j];
    pv_fft_forward(scene->fft);
    return g_memdup2(pv_fft_bins(scene->fft), scene->bin_count * sizeof(double complex));
}

double *pv_scene_filter(PvScene *scene, const double complex *gain)
{
    double complex *bins = pv_fft_bins(scene->fft);
    for (size_t k = 0; k < scene->bin_count; k++)
        bins[k] = scene->recorded[k] * (gain ? gain[k] : 1) / (double)scene->count;
    pv_fft_inverse(scene->fft);
    return g_memdup2(pv_fft_samples(scene->fft), scene->count * sizeof(double));
}

double complex *pv_scene_inverse(PvScene *scene, double limit_db)
{
    /* R is 1 at 0 Hz, so this cannot fail. */
    g_autoptr(PvInverse) inverse =
        pv_inverse_new((PvSamples){scene->taps, scene->tap_count}, limit_db, NULL);
    return pv_scene_transform(scene, (PvSamples){inverse->taps, inverse->count}, inverse->delay);
}

double pv_scene_error(const PvScene *scene, const double *estimate)
{
    double sum = 0;
    for (size_t j = 0; j < scene->count; j++)
        sum += pow(estimate[j] - scene->clean[j], 2);
    return sum / (double)scene->count;
}

double pv_scene_expected_error(const PvScene *scene, const double complex *gain)
{
    double sum = 0;
    for (size_t k = 0; k < scene->bin_count; k++)
        sum += weight(scene, k) *
               (pv_norm(gain[k] * scene->response[k] - 1) * pv_norm(scene->original[k]) +
                pv_norm(gain[k]) * scene->noise[k]);
    return sum;
}

double pv_scene_error_db(const PvScene *scene, double error)
{
    const double energy = pv_samples_energy((PvSamples){scene->clean, scene->count});
    return energy > 0 ? 10 * log10(error * (double)scene->count / energy) : (double)NAN;
}
