#include "measurements/level/page.h"

#include "measurements/level/report.h"
#include "measurements/result-page.h"
#include "plot/ticks.h"

#include <glib/gi18n.h>
#include <math.h>

#define LEAST_HISTORY_S 10.0
#define FAST_SETTLED_S 0.5

static void add_history(PvPage *page, const PvLevelResult *level)
{
    const PvResult *result = &level->base;
    const double rate_hz = result->stream.sample_rate_hz;
    const double seconds = (double)(result->frames + result->dropped_frames) / rate_hz;
    const PvAxis time = {
        PV_SCALE_CLOCK, 0,
        page->live
            ? LEAST_HISTORY_S * pow(1.5, ceil(log(fmax(seconds / LEAST_HISTORY_S, 1)) / log(1.5)))
            : seconds};
    const double top_db = 10 * ceil(pv_calibration_offset_db(level->base.calibrations[0]) / 10);
    g_autofree char *title =
        g_strdup_printf(_("Level (%s)"), pv_calibration_unit(level->base.calibrations[0]));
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

PvPage *pv_level_page(PvResult *result, const PvValues *values)
{
    const PvLevelResult *level = pv_level_result(result);
    const PvLevels levels = pv_levels_of(level, level->total);
    const double offset_db = pv_calibration_offset_db(level->base.calibrations[0]);
    const char *weighting = pv_weighting_names[level->settings.weighting];
    g_autofree char *settings = g_strdup_printf(_("%s-weighted"), weighting);
    PvPage *page = pv_result_page_new(result, settings);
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
        pv_page_add_readout(
            page, label, readouts[i].value, 1,
            page->readouts->len == 0 ? pv_calibration_unit(level->base.calibrations[0]) : "");
    }
    add_history(page, level);
    return page;
}
