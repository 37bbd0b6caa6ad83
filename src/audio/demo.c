#include "audio/demo.h"

#include "audio/noise.h"
#include "dsp/fft.h"

#include <complex.h>
#include <glib/gi18n.h>
#include <math.h>
#include <stdint.h>

#define STRING_COUNT 4
#define PARTIAL_COUNT 14

typedef struct {
    double left;
    double right;
} Frame;

/* A decaying sinusoid: the phasor is multiplied by `step` for each sample. */
typedef struct {
    double complex phasor;
    double complex step;
} Partial;

struct PvDemo {
    size_t index;
    double sample_rate_hz;
    uint64_t frame;
    PvNoise *noise[PV_DEMO_CHANNELS];
    Partial strings[STRING_COUNT][PARTIAL_COUNT];
};

static double time_s(const PvDemo *demo)
{
    return (double)demo->frame / demo->sample_rate_hz;
}

/* Silent at or above Nyquist, rather than aliased. */
static double sine(const PvDemo *demo, double frequency_hz)
{
    if (2 * frequency_hz >= demo->sample_rate_hz)
        return 0;
    return sin(2 * G_PI * fmod(frequency_hz * time_s(demo), 1));
}

static Frame mono(double sample)
{
    return (Frame){sample, sample};
}

static void pluck(PvDemo *demo, size_t string, double frequency_hz)
{
    for (size_t i = 0; i < PARTIAL_COUNT; i++) {
        const double harmonic = (double)i + 1;
        const double radians = 2 * G_PI * harmonic * frequency_hz / demo->sample_rate_hz;
        const double decay_per_s = 0.9 + 0.25 * harmonic;
        demo->strings[string][i] = (Partial){
            radians < G_PI ? 0.16 / pow(harmonic, 1.6) : 0,
            exp(-decay_per_s / demo->sample_rate_hz) * pv_phasor(radians),
        };
    }
}

/* A minor, F, C and G, one string at a time, over the hiss of a quiet room. */
static Frame chords(PvDemo *demo)
{
    static const int keys[][STRING_COUNT] = {
        {45, 52, 60, 69}, {41, 48, 57, 65}, {48, 55, 64, 72}, {43, 50, 59, 67}};
    const uint64_t beat_frames = (uint64_t)ceil(0.6 * demo->sample_rate_hz);
    if (demo->frame % beat_frames == 0) {
        const uint64_t beat = demo->frame / beat_frames;
        const int key = keys[beat / STRING_COUNT % G_N_ELEMENTS(keys)][beat % STRING_COUNT];
        pluck(demo, beat % STRING_COUNT, 440 * exp2((key - 69) / 12.0));
    }

    Frame frame = {4e-4 * pv_noise_pink(demo->noise[0]), 4e-4 * pv_noise_pink(demo->noise[1])};
    for (size_t string = 0; string < STRING_COUNT; string++) {
        double sample = 0;
        for (size_t i = 0; i < PARTIAL_COUNT; i++) {
            Partial *partial = &demo->strings[string][i];
            sample += cimag(partial->phasor);
            partial->phasor *= partial->step;
        }
        const double pan = 0.2 + 0.2 * (double)string;
        frame.left += 2 * (1 - pan) * sample;
        frame.right += 2 * pan * sample;
    }
    return frame;
}

/* Mains hum at 50 Hz, with the odd harmonics that a transformer adds. */
static double hum(const PvDemo *demo)
{
    static const double amplitudes[] = {0.015, 0.0045, 0.009, 0.0015, 0.0045, 0.0006, 0.002};
    double sum = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(amplitudes); i++)
        sum += amplitudes[i] * sine(demo, 50 * ((double)i + 1));
    return sum;
}

static double hiss(PvNoise *noise)
{
    const double white = pv_noise_white(noise);
    return 0.015 * white + 0.007 * pv_noise_pink(noise);
}

/* Slow notes of eight harmonics, which a fit of the default degree holds whole, 10 dB above hum and
 * hiss. Each ends in a rest that shows the noise alone. */
static Frame noisy_note(PvDemo *demo)
{
    static const int keys[] = {57, 61, 64, 69, 66, 64, 62, 59};
    static const double harmonics[] = {0.064, 0.04, 0.045, 0.018, 0.027, 0.012, 0.014, 0.008};
    const double beat_s = 2.4;
    const double note_s = 2;
    const double edge_s = 0.06;
    const size_t beat = (size_t)(time_s(demo) / beat_s);
    const double t = time_s(demo) - (double)beat * beat_s;
    const double edge = sin(G_PI / 2 * CLAMP(fmin(t, note_s - t) / edge_s, 0, 1));
    const double pitch_hz = 440 * exp2((keys[beat % G_N_ELEMENTS(keys)] - 69) / 12.0);

    double sound = hum(demo);
    for (size_t i = 0; i < G_N_ELEMENTS(harmonics); i++)
        sound += edge * edge * harmonics[i] * sine(demo, pitch_hz * ((double)i + 1));
    return (Frame){sound + hiss(demo->noise[0]), sound + hiss(demo->noise[1])};
}

