#include "audio/noise.h"

#include <math.h>

#define LOWEST_POLE_HZ 2.0
#define MOST_SECTIONS 20

/* y = x − zero · x₁ + pole · y₁, with one state. */
typedef struct {
    double pole;
    double zero;
    double state;
} Section;

struct PvNoise {
    GRand *random;
    Section sections[MOST_SECTIONS];
    size_t section_count;
    double pink_gain;
};

static double filter(PvNoise *noise, double x)
{
    for (size_t i = 0; i < noise->section_count; i++) {
        Section *section = &noise->sections[i];
        const double y = x + section->state;
        section->state = section->pole * y - section->zero * x;
        x = y;
    }
    return x;
}

PvNoise *pv_noise_new(guint32 seed, double sample_rate_hz)
{
    PvNoise *noise = g_new0(PvNoise, 1);
    noise->random = g_rand_new_with_seed(seed);

    /* A pole every two octaves, and a zero an octave above each: half of 6 dB an octave. */
    const double radians_per_hz = 2 * G_PI / sample_rate_hz;
    for (size_t i = 0; i < MOST_SECTIONS; i++) {
        const double pole_hz = ldexp(LOWEST_POLE_HZ, 2 * (int)i);
        if (pole_hz < sample_rate_hz)
            noise->sections[noise->section_count++] =
                (Section){exp(-radians_per_hz * pole_hz), exp(-radians_per_hz * 2 * pole_hz), 0};
    }

    /* The impulse response's energy is the filter's power gain. It has died away in a second. */
    double energy = 0;
    for (size_t j = 0; j <= (size_t)sample_rate_hz; j++)
        energy += pow(filter(noise, j == 0 ? 1 : 0), 2);
    noise->pink_gain = 1 / sqrt(energy);
    return noise;
}

void pv_noise_free(PvNoise *noise)
{
    g_rand_free(noise->random);
    g_free(noise);
}

double pv_noise_white(PvNoise *noise)
{
    /* Box and Muller's transform. */
    const double radius = sqrt(-2 * log(1 - g_rand_double(noise->random)));
    return radius * cos(2 * G_PI * g_rand_double(noise->random));
}

double pv_noise_pink(PvNoise *noise)
{
    return noise->pink_gain * filter(noise, pv_noise_white(noise));
}
