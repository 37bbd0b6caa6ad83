#include "plot/lab-pages.h"

#include "base/number.h"
#include "engine/bands-analyzer.h"
#include "engine/distortion-analyzer.h"
#include "engine/level-report.h"
#include "engine/spectrum-report.h"
#include "engine/transfer-analyzer.h"
#include "plot/ticks.h"
#include "plot/viewport.h"

#include <glib/gi18n.h>

#define LEAST_HISTORY_S 10.0
#define FAST_SETTLED_S 0.5
#define LISTED_HARMONICS 10

PvPage *pv_lab_page_new(const PvLabResult *result, const char *settings, const char *remark)
{
    PvPage *page = pv_page_new();
    page->title = pv_stream_short_title(&result->base.stream);
    page->caption = pv_lab_caption(result, settings);
    page->warning = pv_lab_warning(result, remark);
    page->live = result->base.stream.live;
    return page;
}

PvChart *pv_page_add_level_chart(PvPage *page, PvAxis frequency, const char *unit)
{
    g_autofree char *title = g_strdup_printf(
        g_str_equal(unit, PV_UNIT_RELATIVE) ? _("Magnitude (%s)") : _("Level (%s)"), unit);
    return pv_page_add_chart(page, _("Frequency (Hz)"), frequency, title, pv_linear(-100, 0));
}

PvChart *pv_page_add_phase_chart(PvPage *page, PvAxis frequency)
{
    PvChart *chart = pv_page_add_chart(page, _("Frequency (Hz)"), frequency, _("Phase (°)"),
                                       pv_linear(-200, 200));
    chart->weight = 0.75;
    return chart;
}

static void add_history(PvPage *page, const PvLevelResult *level)
{
    const PvResult *result = &level->lab.base;
    const double rate_hz = result->stream.sample_rate_hz;
    const double seconds = (double)(result->frames + result->dropped_frames) / rate_hz;
    const PvAxis time = {
        PV_SCALE_CLOCK, 0,
        page->live
            ? LEAST_HISTORY_S * pow(1.5, ceil(log(fmax(seconds / LEAST_HISTORY_S, 1)) / log(1.5)))
            : seconds};
    const double top_db = 10 * ceil(pv_calibration_offset_db(level->lab.calibration) / 10);
    g_autofree char *title =
        g_strdup_printf(_("Level (%s)"), pv_calibration_unit(level->lab.calibration));
    PvChart *chart =
        pv_page_add_chart(page, pv_clock_title(time), time, title, pv_linear(top_db - 100, top_db));

    const bool sparse = level->row_count < 3;
    const PvGraph *leq = pv_chart_add(
        chart,
        pv_style(sparse ? PV_GRAPH_POINTS : PV_GRAPH_LINE, PV_INK_SKY, _("Leq of each interval")),
        level->row_count);
    const PvGraph *fast = pv_chart_add(
        chart, pv_style(sparse ? PV_GRAPH_POINTS : PV_GRAPH_LINE, PV_INK_BLUE, _("Fast maximum")),
        level->row_count);
    for (size_t i = 0; i < level->row_count; i++) {
        const PvLevelRow row = level->rows[i];
        const PvLevels levels = pv_levels_of(level, row.tally);
        leq->x[i] = fast->x[i] = ((double)row.start_frame + (double)row.tally.frames / 2) / rate_hz;
        leq->y[i] = levels.leq_db;
        fast->y[i] = levels.fast_max_db;
    }
    pv_chart_add_rule(chart, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, "Leq"), PV_AXIS_Y,
                      pv_levels_of(level, level->total).leq_db);

    /* Fast rises from nothing, which is no reason to make room. */
    const double settled_s = fmin(FAST_SETTLED_S, seconds / 2);
    chart->y = pv_chart_fit(chart, pv_linear(settled_s, time.high), 80, 10);
}

PvPage *pv_level_page(const PvResult *result)
{
    const PvLevelResult *level = pv_level_result(result);
    const PvLevels levels = pv_levels_of(level, level->total);
    const double offset_db = pv_calibration_offset_db(level->lab.calibration);
    const char *weighting = pv_weighting_names[level->settings.weighting];
    g_autofree char *settings = g_strdup_printf(_("%s-weighted"), weighting);
    PvPage *page = pv_lab_page_new(&level->lab, settings, pv_level_remark(level));
    const struct {
        const char *suffix;
        double value;
    } readouts[] = {
        {"F", level->fast_dbfs + offset_db},
        {"S", level->slow_dbfs + offset_db},
        {"eq", levels.leq_db},
        {"Fmax", levels.fast_max_db},
        {"Smax", levels.slow_max_db},
        {"peak", levels.peak_db},
        {"E", levels.exposure_db},
        {"F10", level->l10_dbfs + offset_db},
        {"F50", level->l50_dbfs + offset_db},
        {"F90", level->l90_dbfs + offset_db},
    };
    page->headline = true;
    for (size_t i = page->live ? 0 : 2; i < G_N_ELEMENTS(readouts); i++) {
        g_autofree char *label = g_strconcat("L", weighting, readouts[i].suffix, NULL);
        pv_page_add_readout(page, label, readouts[i].value, 1,
                            page->readouts->len == 0 ? pv_calibration_unit(level->lab.calibration)
                                                     : "");
    }
    add_history(page, level);
    return page;
}

