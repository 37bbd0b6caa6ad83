#include "acoustics/trigger.h"

#include "dsp/fft.h"

#define HARMONICS 6
/* A harmonic 30 dB under the strongest has too unsteady a phase. */
#define STRONG_ENOUGH 1e-3

double pv_trigger_position(PvSamples samples, double period, double latest)
{
    /* Each harmonic's phasor at the middle of the samples, under a Hann window. */
    const double middle = (double)samples.count / 2;
    double complex phasors[HARMONICS + 1] = {0};
    for (size_t j = 0; j < samples.count; j++) {
        const double complex step = pv_phasor(-2 * G_PI * ((double)j - middle) / period);
        double complex term = samples.values[j] * (1 - cos(G_PI * (double)j / middle));
        for (size_t k = 1; k <= HARMONICS; k++)
            phasors[k] += term *= step;
    }

    double strongest = 0;
    for (size_t k = 1; k <= HARMONICS && 2 * (double)k < period; k++)
        strongest = fmax(strongest, pv_norm(phasors[k]));
    size_t lowest = 1;
    while (pv_norm(phasors[lowest]) < STRONG_ENOUGH * strongest)
        lowest++;

    /* Without the fundamental, the difference of two neighbours' phases turns once a period. */
    const double complex reference = lowest == 1 || lowest == HARMONICS
                                         ? phasors[1]
                                         : phasors[lowest + 1] * conj(phasors[lowest]);
    const double crossing = middle - (carg(reference) / (2 * G_PI) + 0.25) * period;
    return crossing + period * floor((latest - crossing) / period);
}
