#include "lessons/filter-charts.h"

#define LOWEST_SHARE 0.01 /* of Nyquist */
#define WAVE_S 0.02
#define WAVE_RANGE (6 * PV_SCENE_RMS)

PvPage *pv_scene_page_new(PvSamples sound)
{
    PvPage *page = pv_page_new();
    if (pv_samples_energy(sound) == 0)
        page->warning = g_strdup(_("The input is silent."));
    return page;
}

PvChart *pv_scene_add_frequency_chart(PvPage *page, const PvScene *scene, const char *y_title,
                                      PvAxis y)
{
    const double nyquist_hz = scene->rate_hz / 2;
    return pv_page_add_chart(page, _("Frequency (Hz)"),
                             pv_logarithmic(fmin(LOWEST_SHARE * nyquist_hz, 80), nyquist_hz),
                             y_title, y);
}

PvGraph *pv_scene_add_bands(PvChart *chart, const PvScene *scene, PvGraphStyle style)
{
    PvGraph *graph = pv_chart_add(chart, style, scene->band_count);
    for (size_t b = 0; b < graph->count; b++)
        graph->x[b] = pv_scene_band_hz(scene, b);
    return graph;
}

void pv_scene_add_power(PvChart *chart, const PvScene *scene, PvGraphStyle style,
                        const double *bands)
{
    const PvGraph *graph = pv_scene_add_bands(chart, scene, style);
    for (size_t b = 0; b < graph->count; b++)
        graph->y[b] = bands[b] > 0 ? 10 * log10(bands[b]) : (double)NAN;
}

double *pv_scene_gain_bands(const PvScene *scene, const double complex *gain)
{
    double *bands = g_new0(double, scene->band_count);
    g_autofree double *counts = g_new0(double, scene->band_count);
    for (size_t k = 0; k < scene->bin_count; k++) {
        const size_t b = pv_scene_band_of(scene, k);
        bands[b] += (pv_norm(gain[k]) - bands[b]) / ++counts[b];
    }
    return bands;
}

size_t pv_scene_loud_start(PvSamples sound, size_t count)
{
    size_t best = 0;
    double most = 0;
    for (size_t start = 0; start + count <= sound.count; start += count) {
        const double energy = pv_samples_energy((PvSamples){sound.values + start, count});
        best = energy > most ? start : best;
        most = fmax(most, energy);
    }
    return best;
}

void pv_scene_add_waves(PvPage *page, const PvScene *scene, const PvSceneWave *waves, size_t count)
{
    const size_t length = MIN((size_t)(WAVE_S * scene->rate_hz) + 2, scene->count);
    const size_t start = pv_scene_loud_start((PvSamples){scene->clean, scene->count}, length);
    const double step_ms = 1000 / scene->rate_hz;
    double range = WAVE_RANGE;
    for (size_t j = 0; j < length; j++)
        range = fmax(range, 1.2 * fabs(scene->clean[start + j]));

    PvChart *chart = pv_page_add_chart(page, _("Time (ms)"), pv_linear(0, 1000 * WAVE_S),
                                       _("Amplitude"), pv_linear(-range, range));
    for (size_t i = 0; i < count; i++)
        pv_chart_add_even(chart, pv_style(PV_GRAPH_LINE, waves[i].ink, waves[i].name), 0, step_ms,
                          (PvSamples){waves[i].samples + start, length});
    pv_chart_add_even(chart, pv_style(PV_GRAPH_DASHED, PV_INK_TEXT, _("Clean")), 0, step_ms,
                      (PvSamples){scene->clean + start, length});
    chart->weight = 0.85;
}
