#include "lessons/wiener-ideal.h"

#include "dsp/wiener-gain.h"

double pv_ideal_phi(const PvScene *scene, size_t band, double factor)
{
    return pv_optimal_gain(scene->signal_bands[band] / (factor * scene->noise_bands[band]));
}

double complex *pv_ideal_gain(const PvScene *scene, double misjudged_db)
{
    const double factor = pow(10, misjudged_db / 10);
    double complex *gain = g_new(double complex, scene->bin_count);
    for (size_t k = 0; k < scene->bin_count; k++)
        gain[k] =
            conj(scene->response[k]) *
            (pv_ideal_phi(scene, pv_scene_band_of(scene, k), factor) / pv_norm(scene->response[k]));
    return gain;
}

double *pv_ideal_estimate(PvScene *scene, double misjudged_db)
{
    g_autofree double complex *gain = pv_ideal_gain(scene, misjudged_db);
    return pv_scene_filter(scene, gain);
}

void pv_ideal_add_errors(PvChart *chart, const PvScene *scene)
{
    const size_t count = 2 * PV_MISJUDGED_MOST_DB + 1;
    const PvGraph *lost =
        pv_chart_add(chart, pv_style(PV_GRAPH_DASHED, PV_INK_PURPLE, _("Signal lost")), count);
    const PvGraph *left =
        pv_chart_add(chart, pv_style(PV_GRAPH_DASHED, PV_INK_GREEN, _("Noise left")), count);
    const PvGraph *sum =
        pv_chart_add(chart, pv_style(PV_GRAPH_DASHED, PV_INK_TEXT, _("Their sum")), count);
    for (size_t i = 0; i < count; i++) {
        lost->x[i] = left->x[i] = sum->x[i] = (double)i - PV_MISJUDGED_MOST_DB;
        const double factor = pow(10, sum->x[i] / 10);
        double signal = 0;
        double noise = 0;
        for (size_t b = 0; b < scene->band_count; b++) {
            const double gain = pv_ideal_phi(scene, b, factor);
            signal += (1 - gain) * (1 - gain) * scene->signal_bands[b];
            noise += gain * gain * scene->noise_bands[b];
        }
        lost->y[i] = pv_scene_error_db(scene, signal);
        left->y[i] = pv_scene_error_db(scene, noise);
        sum->y[i] = pv_scene_error_db(scene, signal + noise);
    }
}
