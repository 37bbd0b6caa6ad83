#include "dsp/settle.h"

#include "base/vector.h"

#include <math.h>

#define REACH_SIGMAS 2.0
#define START_SIGMAS 1.5
#define CLIMBS 3
#define INTEGRAL_STEPS 100

/* `ratio` is a power over the one that counts half. */
static inline double weight_of(double ratio)
{
    const double square = MIN(ratio, 1e30) * MIN(ratio, 1e30);
    return 1 / (1 + square * square);
}

/* The weighted mean of a gamma variable whose true mean is 1. */
static double bias_of(double freedom, double reach)
{
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < INTEGRAL_STEPS; i++) {
        const double x = (i + 0.5) * 3 * reach / INTEGRAL_STEPS;
        const double weight =
            exp((freedom - 1) * log(x) - freedom * (x - 1)) * weight_of(x / reach);
        sum += weight * x;
        weights += weight;
    }
    return sum / weights;
}

PvColumns pv_columns_make(size_t count, const double *freedoms, size_t run)
{
    const PvColumns columns = {.count = count,
                               .run = run,
                               .reach = g_new(double, count),
                               .bias = g_new(double, count),
                               .sums = g_new(double, count),
                               .weights = g_new(double, count),
                               .scales = g_new(double, count)};
    for (size_t c = 0; c < count; c++) {
        columns.reach[c] = 1 + REACH_SIGMAS / sqrt(freedoms[c]);
        columns.bias[c] = c > 0 && freedoms[c] == freedoms[c - 1]
                              ? columns.bias[c - 1]
                              : bias_of(freedoms[c], columns.reach[c]);
    }
    return columns;
}

void pv_columns_clear(PvColumns *columns)
{
    g_free(columns->reach);
    g_free(columns->bias);
    g_free(columns->sums);
    g_free(columns->weights);
    g_free(columns->scales);
}

PV_VECTORISED static void start(const PvColumns *columns, const double *const *rows,
                                size_t row_count, double *means)
{
    const size_t count = columns->count;
    const size_t run = MIN(columns->run, row_count);
    double *sums = columns->sums;
    for (size_t c = 0; c < count; c++)
        means[c] = HUGE_VAL;
    for (size_t first = 0; first + run <= row_count; first++) {
        for (size_t c = 0; c < count; c++)
            sums[c] = rows[first][c];
        for (size_t r = first + 1; r < first + run; r++)
            for (size_t c = 0; c < count; c++)
                sums[c] += rows[r][c];
        for (size_t c = 0; c < count; c++)
            means[c] = MIN(means[c], sums[c]);
    }
    for (size_t c = 0; c < count; c++)
        means[c] *= (1 + (columns->reach[c] - 1) * (START_SIGMAS / REACH_SIGMAS)) / (double)run;
}

PV_VECTORISED static void climb(const PvColumns *columns, const double *const *rows,
                                size_t row_count, double *means)
{
    const size_t count = columns->count;
    double *sums = columns->sums;
    double *weights = columns->weights;
    double *scales = columns->scales;
    for (size_t c = 0; c < count; c++) {
        sums[c] = weights[c] = 0;
        scales[c] = 1 / (columns->reach[c] * means[c]);
    }
    for (size_t r = 0; r < row_count; r++) {
        const double *row = rows[r];
#pragma omp simd
        for (size_t c = 0; c < count; c++) {
            const double weight = weight_of(row[c] * scales[c]);
            sums[c] += weight * row[c];
            weights[c] += weight;
        }
    }
    for (size_t c = 0; c < count; c++)
        means[c] = sums[c] / (weights[c] * columns->bias[c]);
}

void pv_settle(const PvColumns *columns, const double *const *rows, size_t row_count, double *means)
{
    start(columns, rows, row_count, means);
    for (int i = 0; i < CLIMBS; i++)
        climb(columns, rows, row_count, means);
}
