#include "lessons/spectrum-lessons.h"

#include "dsp/fft.h"

#include <string.h>

PvWelch *pv_lesson_welch_new(size_t size, PvWindow window, double overlap_percent, double rate_hz)
{
    PvWelchSettings settings = pv_welch_settings_default();
    settings.size = size;
    settings.window = window;
    settings.overlap_percent = overlap_percent;
    PvWelch *welch = pv_welch_new(&settings, rate_hz, NULL);
    g_assert(welch); /* the controls' limits lie within the settings' */
    return welch;
}

PvSpectrum *pv_lesson_welch(PvSamples record, size_t size, PvWindow window, double overlap_percent,
                            double rate_hz)
{
    g_autoptr(PvWelch) welch = pv_lesson_welch_new(size, window, overlap_percent, rate_hz);
    pv_welch_push(welch, record.values, record.count);
    return pv_welch_spectrum(welch);
}

PvSpectrum *pv_lesson_periodogram(PvSamples record, size_t size, double rate_hz)
{
    g_autoptr(PvFft) fft = pv_fft_new(size);
    memcpy(pv_fft_samples(fft), record.values, record.count * sizeof(double));
    pv_fft_forward(fft);

    PvSpectrum *spectrum = g_new(PvSpectrum, 1);
    *spectrum = (PvSpectrum){.sample_rate_hz = rate_hz,
                             .size = size,
                             .length = record.count,
                             .bin_count = pv_fft_bin_count(size),
                             .segments = 1,
                             .power = g_new(double, pv_fft_bin_count(size)),
                             .window = {(double)record.count, (double)record.count}};
    for (size_t k = 0; k < spectrum->bin_count; k++)
        spectrum->power[k] = pv_norm(pv_fft_bins(fft)[k]);
    return spectrum;
}

PvGraph *pv_lesson_add_density(PvChart *chart, PvInk ink, const char *name,
                               const PvSpectrum *spectrum)
{
    PvGraph *graph =
        pv_chart_add(chart, pv_style(PV_GRAPH_LINE, ink, name), spectrum->bin_count - 2);
    const double scale = pv_spectrum_scale(spectrum, PV_UNIT_DENSITY, 1);
    for (size_t i = 0; i < graph->count; i++) {
        graph->x[i] = pv_spectrum_frequency_hz(spectrum, i + 1);
        graph->y[i] = pv_lesson_decibels(scale * spectrum->power[i + 1]);
    }
    return graph;
}