PvPage *pv_bands_page(const PvResult *result)
{
    const PvBandsResult *bands = pv_bands_result(result);
    const char *unit = pv_calibration_unit(bands->lab.calibration);
    const char *weighting = pv_weighting_names[bands->settings.weighting];
    g_autofree char *settings =
        g_strdup_printf(_("1/%u octave · %s-weighted"), bands->settings.fraction, weighting);
    g_autofree char *label = g_strconcat("L", weighting, "eq", NULL);
    PvPage *page =
        pv_lab_page_new(&bands->lab, settings, result->stream.live ? NULL : bands->remark);
    pv_page_add_readout(page, label, bands->leq_db, 1, unit);

    PvChart *chart = pv_page_add_level_chart(
        page,
        pv_logarithmic(bands->bands[0].band.low_hz, bands->bands[bands->count - 1].band.high_hz),
        unit);
    const PvGraph *bars = pv_chart_add(
        chart, pv_style(PV_GRAPH_BARS, PV_INK_BLUE, page->live ? _("Fast") : "Leq"), bands->count);
    const PvGraph *caps = pv_chart_add(
        chart, pv_style(PV_GRAPH_CAPS, PV_INK_TEXT, page->live ? "Leq" : _("Fast maximum")),
        bands->count);
    for (size_t i = 0; i < bands->count; i++) {
        bars->x[i] = caps->x[i] = bands->bands[i].band.centre_hz;
        bars->y[i] = page->live ? bands->bands[i].fast_db : bands->bands[i].leq_db;
        caps->y[i] = page->live ? bands->bands[i].leq_db : bands->bands[i].fast_max_db;
    }
    chart->y = pv_chart_fit(chart, chart->x, 80, 10);
    chart->y.low = fmin(chart->y.low, chart->y.high - 60);
    return page;
}

static void add_harmonics(PvPage *page, PvChart *chart, const GArray *list, double offset_db)
{
    const PvHarmonic *harmonics = (const PvHarmonic *)list->data;
    const PvGraph *marks =
        pv_chart_add(chart, pv_style(PV_GRAPH_POINTS, PV_INK_ORANGE, NULL), MIN(list->len, 100));
    page->grid_rows = 2;
    pv_page_add_cell(page, _("Harmonic"));
    pv_page_add_cell(page, _("dB re fundamental"));
    for (size_t i = 0; i < marks->count; i++) {
        const PvNumberText number = pv_number_fixed((double)i + 1, 0);
        marks->x[i] = harmonics[i].frequency_hz;
        marks->y[i] = harmonics[i].level_dbfs + offset_db;
        pv_chart_add_label(chart, number.text, (PvPoint){marks->x[i], marks->y[i]},
                           (PvPoint){0.5, 1.25}, PV_INK_TEXT);
        if (i > 0 && i < LISTED_HARMONICS) {
            pv_page_add_cell(page, number.text);
            pv_page_add_number_cell(page, harmonics[i].level_dbfs - harmonics[0].level_dbfs, 1);
        }
    }
}

