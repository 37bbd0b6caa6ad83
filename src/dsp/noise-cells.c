#include "dsp/noise-cells.h"

#include "base/vector.h"
#include "dsp/fft.h"

#include <string.h>

/* A cell is one bin wider for each so many bins below it. */
#define BINS_PER_WIDTH 128

PvCells pv_cells_make(size_t size, double sample_rate_hz)
{
    const size_t bin_count = pv_fft_bin_count(size);
    PvCells cells = {.bin_hz = sample_rate_hz / (double)size,
                     .edges = g_new(size_t, bin_count + 1)};
    for (size_t k = 0; k + k / BINS_PER_WIDTH < bin_count; k += 1 + k / BINS_PER_WIDTH)
        cells.edges[cells.count++] = k;
    cells.edges[cells.count] = bin_count;
    return cells;
}

void pv_cells_clear(PvCells *cells)
{
    g_clear_pointer(&cells->edges, g_free);
}

void pv_cells_gather(const PvCells *cells, const double *bins, double *values)
{
    for (size_t c = 0; c < cells->count; c++) {
        double sum = 0;
        for (size_t k = cells->edges[c]; k < cells->edges[c + 1]; k++)
            sum += bins[k];
        values[c] = sum / pv_cell_width(cells, c);
    }
}

void pv_cells_spread(const PvCells *cells, const double *values, double *bins)
{
    for (size_t c = 0; c < cells->count; c++)
        for (size_t k = cells->edges[c]; k < cells->edges[c + 1]; k++)
            bins[k] = values[c];
}

PV_VECTORISED void pv_cells_blur(const PvCells *cells, const double *values, size_t reach,
                                 double *blurred)
{
    const size_t count = cells->count;
    const double peak = 1 / (double)(reach + 1);
    for (size_t c = 0; c < count; c++)
        blurred[c] = peak * values[c];
    for (size_t step = 1; step <= reach; step++) {
        const double weight = peak * (1 - peak * (double)step);
        for (size_t c = 0; c < step; c++) { /* mirrored at the ends */
            blurred[c] += weight * values[step - c];
            blurred[count - 1 - c] += weight * values[count - 1 - step + c];
        }
        for (size_t c = step; c < count; c++)
            blurred[c] += weight * values[c - step];
        for (size_t c = step; c < count; c++)
            blurred[c - step] += weight * values[c];
    }
}

PV_VECTORISED void pv_cells_erode(const PvCells *cells, const double *values, size_t reach,
                                  double *least)
{
    const size_t count = cells->count;
    memcpy(least, values, count * sizeof *least);
    for (size_t step = 1; step <= reach; step++) {
        for (size_t c = step; c < count; c++)
            least[c] = MIN(least[c], values[c - step]);
        for (size_t c = step; c < count; c++)
            least[c - step] = MIN(least[c - step], values[c]);
    }
}

PV_VECTORISED void pv_cells_dilate(const PvCells *cells, const double *values, size_t reach,
                                   double *most)
{
    const size_t count = cells->count;
    memcpy(most, values, count * sizeof *most);
    for (size_t step = 1; step <= reach; step++) {
        for (size_t c = step; c < count; c++)
            most[c] = MAX(most[c], values[c - step]);
        for (size_t c = step; c < count; c++)
            most[c - step] = MAX(most[c - step], values[c]);
    }
}
