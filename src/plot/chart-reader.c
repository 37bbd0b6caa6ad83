#include "plot/chart-reader.h"

#include <math.h>

static void append_value(GString *text, double value, const char *title)
{
    const char *unit = g_str_has_suffix(title, ")") ? strstr(title, " (") : NULL;
    const bool decibels = unit && g_str_has_prefix(unit, " (dB");
    g_string_append(text,
                    (decibels ? pv_number_fixed(value, 2) : pv_number_rounded(value, 5)).text);
    if (unit)
        g_string_append_printf(text, " %.*s", (int)strlen(unit) - 3, unit + 2);
}

static void read_nearest(const PvChart *chart, const PvFrame *frame, PvPoint cursor, PvPick *pick)
{
    const PvGraph *nearest = NULL;
    double least = HUGE_VAL;
    for (guint g = 0; g < chart->graphs->len; g++) {
        const PvGraph *graph = chart->graphs->pdata[g];
        for (size_t i = 0; i < pv_graph_length(graph); i++) {
            /* Being near along x counts for most, so that the reading follows the pointer. */
            const PvPoint point = pv_graph_point(graph, i);
            const PvPoint at = {pv_axis_fraction(frame->x, point.x),
                                pv_axis_fraction(frame->y, point.y)};
            const double distance = 12 * fabs(at.x - cursor.x) * frame->area.width +
                                    fabs(at.y - cursor.y) * frame->area.height;
            if (distance < least && at.x >= 0 && at.x <= 1) {
                least = distance;
                nearest = graph;
                pick->at = point;
            }
        }
    }
    if (!nearest)
        return;

    GString *text = g_string_new(nearest->style.name);
    g_string_append(text, text->len > 0 ? ":  " : "");
    append_value(text, pick->at.x, chart->x_title);
    g_string_append(text, "   ");
    append_value(text, pick->at.y, chart->y_title);
    pick->text = g_string_free(text, FALSE);
    pick->ink = nearest->style.ink;
    pick->shade = nearest->style.shade;
}

PvPick pv_chart_pick(const PvChart *chart, const PvFrame *frame, PvPoint cursor)
{
    PvPick pick = {.at = PV_NOWHERE, .ink = PV_INK_TEXT};
    if (chart->read)
        chart->read(chart, frame, cursor, &pick);
    else if (!isnan(cursor.x) && chart->kind != PV_CHART_DIAGRAM)
        read_nearest(chart, frame, cursor, &pick);
    return pick;
}

char *pv_chart_text(const PvChart *chart, const PvPick *pick)
{
    if (pick->has_reading)
        return pv_reading_text(&pick->reading);
    if (pick->text || chart->footnote)
        return g_strdup(pick->text ? pick->text : chart->footnote);

    GString *text = g_string_new(chart->remark);
    for (guint g = 0; g < chart->graphs->len; g++) {
        const char *name = ((const PvGraph *)chart->graphs->pdata[g])->style.name;
        if (name)
            g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", name);
    }
    return g_string_free(text, FALSE);
}
