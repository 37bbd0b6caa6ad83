#include "dsp/spectrum.h"

void pv_spectrum_free(PvSpectrum *spectrum)
{
    while (spectrum) {
        PvSpectrum *windowed = spectrum->windowed;
        g_clear_pointer(&spectrum->lobes, pv_lobes_unref);
        g_free(spectrum->power);
        g_free(spectrum->held);
        g_free(spectrum->thirds);
        g_free(spectrum->held_thirds);
        g_free(spectrum);
        spectrum = windowed;
    }
}

double pv_spectrum_bin_width_hz(const PvSpectrum *spectrum)
{
    return spectrum->sample_rate_hz / (double)spectrum->size;
}

double pv_spectrum_frequency_hz(const PvSpectrum *spectrum, size_t bin)
{
    return (double)bin * spectrum->sample_rate_hz / (double)spectrum->size;
}

double pv_spectrum_enbw_hz(const PvSpectrum *spectrum)
{
    const PvWindowSums w = spectrum->window;
    return spectrum->sample_rate_hz * w.sum_squares / (w.sum * w.sum);
}

bool pv_spectrum_bin_is_real(const PvSpectrum *spectrum, size_t bin)
{
    return bin == 0 || 2 * bin == spectrum->size;
}

double pv_spectrum_scale(const PvSpectrum *spectrum, PvUnit unit, size_t bin)
{
    const PvWindowSums w = spectrum->window;
    const double c = pv_spectrum_bin_is_real(spectrum, bin) ? 1 : 2;

    if (unit == PV_UNIT_LEVEL)
        return c * c / (w.sum * w.sum);
    if (unit == PV_UNIT_DENSITY)
        return c / (spectrum->sample_rate_hz * w.sum_squares);
    return c / ((double)spectrum->size * w.sum_squares);
}