static Frame tone(PvDemo *demo)
{
    return mono(0.5 * sine(demo, 440));
}

static Frame two_tones(PvDemo *demo)
{
    return mono(0.5 * sine(demo, 1000) + 0.5e-3 * sine(demo, 1040));
}

static Frame square(PvDemo *demo)
{
    /* Σ sin(nθ)/n over the odd n under Nyquist, by sin((n+2)θ) = 2 cos 2θ sin nθ − sin((n−2)θ). */
    const double theta = 2 * G_PI * fmod(220 * time_s(demo), 1);
    const double twice_cosine = 2 * cos(2 * theta);
    double current = sin(theta);
    double previous = -current;
    double sum = 0;
    for (int n = 1; 2 * 220 * n < demo->sample_rate_hz; n += 2) {
        sum += current / n;
        const double next = twice_cosine * current - previous;
        previous = current;
        current = next;
    }
    return mono(0.25 * 4 / G_PI * sum);
}

static Frame sweep(PvDemo *demo)
{
    const double period_s = 10;
    const double fade_s = 0.05;
    const double lowest_hz = fmin(20, 0.01 * demo->sample_rate_hz);
    const double growth = log(fmin(20000, 0.45 * demo->sample_rate_hz) / lowest_hz) / period_s;
    const double t = fmod(time_s(demo), period_s);
    const double fade = sin(G_PI / 2 * fmin(1, fmin(t, period_s - t) / fade_s));
    return mono(0.5 * fade * fade * sin(2 * G_PI * lowest_hz * expm1(growth * t) / growth));
}

static Frame white_noise(PvDemo *demo)
{
    return (Frame){0.1 * pv_noise_white(demo->noise[0]), 0.1 * pv_noise_white(demo->noise[1])};
}

static Frame pink_noise(PvDemo *demo)
{
    return (Frame){0.1 * pv_noise_pink(demo->noise[0]), 0.1 * pv_noise_pink(demo->noise[1])};
}

static const struct {
    PvDemoInfo info;
    Frame (*next)(PvDemo *demo);
} demos[] = {
    {{"noisy-note", N_("Noisy note"), N_("In hum and hiss, for the filter and the fit")},
     noisy_note},
    {{"chords", N_("Plucked chords"), N_("Four strings in a quiet room")}, chords},
    {{"tone", N_("Pure tone"), N_("440 Hz at half of full scale")}, tone},
    {{"two-tones", N_("Two tones"), N_("1000 Hz, and 1040 Hz weaker by 60 dB")}, two_tones},
    {{"square", N_("Square wave"), N_("220 Hz and its odd harmonics")}, square},
    {{"sweep", N_("Sweep"), N_("20 Hz to 20 kHz in ten seconds")}, sweep},
    {{"white-noise", N_("White noise"), N_("Equal power in each hertz")}, white_noise},
    {{"pink-noise", N_("Pink noise"), N_("Equal power in each octave")}, pink_noise},
};

size_t pv_demo_count(void)
{
    return G_N_ELEMENTS(demos);
}

const PvDemoInfo *pv_demo_info(size_t index)
{
    return &demos[index].info;
}

PvDemo *pv_demo_new(size_t index, double sample_rate_hz)
{
    PvDemo *demo = g_new0(PvDemo, 1);
    demo->index = index;
    demo->sample_rate_hz = sample_rate_hz;
    for (guint32 channel = 0; channel < PV_DEMO_CHANNELS; channel++)
        demo->noise[channel] = pv_noise_new(channel + 1, sample_rate_hz);
    return demo;
}

void pv_demo_free(PvDemo *demo)
{
    for (size_t channel = 0; channel < PV_DEMO_CHANNELS; channel++)
        pv_noise_free(demo->noise[channel]);
    g_free(demo);
}

void pv_demo_render(PvDemo *demo, double *samples, size_t frames)
{
    for (size_t j = 0; j < frames; j++, demo->frame++) {
        const Frame frame = demos[demo->index].next(demo);
        samples[2 * j] = frame.left;
        samples[2 * j + 1] = frame.right;
    }
}
