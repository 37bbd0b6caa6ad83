/* Recursive filters as cascades of second-order sections. They are plain values. */
#pragma once

#include <complex.h>
#include <stddef.h>

#define PV_SECTIONS_MAX 5

/* (b₀ + b₁z⁻¹ + b₂z⁻²) / (1 + a₁z⁻¹ + a₂z⁻²) */
typedef struct {
    double b[3];
    double a1;
    double a2;
    double state[2];
} PvBiquad;

/* Zeros pass everything. */
typedef struct {
    size_t count;
    PvBiquad sections[PV_SECTIONS_MAX];
} PvCascade;

/* Adds the bilinear transform of (n₀ + n₁s + n₂s²) / (d₀ + d₁s + d₂s²), with s = (z − 1)/(z + 1).
 */
void pv_cascade_add(PvCascade *cascade, const double n[static 3], const double d[static 3]);

/* Butterworth's, of 2·`order` poles. Its edges are in cycles a sample, and are those of an ideal
 * filter that would pass as much noise. */
PvCascade pv_band_pass(size_t order, double low, double high);

double complex pv_cascade_response(const PvCascade *cascade, double cycles_per_sample);

/* `in` and `out` may be the same. */
void pv_cascade_process(PvCascade *cascade, const double *in, double *out, size_t count);
