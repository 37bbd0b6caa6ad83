#include "plot/trace.h"

#include "base/vector.h"

#include <math.h>

/* Silence is drawn far under any axis, but at a finite place. */
#define LEAST_POWER 1e-40

double pv_trace_db(PvTrace trace, size_t bin)
{
    return 10 * log10(trace.power[bin] * pv_spectrum_scale(trace.spectrum, trace.unit, bin));
}

static size_t clamp_bin(const PvSpectrum *spectrum, double bin)
{
    return (size_t)CLAMP(bin, 0, (double)(spectrum->bin_count - 1));
}

size_t pv_trace_highest_bin(PvTrace trace, double low_hz, double high_hz)
{
    const PvSpectrum *spectrum = trace.spectrum;
    const double bin_hz = pv_spectrum_bin_width_hz(spectrum);
    const size_t last = clamp_bin(spectrum, floor(high_hz / bin_hz));
    size_t highest = clamp_bin(spectrum, round((low_hz + high_hz) / 2 / bin_hz));
    for (size_t k = clamp_bin(spectrum, ceil(low_hz / bin_hz)); k <= last; k++)
        if (trace.power[k] > trace.power[highest])
            highest = k;
    return highest;
}

typedef struct {
    double least;
    double most;
} Extremes;

PV_VECTORISED static Extremes find_extremes(const double *values, size_t count)
{
    double least = values[0];
    double most = values[0];
#pragma omp simd reduction(min : least) reduction(max : most)
    for (size_t i = 1; i < count; i++) {
        least = MIN(least, values[i]);
        most = MAX(most, values[i]);
    }
    return (Extremes){least, most};
}

/* The polyline under construction, with y = y_at_unity + y_per_neper · ln(power). */
typedef struct {
    const PvFrame *frame;
    double bin_hz;
    double y_at_unity;
    double y_per_neper;
    PvPoint *next;
} Builder;

static void add_point(Builder *builder, double x, double power)
{
    *builder->next++ =
        (PvPoint){x, builder->y_at_unity + builder->y_per_neper * log(MAX(power, LEAST_POWER))};
}

/* Bins from `first` up to `end` share a strip and a scale. */
static void add_bins(Builder *builder, const double *power, size_t first, size_t end, double scale)
{
    const double x = pv_frame_x(builder->frame, builder->bin_hz * (double)(first + end - 1) / 2);
    if (end - first == 1) {
        add_point(builder, x, scale * power[first]);
        return;
    }

    const Extremes extremes = find_extremes(power + first, end - first);
    const bool rising = power[first] < power[end - 1];
    add_point(builder, x, scale * (rising ? extremes.least : extremes.most));
    add_point(builder, x, scale * (rising ? extremes.most : extremes.least));
}

PvPolyline *pv_trace_polyline(PvTrace trace, const PvFrame *frame, size_t columns)
{
    const PvSpectrum *spectrum = trace.spectrum;
    const double bin_hz = pv_spectrum_bin_width_hz(spectrum);
    const bool logarithmic = frame->x.scale == PV_SCALE_LOG;

    /* One bin beyond each edge carries the line out of the area. A logarithmic axis has no DC. */
    size_t bin = MAX(clamp_bin(spectrum, floor(frame->x.low / bin_hz)), logarithmic ? 1U : 0U);
    const size_t last = clamp_bin(spectrum, ceil(frame->x.high / bin_hz));

    PvPolyline *line = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    g_array_set_size(line, (guint)(2 * columns + 4));
    Builder builder = {frame, bin_hz, pv_frame_y(frame, 0),
                       (pv_frame_y(frame, 10) - pv_frame_y(frame, 0)) / G_LN10,
                       (PvPoint *)line->data};

    /* The two outermost go alone, since they may be DC and Nyquist with their own scales. */
    add_bins(&builder, trace.power, bin, bin + 1, pv_spectrum_scale(spectrum, trace.unit, bin));
    const size_t first = bin++;

    const double scale = pv_spectrum_scale(spectrum, trace.unit, 1);
    const double next_edge = pv_axis_value(frame->x, 1 / (double)columns);
    const double growth = logarithmic ? next_edge / frame->x.low : 1;
    const double step = logarithmic ? 0 : (next_edge - frame->x.low) / bin_hz;
    double edge = frame->x.low / bin_hz;
    for (size_t column = 0; column < columns && bin < last; column++) {
        edge = edge * growth + step;
        const size_t end = MIN((size_t)edge + 1, last);
        if (end > bin) {
            add_bins(&builder, trace.power, bin, end, scale);
            bin = end;
        }
    }
    if (last > first)
        add_bins(&builder, trace.power, last, last + 1,
                 pv_spectrum_scale(spectrum, trace.unit, last));

    return g_array_set_size(line, (guint)(builder.next - (PvPoint *)line->data));
}
