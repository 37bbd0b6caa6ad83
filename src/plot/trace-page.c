#include "plot/trace-page.h"

#include "plot/response-charts.h"

#include <glib/gi18n.h>

#define LONGEST_NAME 32

static PvChart *phase_chart(const PvPage *page)
{
    PvChart *second = page->charts->len > 1 ? page->charts->pdata[1] : NULL;
    return second && g_str_equal(second->y_title, _("Phase (°)")) ? second : NULL;
}

void pv_page_overlay(PvPage *page, const PvResponse *trace, size_t index)
{
    PvChart *chart = page->charts->pdata[0];
    g_autofree char *bracketed = g_strdup_printf("(%s)", trace->unit);
    g_autofree char *shortened =
        g_utf8_substring(trace->name, 0, MIN(g_utf8_strlen(trace->name, -1), LONGEST_NAME));
    g_autofree char *name =
        g_strconcat(shortened, g_str_equal(shortened, trace->name) ? "" : "…",
                    g_str_has_suffix(chart->y_title, bracketed) ? NULL : " ", bracketed, NULL);
    const PvInk ink = pv_trace_ink(index);
    pv_chart_add_points(chart,
                        pv_style(trace->count > 1 ? PV_GRAPH_LINE : PV_GRAPH_POINTS, ink, name),
                        trace->frequency_hz, (PvSamples){trace->level_db, trace->count});
    if (trace->phase_deg && phase_chart(page))
        pv_chart_add_points(phase_chart(page), pv_style(PV_GRAPH_PHASE, ink, NULL),
                            trace->frequency_hz, (PvSamples){trace->phase_deg, trace->count});

    const PvAxis all = pv_chart_fit(chart, chart->x, 130, 5);
    chart->y = chart->graphs->len == 1
                   ? all
                   : pv_linear(fmin(all.low, chart->y.low), fmax(all.high, chart->y.high));
}

PvPage *pv_traces_page(const GPtrArray *traces)
{
    const PvResponse *first = traces->pdata[0];
    PvAxis frequency = pv_logarithmic(HUGE_VAL, 0);
    bool has_phase = false;
    for (guint i = 0; i < traces->len; i++) {
        const PvResponse *trace = traces->pdata[i];
        frequency.low = fmin(frequency.low, fmax(trace->frequency_hz[0], 1));
        frequency.high = fmax(frequency.high, trace->frequency_hz[trace->count - 1]);
        has_phase |= trace->phase_deg != NULL;
    }
    frequency.low = frequency.high > 2000 ? fmax(frequency.low, 10) : frequency.low;
    frequency.high = fmax(frequency.high, 2 * frequency.low);

    PvPage *page = pv_page_new();
    page->title = g_strdup(traces->len == 1 ? first->name : _("Traces"));
    page->caption = traces->len == 1 && first->notes[0] ? g_strdup(first->notes) : NULL;
    pv_page_add_level_chart(page, frequency, first->unit)->weight = 1.5;
    if (has_phase)
        pv_page_add_phase_chart(page, frequency);
    for (guint i = 0; i < traces->len; i++)
        pv_page_overlay(page, traces->pdata[i], i);
    return page;
}

PvTable *pv_traces_table(const GPtrArray *traces)
{
    size_t rows = 0;
    for (guint i = 0; i < traces->len; i++)
        rows += ((const PvResponse *)traces->pdata[i])->count;
    PvTable *table = pv_table_new(rows);
    pv_table_add_numbers(table, "frequency_hz");
    pv_table_add_numbers(table, "level_db");
    pv_table_add_numbers(table, "phase_deg");
    char **units = pv_table_add_texts(table, "unit");
    char **names = pv_table_add_texts(table, "name");
    for (size_t i = 0, row = 0; i < traces->len; i++) {
        const PvResponse *trace = traces->pdata[i];
        g_autofree char *key = g_strdup_printf("notes_%zu", i + 1);
        pv_fields_add_text(&table->meta, key, trace->notes);
        if (traces->len == 1)
            pv_fields_add_text(&table->meta, "unit", trace->unit);
        for (size_t j = 0; j < trace->count; j++, row++) {
            pv_table_set_row(table, row,
                             (double[]){trace->frequency_hz[j], trace->level_db[j],
                                        trace->phase_deg ? trace->phase_deg[j] : (double)NAN});
            units[row] = g_strdup(trace->unit);
            names[row] = g_strdup(trace->name);
        }
    }
    return table;
}
