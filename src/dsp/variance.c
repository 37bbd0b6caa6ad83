#include "dsp/variance.h"

#include "dsp/fft.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* The sums are smooth integrals, so a long window is sampled: at about this many points over all
 * lags, and never at fewer than the minimum for one. ν moves by less than 0.1%. */
#define POINT_BUDGET 65536
#define FEWEST_POINTS 1024

struct PvOverlapCorrelation {
    size_t lag_count;
    PvCovariance *lags;
};

/* |Σ w_j w_(j+shift) e^(−2πijd/size)|² for each distance d, over every `stride`th j. */
static PvCovariance shifted_products(const double *weights, size_t length, size_t size,
                                     size_t shift, size_t stride)
{
    double complex sums[PV_COVARIANCE_SPAN] = {0};
    for (size_t j = stride / 2; j + shift < length; j += stride) {
        const double angle = -2 * G_PI * (double)j / (double)size;
        const double complex step = pv_phasor(angle);
        double complex term = weights[j] * weights[j + shift];
        for (size_t d = 0; d < PV_COVARIANCE_SPAN; d++) {
            sums[d] += term;
            term *= step;
        }
    }

    PvCovariance out;
    for (size_t d = 0; d < PV_COVARIANCE_SPAN; d++)
        out.at[d] = pv_norm(sums[d]);
    return out;
}

PvOverlapCorrelation *pv_overlap_correlation_new(const double *weights, size_t length, size_t size,
                                                 size_t hop)
{
    PvOverlapCorrelation *correlation = g_new(PvOverlapCorrelation, 1);
    correlation->lag_count = pv_overlap_lag_count(length, hop);
    correlation->lags = g_new(PvCovariance, correlation->lag_count);

    const size_t points = MAX(POINT_BUDGET / (correlation->lag_count + 1), FEWEST_POINTS);
    const size_t stride = MAX(length / points, 1);
    double unit = 1;
    for (size_t m = 0; m < correlation->lag_count; m++) {
        PvCovariance *lag = &correlation->lags[m];
        *lag = shifted_products(weights, length, size, m * hop, stride);
        if (m == 0)
            unit = lag->at[0];
        for (size_t d = 0; d < PV_COVARIANCE_SPAN; d++)
            lag->at[d] /= unit;
    }
    return correlation;
}

void pv_overlap_correlation_free(PvOverlapCorrelation *correlation)
{
    g_free(correlation->lags);
    g_free(correlation);
}

PvCovariance pv_overlap_covariance(const PvOverlapCorrelation *correlation,
                                   const double *weight_products)
{
    PvCovariance covariance = {{0}};
    for (size_t m = 0; m < correlation->lag_count; m++) {
        const double pairs = (m == 0 ? 1 : 2) * weight_products[m]; /* lags m and −m */
        for (size_t d = 0; d < PV_COVARIANCE_SPAN; d++)
            covariance.at[d] += pairs * correlation->lags[m].at[d];
    }
    return covariance;
}

double pv_degrees_of_freedom(const PvCovariance *covariance, size_t width)
{
    double sum = (double)width * covariance->at[0];
    for (size_t d = 1; d < MIN(width, PV_COVARIANCE_SPAN); d++)
        sum += 2 * (double)(width - d) * covariance->at[d];
    return 2 * (double)width * (double)width / sum;
}

double pv_chi_squared_quantile(double probability, double degrees)
{
    if (degrees < 500)
        return gsl_cdf_chisq_Pinv(probability, degrees) / degrees;

    /* GSL's search is slow here, and fails for very large ν. The Cornish–Fisher expansion in
     * s = √(2/ν) is good to 10⁻⁸ for a 95% interval. */
    const double z = gsl_cdf_ugaussian_Pinv(probability);
    const double z2 = z * z;
    const double s = sqrt(2 / degrees);
    return 1 + s * (z + s * ((z2 - 1) / 3 +
                             s * (z * (z2 - 7) / 36 - s * (3 * z2 * z2 + 7 * z2 - 16) / 810)));
}
