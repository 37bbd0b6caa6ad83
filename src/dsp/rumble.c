#include "dsp/rumble.h"

#include "dsp/ramp.h"

#include <math.h>

#define RUMBLE_MARGIN 4.0
#define RUMBLE_HZ 65.0
#define VOICE_HZ 100.0

/* Hiss is no rumble. A bin must be this many times denser than all the noise would be, if it were
 * spread over a telephone's band. */
#define PILED_DOUBTFUL 1.5
#define PILED_SURE 5.0
#define TELEPHONE_HZ 4000.0

/* The noise's share of all the power. */
#define FAINT_SHARE 0.03
#define PLAIN_SHARE 0.08

/* The power down there over its noise. Much more than the noise is a bass. */
#define BARE_FACTOR 6.0
#define BASS_FACTOR 10.0

/* An offset's share of all the power. A smaller one is left, so that a clean recording stays. */
#define OFFSET_DOUBTFUL 0.01
#define OFFSET_SURE 0.03
#define OFFSET_MARGIN 2.0

/* A constant offset is no sound at all. Under Hann, a quarter of its power shows in the next bin.
 */
static void cover_offset(double *noise, const double *measured, double all)
{
    const double offset =
        OFFSET_MARGIN * measured[0] * pv_ramp(measured[0] / all, OFFSET_DOUBTFUL, OFFSET_SURE);
    noise[0] = fmax(noise[0], offset);
    noise[1] = fmax(noise[1], offset / 4);
}

void pv_rumble_raise(double *noise, const double *measured, size_t bin_count, double bin_hz)
{
    double noisy = 0;
    double all = 0;
    double low_ratio = 0;
    for (size_t k = 0; k < bin_count; k++) {
        noisy += noise[k];
        all += measured[k];
        if ((double)k * bin_hz < RUMBLE_HZ)
            low_ratio = all / noisy;
    }
    const double margin = RUMBLE_MARGIN * pv_ramp(noisy / all, FAINT_SHARE, PLAIN_SHARE) *
                          pv_ramp(low_ratio, BASS_FACTOR, BARE_FACTOR);
    const double density = noisy * bin_hz / TELEPHONE_HZ;
    for (size_t k = 0; k < bin_count && (double)k * bin_hz < VOICE_HZ; k++)
        noise[k] *= 1 + margin * pv_ramp((double)k * bin_hz, VOICE_HZ, RUMBLE_HZ) *
                            pv_ramp(noise[k] / density, PILED_DOUBTFUL, PILED_SURE);
    cover_offset(noise, measured, all);
}
