#include "measurements/spectrum/curves.h"

PvCurves pv_curves_make(const PvSpectrum *spectrum, PvCurveOptions options)
{
    const size_t bins = spectrum->bin_count;
    const bool smoothed = options.smoothing.kind != PV_SMOOTHING_NONE;
    PvCurves curves = {.power = spectrum->power, .held = options.hold ? spectrum->held : NULL};
    if (!smoothed && !options.band)
        return curves;

    curves.storage = g_new(double, 4 * bins);
    double *power = curves.storage;
    double *held = power + bins;
    double *low = held + bins;
    double *high = low + bins;

    if (smoothed) {
        pv_smooth(options.smoothing, curves.power, power, bins);
        curves.power = power;
    }
    if (smoothed && curves.held) {
        pv_smooth(options.smoothing, curves.held, held, bins);
        curves.held = held;
    }
    if (options.band) {
        pv_confidence_band(spectrum, options.smoothing, curves.power, low, high);
        curves.low = low;
        curves.high = high;
    }
    return curves;
}

void pv_curves_clear(PvCurves *curves)
{
    g_free(curves->storage);
    *curves = (PvCurves){0};
}
