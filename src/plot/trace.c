#include "plot/trace.h"

#include "base/vector.h"
#include "plot/music.h"

#include <math.h>

/* Single precision places a point well enough, and its range of ±370 dB is beyond any axis. */
#define LEAST_POWER 1e-37
#define MOST_POWER 1e37

/* Bins this far apart get the shape between them, in steps no longer than the next. */
#define SHAPED_FROM_PX 3.0
#define SHAPE_STEP_PX 2.0

double pv_trace_db(PvTrace trace, size_t bin)
{
    return 10 * log10(trace.power[bin] * pv_spectrum_scale(trace.spectrum, trace.unit, bin)) +
           trace.offset_db;
}

double pv_trace_drawn_db(PvTrace trace, size_t bin)
{
    return pv_trace_db(trace, bin) +
           pv_tilt_db(trace.tilt_db, pv_spectrum_frequency_hz(trace.spectrum, bin));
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
    size_t next_bin; /* the one after the last point, if that was a bin */
} Builder;

static void add_point(Builder *builder, double x, double power)
{
    const double nepers = (double)logf((float)MIN(MAX(power, LEAST_POWER), MOST_POWER));
    *builder->next++ = (PvPoint){x, builder->y_at_unity + builder->y_per_neper * nepers};
}

/* The points after `bin` and before the next, which is `width` away. The unit's scale changes at DC
 * and Nyquist, so the line to each of those stays straight. */
static void add_shape(Builder *builder, PvTrace trace, size_t bin, double width)
{
    size_t steps = 3;
    while (steps < PV_SHAPE_STEPS_MAX && width > SHAPE_STEP_PX * (double)steps)
        steps *= 2;
    double power[PV_SHAPE_STEPS_MAX + 1];
    if (bin == 0 || pv_spectrum_bin_is_real(trace.spectrum, bin + 1) ||
        !pv_shape_trace(trace.shape, trace.power, bin, steps, power))
        return;

    const double scale = pv_spectrum_scale(trace.spectrum, trace.unit, bin);
    for (size_t i = 1; i < steps; i++)
        add_point(
            builder,
            pv_frame_x(builder->frame, builder->bin_hz * ((double)bin + (double)i / (double)steps)),
            scale * power[i]);
}

static void add_bin(Builder *builder, PvTrace trace, size_t bin)
{
    const double x = pv_frame_x(builder->frame, builder->bin_hz * (double)bin);
    if (trace.shape.thirds && bin == builder->next_bin && x - builder->next[-1].x >= SHAPED_FROM_PX)
        add_shape(builder, trace, bin - 1, x - builder->next[-1].x);
    add_point(builder, x, trace.power[bin] * pv_spectrum_scale(trace.spectrum, trace.unit, bin));
    builder->next_bin = bin + 1;
}

/* Bins that share the column at `x`, and a scale. */
static void add_extremes(Builder *builder, double x, const double *power, size_t count,
                         double scale)
{
    const Extremes extremes = find_extremes(power, count);
    const double values[] = {extremes.least, extremes.most};
    const bool falling = power[0] > power[count - 1];
    add_point(builder, x, scale * values[falling]);
    add_point(builder, x, scale * values[!falling]);
}

static void tilt(PvPoint *first, const PvPoint *end, const PvFrame *frame, double db_per_octave)
{
    const double per_db = pv_frame_y(frame, 1) - pv_frame_y(frame, 0);
    for (PvPoint *point = first; point < end; point++)
        point->y +=
            per_db *
            pv_tilt_db(db_per_octave, pv_axis_value(frame->x, pv_frame_fractions(frame, *point).x));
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
    /* At most two points a column, and the two intervals that reach out of the area. */
    g_array_set_size(
        line, (guint)(2 * (MAX(columns, (size_t)frame->area.width) + PV_SHAPE_STEPS_MAX) + 4));
    Builder builder = {frame,
                       bin_hz,
                       pv_frame_y(frame, trace.offset_db),
                       (pv_frame_y(frame, 10) - pv_frame_y(frame, 0)) / G_LN10,
                       (PvPoint *)line->data,
                       SIZE_MAX};

    /* The two outermost go alone, since they may be DC and Nyquist with their own scales. */
    add_bin(&builder, trace, bin);
    const size_t first = bin++;

    const double scale = pv_spectrum_scale(spectrum, trace.unit, 1);
    const double next_edge = pv_axis_value(frame->x, 1 / (double)columns);
    const double growth = logarithmic ? next_edge / frame->x.low : 1;
    const double step = logarithmic ? 0 : (next_edge - frame->x.low) / bin_hz;
    double edge = frame->x.low / bin_hz;
    for (size_t column = 0; column < columns && bin < last; column++) {
        edge = edge * growth + step;
        const size_t end = MIN((size_t)edge + 1, last);
        const double x =
            frame->area.x + frame->area.width * ((double)column + 0.5) / (double)columns;
        if (end > bin + 2) {
            add_extremes(&builder, x, trace.power + bin, end - bin, scale);
            bin = end;
        }
        for (; bin < end; bin++)
            add_bin(&builder, trace, bin);
    }
    if (last > first)
        add_bin(&builder, trace, last);
    if (trace.tilt_db != 0)
        tilt((PvPoint *)line->data, builder.next, frame, trace.tilt_db);

    return g_array_set_size(line, (guint)(builder.next - (PvPoint *)line->data));
}
