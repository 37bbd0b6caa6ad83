#include "plot/chart.h"

#include <math.h>

#define MARGIN 0.06
#define WAVE_HEADROOM 1.15
#define LEAST_WAVE_PEAK 1e-3

typedef struct {
    void *owner;
    GDestroyNotify release;
} Kept;

static void clear_kept(Kept *kept)
{
    kept->release(kept->owner);
}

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
                       .label_factor = {1, 1},
                       .weight = 1,
                       .most_pixels = {HUGE_VAL, HUGE_VAL},
                       .graphs = g_ptr_array_new_with_free_func((GDestroyNotify)free_graph),
                       .labels = g_array_new(FALSE, FALSE, sizeof(PvChartLabel)),
                       .kept = g_array_new(FALSE, FALSE, sizeof(Kept))};
    pv_ref_init(&chart->ref);
    g_array_set_clear_func(chart->kept, (GDestroyNotify)clear_kept);
    g_array_set_clear_func(chart->labels, (GDestroyNotify)clear_label);
    return chart;
}

PvChart *pv_chart_ref(PvChart *chart)
{
    pv_ref_acquire(&chart->ref);
    return chart;
}

void pv_chart_unref(PvChart *chart)
{
    if (!pv_ref_release(&chart->ref))
        return;
    g_free(chart->x_title);
    g_free(chart->y_title);
    g_free(chart->remark);
    g_free(chart->footnote);
    g_free(chart->transport);
    g_ptr_array_unref(chart->graphs);
    g_array_unref(chart->labels);
    g_array_unref(chart->kept);
    g_free(chart);
}

void *pv_chart_keep(PvChart *chart, void *owner, GDestroyNotify release)
{
    const Kept kept = {.owner = owner, .release = release};
    g_array_append_val(chart->kept, kept);
    return owner;
}

PvGraph *pv_chart_add(PvChart *chart, PvGraphStyle style, size_t count)
{
    PvGraph *graph = g_new(PvGraph, 1);
    *graph = (PvGraph){.style = style,
                       .own_name = g_strdup(style.name),
                       .count = count,
                       .x = g_new0(double, count),
                       .y = g_new0(double, count)};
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

void pv_chart_add_wave(PvChart *chart, PvGraphStyle style, PvWave wave)
{
    style.kind = PV_GRAPH_WAVE;
    pv_chart_add(chart, style, 0)->wave = wave;
}

void pv_chart_add_trace(PvChart *chart, PvGraphStyle style, PvTrace trace)
{
    style.kind = PV_GRAPH_TRACE;
    pv_chart_add(chart, style, 0)->trace = trace;
}

void pv_chart_add_span(PvChart *chart, PvGraphStyle style, double from, double to)
{
    style.kind = PV_GRAPH_SPAN;
    PvGraph *graph = pv_chart_add(chart, style, 0);
    graph->span.from = from;
    graph->span.to = to;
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
        for (size_t i = 0; i < pv_graph_length(graph); i++) {
            const PvPoint point = pv_graph_point(graph, i);
            const double y = logarithmic ? log10(point.y) : point.y;
            if (isfinite(y) && point.x >= x.low && point.x <= x.high) {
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

double pv_chart_peak(const PvChart *chart, PvAxis x)
{
    double peak = 0;
    for (guint g = 0; g < chart->graphs->len; g++) {
        const PvGraph *graph = chart->graphs->pdata[g];
        if (graph->style.kind == PV_GRAPH_WAVE)
            peak = fmax(peak, pv_wave_peak(&graph->wave, x));
        if (graph->style.kind == PV_GRAPH_OUTLINE)
            peak = fmax(peak, pv_outline_peak(&graph->outline, x));
    }
    return peak;
}

void pv_chart_fit_waves(PvChart *chart)
{
    const PvWave *first = &((const PvGraph *)chart->graphs->pdata[0])->wave;
    chart->x = pv_linear(first->start,
                         first->start + (double)(MAX(first->samples.count, 2) - 1) * first->step);
    const double reach = WAVE_HEADROOM * fmax(pv_chart_peak(chart, chart->x), LEAST_WAVE_PEAK);
    chart->y = pv_linear(-reach, reach);
}
