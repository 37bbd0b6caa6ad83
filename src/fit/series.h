/* A trigonometric polynomial fitted to M evenly spaced samples:
 *
 *     S(j) = a_0/2 + Σ (a_k cos kx + b_k sin kx),  k = 1 … degree,  x = 2π(j − M/2)/period.
 *
 * When the period is M this is the textbook's x_j = −π + 2πj/M. The coefficients are borrowed from
 * the fitter that made them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PV_DEGREE_AUTOMATIC SIZE_MAX

typedef struct {
    size_t sample_count; /* M */
    double period;       /* in samples */
    size_t degree;
    size_t highest_degree; /* that the samples allow */
    const double *a;       /* degree + 1 of each */
    const double *b;
} PvSeries;

/* Term k is amplitude · cos(kx + phase). The constant and a term at Nyquist count half. */
double pv_series_amplitude(const PvSeries *series, size_t k);
double pv_series_phase_deg(const PvSeries *series, size_t k);

/* The degree with the least Bayesian information criterion, from the sum of squares that each term
 * explains. It looks no further than leaves a quarter of the samples' freedom to the residual. */
size_t pv_series_choose_degree(const double *explained, size_t highest_degree, double energy,
                               size_t sample_count);
