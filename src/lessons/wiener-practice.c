#include "lessons/wiener-practice.h"

#include "lessons/filter-charts.h"

#include <string.h>

#define STRETCHES 120

static PvDenoiser *surveyed(const PvScene *scene, const PvDenoiserSettings *settings,
                            const double *noisy)
{
    PvDenoiser *denoiser = pv_denoiser_new(settings, PV_DENOISE_SURVEYED, scene->rate_hz);
    pv_denoiser_survey(denoiser, (PvSamples){noisy, scene->count});
    pv_denoiser_end_survey(denoiser);
    return denoiser;
}

/* In step with the record. The caller frees it. */
static double *denoised(const PvScene *scene, PvDenoiser *denoiser, const double *noisy)
{
    const size_t latency = pv_denoiser_latency(denoiser);
    double *samples = g_new0(double, scene->count + latency);
    memcpy(samples, noisy, scene->count * sizeof *samples);
    pv_denoiser_process(denoiser, (PvTransfer){samples, samples, scene->count + latency});
    return memmove(samples, samples + latency, scene->count * sizeof *samples);
}

static void add_floor_chart(PvPage *page, const PvScene *scene, PvSamples floor)
{
    /* The floor is the variance of white noise with its density, which the bands share evenly. */
    g_autofree double *found = g_new(double, scene->band_count);
    for (size_t b = 0; b < scene->band_count; b++) {
        const double place = 2 * pv_scene_band_hz(scene, b) / scene->rate_hz;
        found[b] =
            floor.values[lround(place * (double)(floor.count - 1))] / (double)scene->band_count;
    }
    g_autofree double *recorded = pv_scene_bands(scene, scene->recorded);
    PvChart *chart =
        pv_scene_add_frequency_chart(page, scene, _("Power (dB)"), pv_linear(-90, -10));
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_LINE, PV_INK_MUTED, _("Noisy")), recorded);
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_LINE, PV_INK_ORANGE, _("Floor found")),
                       found);
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_DASHED, PV_INK_TEXT, _("True noise")),
                       scene->noise_bands);
}

static void add_error_in_time(PvChart *chart, const PvScene *scene, PvGraphStyle style,
                              const double *estimate)
{
    const size_t length = scene->count / STRETCHES;
    const PvGraph *graph = pv_chart_add(chart, style, STRETCHES);
    for (size_t i = 0; i < STRETCHES; i++) {
        double sum = 0;
        for (size_t j = i * length; j < (i + 1) * length; j++)
            sum += pow((estimate[j] - scene->clean[j]) / PV_SCENE_RMS, 2);
        graph->x[i] = ((double)i + 0.5) * (double)length / scene->rate_hz;
        graph->y[i] = 10 * log10(sum / (double)length);
    }
}

PvPage *pv_wiener_practice_page(PvScene *scene, const PvDenoiserSettings *settings)
{
    g_autofree double *noisy = pv_scene_filter(scene, NULL);
    g_autoptr(PvDenoiser) denoiser = surveyed(scene, settings, noisy);
    g_autofree double *filtered = denoised(scene, denoiser, noisy);
    PvPage *page = pv_scene_page_new((PvSamples){scene->clean, scene->count});
    pv_page_add_readout(page, _("Error before"),
                        pv_scene_error_db(scene, pv_scene_error(scene, noisy)), 1, "dB");
    pv_page_add_readout(page, _("Error after"),
                        pv_scene_error_db(scene, pv_scene_error(scene, filtered)), 1, "dB");
    add_floor_chart(page, scene, pv_denoiser_noise(denoiser));

    PvChart *chart =
        pv_page_add_chart(page, _("Time (s)"), pv_linear(0, (double)scene->count / scene->rate_hz),
                          _("Error (dB)"), pv_linear(-70, 15));
    add_error_in_time(chart, scene, pv_style(PV_GRAPH_LINE, PV_INK_MUTED, _("Noisy")), noisy);
    add_error_in_time(chart, scene, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Filtered")), filtered);
    return page;
}

PvLessonSound pv_wiener_practice_sound(PvScene *scene, const PvDenoiserSettings *settings)
{
    g_autofree double *noisy = pv_scene_filter(scene, NULL);
    g_autoptr(PvDenoiser) denoiser = surveyed(scene, settings, noisy);
    return pv_scene_sound(scene, denoised(scene, denoiser, noisy));
}
