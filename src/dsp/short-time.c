#include "dsp/short-time.h"

#include "dsp/fft.h"
#include "dsp/history.h"

#include <string.h>

#define MOST_OVERLAP 64 /* segments over one sample */

struct PvShortTime {
    PvSheet *sheet;
    double rate_hz;
    size_t size;
    double hop_s;
    uint64_t group; /* segments that are averaged */
    uint64_t segments;
    PvHistory history;
    PvFft *fft;
    double *window; /* scaled so that a bin reads a tone's amplitude */
    double *power;
    double *edges; /* of the rows, in bins */
};

PvShortTime *pv_short_time_new(PvSheet *sheet, const PvWelchSettings *settings,
                               double sample_rate_hz, size_t most_written)
{
    const PvGrid *grid = &sheet->grid;
    const size_t size = settings->size;
    const double hop_s =
        pv_grid_hop_s(grid, ceil((double)size / MOST_OVERLAP) / sample_rate_hz,
                      (double)pv_welch_settings_hop(settings, sample_rate_hz) / sample_rate_hz);
    PvShortTime *self = g_new(PvShortTime, 1);
    *self = (PvShortTime){.sheet = sheet,
                          .rate_hz = sample_rate_hz,
                          .size = size,
                          .hop_s = hop_s,
                          .group = (uint64_t)fmax(round(grid->column_s / hop_s), 1),
                          .history = pv_history_make(size, most_written),
                          .fft = pv_fft_new(size),
                          .window = g_new(double, size),
                          .power = g_new0(double, pv_fft_bin_count(size)),
                          .edges = g_new(double, grid->rows + 1)};

    pv_window_fill(settings->window, self->window, size);
    const double scale = 2 / pv_window_sums(self->window, size).sum;
    for (size_t j = 0; j < size; j++)
        self->window[j] *= scale;
    for (size_t row = 0; row <= grid->rows; row++)
        self->edges[row] = pv_grid_frequency_hz(grid, (double)row) * (double)size / sample_rate_hz;
    return self;
}

void pv_short_time_free(PvShortTime *self)
{
    pv_history_clear(&self->history);
    pv_fft_free(self->fft);
    g_free(self->window);
    g_free(self->power);
    g_free(self->edges);
    g_free(self);
}

static void add_segment(PvShortTime *self, const double *samples)
{
    double *windowed = pv_fft_samples(self->fft);
    for (size_t j = 0; j < self->size; j++)
        windowed[j] = samples[j] * self->window[j];
    pv_fft_forward(self->fft);
    const double complex *bins = pv_fft_bins(self->fft);
    for (size_t k = 0; k <= self->size / 2; k++)
        self->power[k] += pv_norm(bins[k]);
}

/* A row that holds no bin lies on the line between two, as the spectrum is drawn. */
static double row_power(const PvShortTime *self, size_t row)
{
    const size_t last = self->size / 2;
    const size_t below = (size_t)ceil(self->edges[row]);
    const size_t above = MIN((size_t)ceil(self->edges[row + 1]), last + 1);
    if (below > last)
        return 0;
    if (below == above) {
        const double past = (self->edges[row] + self->edges[row + 1]) / 2 - (double)(below - 1);
        return pow(self->power[below - 1], 1 - past) * pow(self->power[below], past);
    }
    double highest = 0;
    for (size_t k = below; k < above; k++)
        highest = MAX(highest, self->power[k]);
    return highest;
}

static double filled_s(const PvShortTime *self)
{
    return (double)(self->segments - self->segments % self->group) * self->hop_s;
}

static void finish_group(PvShortTime *self)
{
    /* DC and Nyquist have no negative twin. */
    self->power[0] /= 4;
    self->power[self->size / 2] /= self->size % 2 == 0 ? 4 : 1;

    const double span_s = (double)self->group * self->hop_s;
    for (size_t row = 0; row < self->sheet->grid.rows; row++)
        pv_sheet_add(self->sheet, row, filled_s(self) - span_s / 2, span_s,
                     row_power(self, row) / (double)self->group);
    memset(self->power, 0, pv_fft_bin_count(self->size) * sizeof *self->power);
}

double pv_short_time_push(PvShortTime *self, PvSamples samples)
{
    pv_history_write(&self->history, samples);
    for (;;) {
        const double centre_s =
            self->sheet->grid.lead_s + ((double)self->segments + 0.5) * self->hop_s;
        const int64_t start = llround(centre_s * self->rate_hz) - (int64_t)self->size / 2;
        if (start + (int64_t)self->size > self->history.end)
            return filled_s(self);

        add_segment(self, pv_history_from(&self->history, start));
        if (++self->segments % self->group == 0)
            finish_group(self);
    }
}