PvPage *pv_distortion_page(const PvResult *result)
{
    const PvDistortionResult *self = pv_distortion_result(result);
    const PvDistortion *distortion = &self->distortion;
    const PvSpectrum *spectrum = self->spectrum;
    const double offset_db = pv_calibration_offset_db(self->lab.calibration);
    const char *unit = pv_calibration_unit(self->lab.calibration);
    const PvHarmonic tone = distortion->harmonics->len > 0
                                ? g_array_index(distortion->harmonics, PvHarmonic, 0)
                                : (PvHarmonic){(double)NAN, (double)NAN, 0};
    g_autofree char *settings = g_strdup_printf(
        _("bandwidth %s to %s · size %zu"), pv_number_frequency(distortion->low_hz, 4).text,
        pv_number_frequency(distortion->high_hz, 4).text, spectrum->size);
    PvPage *page = pv_lab_page_new(&self->lab, settings, pv_distortion_remark(self));
    page->headline = true;
    pv_page_add_readout(page, distortion->thd_is_bound ? _("THD, at most") : _("THD"),
                        100 * distortion->thd, -3, "%");
    pv_page_add_readout(page, _("THD+N"), 100 * distortion->thdn, -3, "%");
    pv_page_add_readout(page, _("SINAD"), distortion->sinad_db, 1, "dB");
    pv_page_add_readout(page, _("Fundamental"), tone.frequency_hz, 2, "Hz");
    pv_page_add_readout(page, _("Level"), tone.level_dbfs + offset_db, 2, unit);

    PvChart *chart = pv_page_add_level_chart(
        page, pv_frequency_axis_default(PV_SCALE_LOG, spectrum->sample_rate_hz), unit);
    const PvGraph *curve =
        pv_chart_add(chart, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, NULL), spectrum->bin_count);
    for (size_t k = 0; k < curve->count; k++) {
        curve->x[k] = pv_spectrum_frequency_hz(spectrum, k);
        curve->y[k] =
            10 * log10(spectrum->power[k] * pv_spectrum_scale(spectrum, PV_UNIT_LEVEL, k)) +
            offset_db;
    }
    chart->y = pv_chart_fit(chart, chart->x, 170, 10);
    add_harmonics(page, chart, distortion->harmonics, offset_db);
    return page;
}

PvPage *pv_transfer_page(const PvResult *result)
{
    const PvTransferResult *self = pv_transfer_result(result);
    const PvTransferFunction *function = &self->function;
    const PvAxis frequency = pv_frequency_axis_default(PV_SCALE_LOG, result->stream.sample_rate_hz);
    g_autofree char *window = pv_window_title(self->settings.welch.window);
    g_autoptr(GString) settings = g_string_new(NULL);
    g_string_printf(settings, _("reference channel %u · %s %zu"),
                    self->settings.channels.index[1] + 1, window, self->settings.welch.size);
    if (self->settings.smoothing.kind != PV_SMOOTHING_NONE)
        g_string_append_printf(g_string_append(settings, " · "),
                               self->settings.smoothing.kind == PV_SMOOTHING_BINS
                                   ? _("%u-bin smoothing")
                                   : _("1/%u-octave smoothing"),
                               self->settings.smoothing.amount);
    PvPage *page = pv_lab_page_new(&self->lab, settings->str, pv_transfer_remark(self));
    pv_page_add_readout(page, _("Delay"),
                        1000 * function->delay_samples / result->stream.sample_rate_hz, 2, "ms");
    pv_page_add_readout(page, _("In samples"), function->delay_samples, 0, "");
    pv_page_add_readout(page, _("Segments"), (double)function->segments, 0, "");

    PvChart *magnitude = pv_page_add_level_chart(page, frequency, PV_UNIT_RELATIVE);
    PvChart *phase = pv_page_add_phase_chart(page, frequency);
    PvChart *coherence =
        pv_page_add_chart(page, _("Frequency (Hz)"), frequency, _("Coherence"), pv_linear(0, 1.05));
    coherence->weight = 0.75;
    pv_chart_add_points(magnitude, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Measured")),
                        function->frequency_hz,
                        (PvSamples){function->magnitude_db, function->count});
    pv_chart_add_points(phase, pv_style(PV_GRAPH_PHASE, PV_INK_BLUE, NULL), function->frequency_hz,
                        (PvSamples){function->phase_deg, function->count});
    pv_chart_add_points(coherence, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, NULL),
                        function->frequency_hz, (PvSamples){function->coherence, function->count});
    magnitude->y = pv_chart_fit(magnitude, frequency, 70, 5);
    return page;
}

PvPage *pv_spectrum_page(const PvResult *result, PvSmoothing smoothing)
{
    const PvSpectrumResult *spectrum = pv_spectrum_result(result);
    const PvLabResult lab = {{.stream = result->stream,
                              .frames = result->frames,
                              .dropped_frames = result->dropped_frames},
                             {1, {spectrum->channels.index[0]}, false},
                             spectrum->health,
                             spectrum->calibrations[0]};
    g_autofree char *window = pv_window_title(spectrum->settings.window);
    g_autofree char *averaging = pv_spectrum_averaging_text(spectrum, smoothing);
    g_autofree char *settings =
        g_strdup_printf("%s %zu · %s", window, spectrum->settings.size, averaging);
    g_autoptr(PvResponse) trace = pv_spectrum_trace(spectrum, smoothing);
    PvPage *page = pv_lab_page_new(&lab, settings, NULL);
    PvChart *chart = pv_page_add_level_chart(
        page, pv_frequency_axis_default(PV_SCALE_LOG, result->stream.sample_rate_hz), trace->unit);
    pv_chart_add_points(chart, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Spectrum")),
                        trace->frequency_hz, (PvSamples){trace->level_db, trace->count});
    chart->y = pv_chart_fit(chart, chart->x, 110, 10);
    return page;
}
