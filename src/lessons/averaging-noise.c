#include "lessons/averaging-noise.h"

#include "audio/noise.h"

/* White noise and its echo, x_j = w_j + ECHO · w_(j−DELAY), has a spectrum that ripples by 4 dB. */
#define RMS 0.15
#define ECHO 0.22
#define DELAY 6
#define TRUTH_POINTS 200

static double true_density(double frequency_hz)
{
    const double ripple = cos(2 * G_PI * DELAY * frequency_hz / PV_LESSON_RATE_HZ);
    return 2 * RMS * RMS / PV_LESSON_RATE_HZ * (1 + ECHO * ECHO + 2 * ECHO * ripple);
}

PvNoiseRecord pv_noise_record_make(const PvLessonState *state, size_t count)
{
    if (pv_lesson_is_live(state))
        return (PvNoiseRecord){
            g_memdup2(pv_lesson_newest(state, count).values, count * sizeof(double)), count,
            state->input_rate_hz, true};

    g_autoptr(PvNoise) noise = pv_noise_new(state->seed, PV_LESSON_RATE_HZ);
    double *samples = g_new0(double, count + DELAY);
    for (size_t j = 0; j < count + DELAY; j++)
        samples[j] = RMS * pv_noise_white(noise);
    for (size_t j = 0; j < count; j++)
        samples[j] = samples[j + DELAY] + ECHO * samples[j];
    return (PvNoiseRecord){samples, count, PV_LESSON_RATE_HZ, false};
}

void pv_noise_record_clear(PvNoiseRecord *record)
{
    g_clear_pointer(&record->samples, g_free);
}

double pv_noise_record_variance(const PvNoiseRecord *record, const PvSpectrum *estimate)
{
    if (record->live)
        return (double)NAN;

    const double scale = pv_spectrum_scale(estimate, PV_UNIT_DENSITY, 1);
    double sum = 0;
    for (size_t k = 1; k + 1 < estimate->bin_count; k++) {
        const double error =
            scale * estimate->power[k] / true_density(pv_spectrum_frequency_hz(estimate, k)) - 1;
        sum += error * error;
    }
    return sum / (double)(estimate->bin_count - 2);
}

PvChart *pv_noise_record_plot(const PvNoiseRecord *record, PvPage *page, const PvSpectrum *estimate,
                              const char *name, const PvSpectrum *rough, const char *rough_name)
{
    PvChart *chart = pv_page_add_chart(page, _("Frequency (Hz)"), pv_linear(0, record->rate_hz / 2),
                                       _("Density (dBFS/Hz)"), pv_linear(-76, -48));
    if (rough)
        pv_lesson_add_density(chart, PV_INK_FAINT, rough_name, rough);
    pv_lesson_add_density(chart, PV_INK_SKY, name, estimate);
    if (record->live) {
        chart->y = pv_chart_fit(chart, chart->x, 90, 10);
        return chart;
    }

    const PvGraph *truth =
        pv_chart_add(chart, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, _("Truth")), TRUTH_POINTS + 1);
    for (size_t i = 0; i < truth->count; i++) {
        truth->x[i] = pv_axis_value(chart->x, (double)i / TRUTH_POINTS);
        truth->y[i] = pv_lesson_decibels(true_density(truth->x[i]));
    }
    return chart;
}
