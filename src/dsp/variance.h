/* How much an averaged spectrum of Gaussian noise scatters.
 *
 * Two periodogram values, from segments s samples apart and bins d apart, have the correlation
 *
 *     c(s, d) = |Σ w_j w_(j+s) e^(−2πijd/N)|² / (Σ w²)².
 *
 * Summed over the pairs in an average, it gives that average's relative variance V, and the
 * estimate is then close to a χ² variable with ν = 2/V degrees of freedom. */
#pragma once

#include <glib.h>

/* Bins further apart than this count as independent; what is left out is under 1% of V. */
#define PV_COVARIANCE_SPAN 32

/* The relative covariance of two bins of an averaged spectrum, by their distance. */
typedef struct {
    double at[PV_COVARIANCE_SPAN];
} PvCovariance;

/* The table of c(m · hop, d) for one window. */
typedef struct PvOverlapCorrelation PvOverlapCorrelation;

/* The number of lags m = 0, 1, … at which two segments share samples. */
static inline size_t pv_overlap_lag_count(size_t length, size_t hop)
{
    return (length + hop - 1) / hop;
}

/* The window has `length` weights, and is zero-padded to `size`. */
PvOverlapCorrelation *pv_overlap_correlation_new(const double *weights, size_t length, size_t size,
                                                 size_t hop);
void pv_overlap_correlation_free(PvOverlapCorrelation *correlation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvOverlapCorrelation, pv_overlap_correlation_free)

/* `weight_products` is from pv_average_weight_products(). */
PvCovariance pv_overlap_covariance(const PvOverlapCorrelation *correlation,
                                   const double *weight_products);

/* ν for the mean of `width` neighbouring bins. */
double pv_degrees_of_freedom(const PvCovariance *covariance, size_t width);

/* The value that χ²_ν / ν stays under with the given probability. */
double pv_chi_squared_quantile(double probability, double degrees);
