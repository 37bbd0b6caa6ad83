#include "dsp/decimator.h"

#include "dsp/window.h"

#define KAISER_BETA 13.4

PvDecimator pv_decimator_make(size_t most_written)
{
    /* A half-band filter: sinc(n/2)/2 under a window, whose peak is in the middle of its length. */
    double window[2 * (PV_DECIMATOR_REACH + 1)];
    pv_window_fill((PvWindow){PV_WINDOW_KAISER, KAISER_BETA}, window, G_N_ELEMENTS(window));

    PvDecimator decimator = {.input = pv_history_make(G_N_ELEMENTS(window), most_written)};
    for (size_t i = 0; i < G_N_ELEMENTS(decimator.taps); i++) {
        const size_t n = 2 * i + 1;
        decimator.taps[i] =
            (i % 2 ? -1 : 1) * window[PV_DECIMATOR_REACH + 1 + n] / (G_PI * (double)n);
    }
    return decimator;
}

void pv_decimator_clear(PvDecimator *decimator)
{
    pv_history_clear(&decimator->input);
}

PvSamples pv_decimator_process(PvDecimator *decimator, PvSamples input, double *out)
{
    pv_history_write(&decimator->input, input);
    size_t count = 0;
    for (; decimator->centre + PV_DECIMATOR_REACH < decimator->input.end; decimator->centre += 2) {
        const double *x = pv_history_from(&decimator->input, decimator->centre);
        double sum = x[0] / 2;
        for (int n = 1; n <= PV_DECIMATOR_REACH; n += 2)
            sum += decimator->taps[n / 2] * (x[-n] + x[n]);
        out[count++] = sum;
    }
    return (PvSamples){out, count};
}
