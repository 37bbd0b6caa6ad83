#include "plot/waves.h"

#include "dsp/sinc.h"

#define LINE_WIDTH_EM 0.105
/* In the canvas's units between two samples. */
#define CURVED_FROM 2.0
#define MARKED_FROM 12.0
#define LEAST_PEAK 1e-3

/* The samples in view and one beyond each edge, as [first, end). */
typedef struct {
    size_t first;
    size_t end;
} Visible;

static Visible visible_part(const PvWave *wave, PvAxis x)
{
    const double count = (double)wave->samples.count;
    const double first = floor((x.low - wave->start) / wave->step);
    const double end = ceil((x.high - wave->start) / wave->step) + 1;
    return (Visible){(size_t)CLAMP(first, 0, count), (size_t)CLAMP(end, 0, count)};
}

static void add_point(PvPolyline *line, const PvWave *wave, const PvFrame *frame, double position,
                      double value)
{
    /* Far off the plot is far enough, and keeps the coordinates in the rasteriser's range. */
    const PvPoint point = {pv_frame_x(frame, wave->start + position * wave->step),
                           CLAMP(pv_frame_y(frame, value), -1e6, 1e6)};
    g_array_append_val(line, point);
}

static void add_extremes(PvPolyline *line, const PvWave *wave, const PvFrame *frame, Visible group)
{
    const double *values = wave->samples.values;
    size_t least = group.first;
    size_t most = group.first;
    for (size_t j = group.first + 1; j < group.end; j++) {
        least = values[j] < values[least] ? j : least;
        most = values[j] > values[most] ? j : most;
    }
    add_point(line, wave, frame, (double)MIN(least, most), values[MIN(least, most)]);
    if (least != most)
        add_point(line, wave, frame, (double)MAX(least, most), values[MAX(least, most)]);
}

static PvPolyline *wave_polyline(const PvWave *wave, const PvFrame *frame, double spacing,
                                 double resolution)
{
    const Visible part = visible_part(wave, frame->x);
    PvPolyline *line = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    if (spacing < CURVED_FROM) {
        const size_t group = MAX((size_t)(1 / (spacing * resolution)), 1);
        for (size_t j = part.first; j < part.end; j += group)
            add_extremes(line, wave, frame, (Visible){j, MIN(j + group, part.end)});
        return line;
    }

    const size_t steps = (size_t)fmin(ceil(spacing / 2), 32);
    for (size_t i = part.first * steps; i + steps <= part.end * steps; i++) {
        const double position = (double)i / (double)steps;
        add_point(line, wave, frame, position, pv_sinc_interpolate(wave->samples, position));
    }
    return line;
}

static void mark_samples(const PvWave *wave, const PvCanvas *canvas, const PvFrame *frame)
{
    const Visible part = visible_part(wave, frame->x);
    for (size_t j = part.first; j < part.end; j++) {
        const PvPoint point = {pv_frame_x(frame, wave->start + (double)j * wave->step),
                               pv_frame_y(frame, wave->samples.values[j])};
        if (pv_rect_contains(frame->area, point))
            pv_canvas_marker(canvas, point, wave->colour);
    }
}

void pv_waves_draw(const PvWave *waves, size_t count, const PvCanvas *canvas, const PvFrame *frame,
                   PvLegend *legend)
{
    for (const PvWave *wave = waves; wave < waves + count; wave++) {
        const double spacing = frame->area.width * wave->step / (frame->x.high - frame->x.low);
        g_autoptr(PvPolyline) line =
            wave_polyline(wave, frame, spacing, pv_canvas_resolution(canvas));
        pv_canvas_stroke(canvas, frame->area, line,
                         (wave->broad ? 2.6 : 1) * LINE_WIDTH_EM * pv_canvas_em(canvas),
                         wave->colour);
        if (spacing >= MARKED_FROM)
            mark_samples(wave, canvas, frame);
        pv_legend_add(legend, wave->name, wave->colour, PV_SWATCH_LINE);
    }
}

void pv_waves_draw_legend(const PvLegend *legend, const PvCanvas *canvas, const PvFrame *frame,
                          const char *y_title)
{
    if (pv_legend_fits_above(legend, frame, canvas, y_title))
        pv_legend_draw_above(legend, frame, canvas);
    else
        pv_legend_draw(legend, frame, canvas);
}

double pv_waves_peak(const PvWave *waves, size_t count, PvAxis x)
{
    double peak = 0;
    for (const PvWave *wave = waves; wave < waves + count; wave++) {
        const Visible part = visible_part(wave, x);
        for (size_t j = part.first; j < part.end; j++)
            peak = MAX(peak, fabs(wave->samples.values[j]));
    }
    return peak;
}

static PvAxis amplitude_axis(double peak)
{
    const double reach = 1.15 * fmax(peak, LEAST_PEAK);
    return (PvAxis){PV_SCALE_LINEAR, -reach, reach};
}

bool pv_waves_figure_save(const PvWave *waves, size_t count, PvWavesFigure words, const char *path,
                          PvExportFormat format, GError **error)
{
    g_autoptr(PvFigure) figure = pv_figure_new(path, format, words.text, error);
    if (!figure)
        return false;

    const PvCanvas *canvas = pv_figure_canvas(figure);
    const PvAxis x = {PV_SCALE_LINEAR, waves->start,
                      waves->start + (double)MAX(waves->samples.count - 1, 1) * waves->step};
    const PvFrame frame = pv_frame_lay_out(canvas, pv_figure_plot_bounds(figure), x,
                                           amplitude_axis(pv_waves_peak(waves, count, x)));
    pv_frame_draw_backdrop(&frame, canvas, NULL, canvas->theme->background);
    PvLegend legend = {0};
    pv_waves_draw(waves, count, canvas, &frame, &legend);
    pv_waves_draw_legend(&legend, canvas, &frame, words.y_title);
    pv_frame_draw_labels(&frame, canvas, words.x_title, words.y_title);
    return pv_figure_save(figure, error);
}
