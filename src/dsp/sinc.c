#include "dsp/sinc.h"

#include <glib.h>

double pv_sinc_interpolate(PvSamples samples, double position)
{
    const long nearest = lround(position);
    const double offset = position - (double)nearest;
    if (offset == 0)
        return nearest >= 0 && nearest < (long)samples.count ? samples.values[nearest] : 0;

    /* sin π(position − j) only changes its sign from one sample to the next. */
    const double sine = sin(G_PI * offset) / G_PI;
    const long last = MIN(nearest + PV_SINC_REACH, (long)samples.count - 1);
    double sum = 0;
    for (long j = MAX(nearest - PV_SINC_REACH, 0); j <= last; j++) {
        const double distance = position - (double)j;
        /* exp(β(√(1 − u²) − 1)) is all but a Kaiser window, without its Bessel function. */
        const double u = distance / (PV_SINC_REACH + 0.5);
        const double taper = exp(9.5 * (sqrt(fmax(1 - u * u, 0)) - 1));
        sum += samples.values[j] * taper * ((nearest - j) % 2 == 0 ? sine : -sine) / distance;
    }
    return sum;
}
