#include "plot/chart.h"

#include <math.h>

#define MARGIN 0.06

static void free_graph(PvGraph *graph)
{
    g_free(graph->own_name);
    g_free(graph->x);
    g_free(graph->y);
    g_free(graph);
}

static void clear_label(PvChartLabel *label)
{
    g_free(label->text);
}

PvChart *pv_chart_new(const char *x_title, PvAxis x, const char *y_title, PvAxis y)
{
    PvChart *chart = g_new(PvChart, 1);
    *chart = (PvChart){.x_title = g_strdup(x_title),
                       .y_title = g_strdup(y_title),
                       .x = x,
                       .y = y,
                       .weight = 1,
                       .graphs = g_ptr_array_new_with_free_func((GDestroyNotify)free_graph),
                       .labels = g_array_new(FALSE, FALSE, sizeof(PvChartLabel))};
    g_array_set_clear_func(chart->labels, (GDestroyNotify)clear_label);
    return chart;
}

void pv_chart_free(PvChart *chart)
{
    g_free(chart->x_title);
    g_free(chart->y_title);
    g_free(chart->remark);
    g_ptr_array_unref(chart->graphs);
    g_array_unref(chart->labels);
    g_free(chart);
}

PvGraph *pv_chart_add(PvChart *chart, PvGraphStyle style, size_t count)
{
    PvGraph *graph = g_new(PvGraph, 1);
    *graph =
        (PvGraph){style, g_strdup(style.name), count, g_new0(double, count), g_new0(double, count)};
    graph->style.name = graph->own_name;
    g_ptr_array_add(chart->graphs, graph);
    return graph;
}

void pv_chart_add_points(PvChart *chart, PvGraphStyle style, const double *x, PvSamples y)
{
    const PvGraph *graph = pv_chart_add(chart, style, y.count);
    for (size_t i = 0; i < y.count; i++) {
        graph->x[i] = x[i];
        graph->y[i] = y.values[i];
    }
}

void pv_chart_add_even(PvChart *chart, PvGraphStyle style, double first_x, double step, PvSamples y)
{
    const PvGraph *graph = pv_chart_add(chart, style, y.count);
    for (size_t i = 0; i < y.count; i++) {
        graph->x[i] = first_x + step * (double)i;
        graph->y[i] = y.values[i];
    }
}

void pv_chart_add_segment(PvChart *chart, PvGraphStyle style, PvPoint from, PvPoint to)
{
    pv_chart_add_points(chart, style, (double[]){from.x, to.x},
                        (PvSamples){(double[]){from.y, to.y}, 2});
}

void pv_chart_add_rule(PvChart *chart, PvGraphStyle style, PvAxisId id, double value)
{
    if (id == PV_AXIS_X)
        pv_chart_add_segment(chart, style, (PvPoint){value, -HUGE_VAL}, (PvPoint){value, HUGE_VAL});
    else
        pv_chart_add_segment(chart, style, (PvPoint){chart->x.low, value},
                             (PvPoint){chart->x.high, value});
}

void pv_chart_add_label(PvChart *chart, const char *text, PvPoint at, PvPoint anchor, PvInk ink)
{
    const PvChartLabel label = {g_strdup(text), at, anchor, ink};
    g_array_append_val(chart->labels, label);
}

PvAxis pv_chart_fit(const PvChart *chart, PvAxis x, double depth, double step)
{
    const bool logarithmic = chart->y.scale == PV_SCALE_LOG;
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (guint g = 0; g < chart->graphs->len; g++) {
        const PvGraph *graph = chart->graphs->pdata[g];
        for (size_t i = 0; i < graph->count; i++) {
            const double y = logarithmic ? log10(graph->y[i]) : graph->y[i];
            if (isfinite(y) && graph->x[i] >= x.low && graph->x[i] <= x.high) {
                low = fmin(low, y);
                high = fmax(high, y);
            }
        }
    }
    if (low > high)
        return chart->y;

    low = fmax(low, high - depth);
    const double margin = high - low > 1e-12 * fabs(high)
                              ? MARGIN * (high - low)
                              : fmax(MARGIN * fabs(high), step > 0 ? 0 : 1e-9);
    low = step > 0 ? step * floor((low - margin) / step - 0.2) : low - margin;
    high = step > 0 ? step * ceil((high + margin) / step + 0.2) : high + margin;
    return logarithmic ? pv_logarithmic(pow(10, low), pow(10, high)) : pv_linear(low, high);
}
