#include "dsp/short-time.h"

#include "base/vector.h"
#include "dsp/fft.h"
#include "dsp/periodograms.h"

#include <string.h>

#define MOST_OVERLAP 64 /* segments over one sample */

/* The bins of a row. One that holds none lies `past` of the way from bin `first` − 1 to `first`. */
typedef struct {
    size_t first;
    size_t end;
    double past;
} Row;

struct PvShortTime {
    PvPowerSink sink;
    PvPowerMap *map;
    size_t size;
    double hop_s;
    uint64_t group; /* segments that are averaged */
    double *window; /* scaled so that a bin reads a tone's amplitude */
    Row *rows;

    PvPeriodograms *periodograms;
    uint64_t unused; /* samples still to come before the first segment */
    uint64_t pushed; /* segments */

    /* The sink's. */
    uint64_t added;
    double *power;
};

/* A row that holds no bin lies on the line between two, as the spectrum is drawn. */
static inline double row_power(const double *power, Row row)
{
    if (row.first == row.end)
        return pow(power[row.first - 1], 1 - row.past) * pow(power[row.first], row.past);

    double highest = 0;
#pragma omp simd reduction(max : highest)
    for (size_t k = row.first; k < row.end; k++)
        highest = MAX(highest, power[k]);
    return highest;
}

static double filled_s(const PvShortTime *self, uint64_t segments)
{
    return (double)(segments - segments % self->group) * self->hop_s;
}

static void finish_group(PvShortTime *self)
{
    /* DC and Nyquist have no negative twin. */
    self->power[0] /= 4;
    self->power[self->size / 2] /= self->size % 2 == 0 ? 4 : 1;

    const double span_s = (double)self->group * self->hop_s;
    const double middle_s = filled_s(self, self->added) - span_s / 2;
    for (size_t row = 0; row < self->map->grid.rows; row++)
        pv_power_map_add(self->map, row, middle_s, span_s,
                         row_power(self->power, self->rows[row]) / (double)self->group);
    memset(self->power, 0, pv_fft_bin_count(self->size) * sizeof *self->power);
}

PV_VECTORISED static void add_powers(double *restrict sum, const double *restrict power,
                                     size_t count)
{
    for (size_t k = 0; k < count; k++)
        sum[k] += power[k];
}

static void add_segment(PvPowerSink *sink, const double *power)
{
    PvShortTime *self = (PvShortTime *)sink;
    add_powers(self->power, power, pv_fft_bin_count(self->size));
    if (++self->added % self->group == 0)
        finish_group(self);
}

static Row *new_rows(const PvGrid *grid, size_t size, double sample_rate_hz)
{
    const size_t bin_count = pv_fft_bin_count(size);
    Row *rows = g_new(Row, grid->rows);
    for (size_t row = 0; row < grid->rows; row++) {
        const double low = pv_grid_frequency_hz(grid, (double)row) * (double)size / sample_rate_hz;
        const double high =
            pv_grid_frequency_hz(grid, (double)row + 1) * (double)size / sample_rate_hz;
        rows[row] = (Row){(size_t)ceil(low), MIN((size_t)ceil(high), bin_count),
                          (low + high) / 2 - (ceil(low) - 1)};
        if (rows[row].first >= bin_count)
            rows[row] = (Row){.first = bin_count}; /* beyond Nyquist: the highest of no bins */
    }
    return rows;
}

/* Each segment is centred on the sample nearest the middle of its hop. */
static void start_segments(PvShortTime *self, double sample_rate_hz, unsigned threads)
{
    const size_t half = self->size / 2;
    const double centre = (self->map->grid.lead_s + self->hop_s / 2) * sample_rate_hz + 0.5;
    const PvStride stride = {fmin(fmax(self->hop_s * sample_rate_hz, 1), (double)self->size),
                             centre - floor(centre)};
    self->periodograms =
        pv_periodograms_new((PvSamples){self->window, self->size}, stride, threads, &self->sink);

    const size_t before = (size_t)centre;
    const size_t missing = half - MIN(half, before);
    g_autofree double *silence = g_new0(double, missing);
    pv_periodograms_push(self->periodograms, (PvSamples){silence, missing});
    self->unused = before - MIN(half, before);
}

PvShortTime *pv_short_time_new(PvPowerMap *map, const PvWelchSettings *settings,
                               double sample_rate_hz, unsigned threads)
{
    const PvGrid *grid = &map->grid;
    const size_t size = settings->size;
    const double hop_s =
        pv_grid_hop_s(grid, ceil((double)size / MOST_OVERLAP) / sample_rate_hz,
                      (double)pv_welch_settings_hop(settings, sample_rate_hz) / sample_rate_hz);
    PvShortTime *self = g_new(PvShortTime, 1);
    *self = (PvShortTime){.sink = {add_segment},
                          .map = map,
                          .size = size,
                          .hop_s = hop_s,
                          .group = (uint64_t)fmax(round(grid->column_s / hop_s), 1),
                          .window = g_new(double, size),
                          .rows = new_rows(grid, size, sample_rate_hz),
                          .power = g_new0(double, pv_fft_bin_count(size))};

    pv_window_fill(settings->window, self->window, size);
    const double scale = 2 / pv_window_sums(self->window, size).sum;
    for (size_t j = 0; j < size; j++)
        self->window[j] *= scale;

    /* Advancing any other map moves the cells that a thread would be adding to. */
    start_segments(self, sample_rate_hz, grid->growth == PV_MAP_FIXED ? threads : 1);
    return self;
}

void pv_short_time_free(PvShortTime *self)
{
    pv_periodograms_free(self->periodograms);
    g_free(self->window);
    g_free(self->rows);
    g_free(self->power);
    g_free(self);
}

double pv_short_time_push(PvShortTime *self, PvSamples samples)
{
    const size_t skipped = MIN(self->unused, samples.count);
    self->unused -= skipped;
    self->pushed += pv_periodograms_push(
        self->periodograms, (PvSamples){samples.values + skipped, samples.count - skipped});
    return filled_s(self, self->pushed);
}

void pv_short_time_settle(PvShortTime *self)
{
    pv_periodograms_settle(self->periodograms);
}
