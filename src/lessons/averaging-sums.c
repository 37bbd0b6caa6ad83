#include "lessons/averaging-sums.h"

#include "lessons/averaging-noise.h"

#define TONE_HZ 1000.0
#define BURST_HZ 6000.0
#define BURST_AT_S 0.004
#define BURST_WIDTH_S 0.0006

static PvNoiseRecord make_record(const PvLessonState *state, PvSumsSignal signal)
{
    const PvNoiseRecord record = pv_noise_record_make(state, PV_SUMS_SIZE);
    for (size_t j = 0; j < record.count && !record.live && signal != PV_SUMS_NOISE; j++) {
        const double time_s = (double)j / record.rate_hz;
        const double envelope = 0.9 * exp(-pow((time_s - BURST_AT_S) / BURST_WIDTH_S, 2));
        record.samples[j] = 0.2 * record.samples[j] +
                            (signal == PV_SUMS_TONE ? 0.25 * sin(2 * G_PI * TONE_HZ * time_s)
                                                    : envelope * sin(2 * G_PI * BURST_HZ * time_s));
    }
    return record;
}

/* Returns the total. */
static double add_running_sum(PvChart *chart, PvInk ink, double step, PvSamples terms)
{
    const PvGraph *graph = pv_chart_add(chart, pv_style(PV_GRAPH_LINE, ink, NULL), terms.count);
    double sum = 0;
    for (size_t i = 0; i < terms.count; i++) {
        sum += terms.values[i];
        graph->x[i] = step * (double)i;
        graph->y[i] = sum;
    }
    return sum;
}

static void add_sums(PvPage *page, const PvNoiseRecord *record, const PvSpectrum *spectrum)
{
    PvChart *sums[2];
    for (size_t side = 0; side < 2; side++) {
        const PvChart *above = page->charts->pdata[side];
        sums[side] = pv_page_add_chart(page, above->x_title, above->x, _("Power so far"), above->y);
    }
    sums[1]->beside = true;

    double terms[PV_SUMS_SIZE];
    for (size_t j = 0; j < PV_SUMS_SIZE; j++)
        terms[j] = record->samples[j] * record->samples[j] / PV_SUMS_SIZE;
    const double in_time = add_running_sum(sums[0], PV_INK_BLUE, 1000 / record->rate_hz,
                                           (PvSamples){terms, PV_SUMS_SIZE});
    for (size_t k = 0; k < spectrum->bin_count; k++)
        terms[k] = spectrum->power[k] * pv_spectrum_scale(spectrum, PV_UNIT_POWER, k);
    const double in_frequency =
        add_running_sum(sums[1], PV_INK_GREEN, pv_spectrum_bin_width_hz(spectrum),
                        (PvSamples){terms, spectrum->bin_count});

    for (size_t side = 0; side < 2; side++) {
        sums[side]->y = pv_linear(0, fmax(fmax(1.3 * in_time, 1.05 * in_frequency), 1e-12));
        pv_chart_add_rule(sums[side], pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, _("Mean square")),
                          PV_AXIS_Y, in_time);
    }
    pv_page_add_readout(page, _("Sum over time"), in_time, -8, "");
    pv_page_add_readout(page, _("Sum over frequency"), in_frequency, -8, "");
    pv_page_add_readout(page, _("Ratio"), in_frequency / in_time, 4, "");
}

PvPage *pv_sums_page(const PvLessonState *state, PvSumsSignal signal, PvWindow window)
{
    g_auto(PvNoiseRecord) record = make_record(state, signal);
    const PvSamples samples = pv_noise_record_start(&record, PV_SUMS_SIZE);
    g_autoptr(PvSpectrum) spectrum =
        pv_lesson_welch(samples, PV_SUMS_SIZE, window, 0, record.rate_hz);
    double weights[PV_SUMS_SIZE];
    pv_window_fill(window, weights, PV_SUMS_SIZE);

    PvPage *page = pv_page_new();
    const double step_ms = 1000 / record.rate_hz;
    PvChart *time = pv_page_add_chart(page, _("Time (ms)"), pv_linear(0, step_ms * PV_SUMS_SIZE),
                                      _("Amplitude"), pv_linear(-1.1, 1.1));
    pv_chart_add_even(time, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Signal")), 0, step_ms, samples);
    pv_chart_add_even(time, pv_style(PV_GRAPH_LINE, PV_INK_MUTED, _("Window")), 0, step_ms,
                      (PvSamples){weights, PV_SUMS_SIZE});

    PvChart *bins = pv_page_add_chart(page, _("Frequency (Hz)"), pv_linear(0, record.rate_hz / 2),
                                      _("Density (dBFS/Hz)"), pv_linear(-100, -25));
    bins->beside = true;
    pv_lesson_add_density(bins, PV_INK_GREEN, NULL, spectrum);
    if (record.live)
        bins->y = pv_chart_fit(bins, bins->x, 90, 10);
    add_sums(page, &record, spectrum);
    return page;
}
