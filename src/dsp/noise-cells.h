/* The grid on which noise is followed. A cell is one bin in the bass, and under 1% wide above. */
#pragma once

#include <glib.h>

typedef struct {
    size_t count;
    double bin_hz;
    size_t *edges; /* each cell's first bin, and then the number of bins */
} PvCells;

PvCells pv_cells_make(size_t size, double sample_rate_hz);
void pv_cells_clear(PvCells *cells);

static inline double pv_cell_width(const PvCells *cells, size_t cell)
{
    return (double)(cells->edges[cell + 1] - cells->edges[cell]);
}

/* How many independent powers a mean of `width` bins is worth. Under Hann, two count as one. */
static inline double pv_hann_freedom(double width)
{
    return width > 1 ? width * width / (1.94 * width - 1) : 1;
}

static inline double pv_cell_freedom(const PvCells *cells, size_t cell)
{
    return pv_hann_freedom(pv_cell_width(cells, cell));
}

/* From bins to the mean of each cell, and back. */
void pv_cells_gather(const PvCells *cells, const double *bins, double *values);
void pv_cells_spread(const PvCells *cells, const double *values, double *bins);

/* The mean under a triangle that reaches so many cells to each side. */
void pv_cells_blur(const PvCells *cells, const double *values, size_t reach, double *blurred);

/* The least or the most within `reach` cells of each. The arrays must not overlap. */
void pv_cells_erode(const PvCells *cells, const double *values, size_t reach, double *least);
void pv_cells_dilate(const PvCells *cells, const double *values, size_t reach, double *most);
