#include "dsp/noise-floor.h"

#include "base/vector.h"

#include <math.h>

/* A line is at most twice this many cells wide. */
#define LINE_REACH 4
#define HUMP_REACH 14
#define HUMP_MARGIN 1.2
#define LOWEST_VIBRATO_HZ 150.0
#define SMOOTHING_REACH 8
#define SMOOTHINGS 2
/* A neighbour counts half if it is this many times stronger or weaker, when the mean is long. */
#define KINSHIP 2.2
#define KINSHIP_OF_ONE_FRAME 6.0
/* The troughs of a spectrum lie under its mean by this many standard deviations. */
#define OPENING_BIAS 3.0
#define EDGE_FACTOR 1.4

/* The top of the narrowest usual bandwidth, a telephone's. */
#define ANCHOR_HZ 3200.0
#define SLOPE_MARGIN 2.0

/* Each cell becomes the mean of the spectrum's cells nearby that are about as strong as it. */
PV_VECTORISED static void smooth(size_t count, const double *spectrum, double kinship,
                                 double *floor, double *scratch)
{
    double *sums = scratch;
    double *weights = scratch + count;
    double *scales = scratch + 2 * count;
    for (size_t c = 0; c < count; c++) {
        weights[c] = 1e-3;
        sums[c] = weights[c] * floor[c];
        scales[c] = 1 / floor[c];
    }
    const double width = kinship * kinship * kinship * kinship;
    for (long offset = -(long)SMOOTHING_REACH; offset <= (long)SMOOTHING_REACH; offset++) {
#pragma omp simd
        for (long c = MAX(-offset, 0); c < (long)count - MAX(offset, 0); c++) {
            const double ratio = CLAMP(spectrum[c + offset] * scales[c], 1e-15, 1e15);
            const double fourth = ratio * ratio * ratio * ratio;
            const double weight = width * fourth / (width * fourth + fourth * fourth + 1);
            sums[c] += weight * spectrum[c + offset];
            weights[c] += weight;
        }
    }
    for (size_t c = 0; c < count; c++)
        floor[c] = sums[c] / weights[c];
}

void pv_noise_floor(const PvCells *cells, const double *spectrum, size_t frames, double *floor,
                    double *scratch)
{
    const double scatter = 1 / sqrt((double)frames);
    pv_cells_erode(cells, spectrum, LINE_REACH, scratch);
    pv_cells_dilate(cells, scratch, LINE_REACH, floor);
    for (size_t c = 0; c < cells->count; c++)
        floor[c] *= 1 + OPENING_BIAS * scatter / sqrt(pv_cell_freedom(cells, c));
    for (int i = 0; i < SMOOTHINGS; i++)
        smooth(cells->count, spectrum,
               KINSHIP + (KINSHIP_OF_ONE_FRAME - KINSHIP) * scatter * scatter, floor, scratch);

    /* A wide cell that an edge crosses is only partly filled, but needs the full level. */
    pv_cells_dilate(cells, floor, 1, scratch);
    for (size_t c = 0; c < cells->count; c++)
        if (pv_cell_width(cells, c) > 1 && scratch[c] > EDGE_FACTOR * floor[c])
            floor[c] = scratch[c];
}

void pv_noise_floor_broad(const PvCells *cells, const double *floor, double *broad, double *scratch)
{
    pv_cells_erode(cells, floor, HUMP_REACH, scratch);
    pv_cells_dilate(cells, scratch, HUMP_REACH, broad);
    for (size_t c = 0; c < cells->count; c++)
        broad[c] = (double)c * cells->bin_hz < LOWEST_VIBRATO_HZ
                       ? floor[c]
                       : MIN(floor[c], HUMP_MARGIN * broad[c]);
}

void pv_noise_floor_limit_slope(const PvCells *cells, double *floor)
{
    const double anchor = fmin(ANCHOR_HZ / cells->bin_hz, 0.7 * (double)cells->edges[cells->count]);
    double limit = HUGE_VAL; /* as it would stand at bin 1 */
    for (size_t c = cells->count; c-- > 0;) {
        const double bin = MAX((double)cells->edges[c], 0.5);
        const double own = floor[c] * bin * bin;
        floor[c] = MIN(own, SLOPE_MARGIN * limit) / (bin * bin);
        if (bin <= anchor)
            limit = MIN(limit, own);
    }
}
