#include "fit/harmonic.h"

#include "base/vector.h"
#include "dsp/fft.h"
#include "dsp/samples.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <string.h>

#define TERMS (PV_HARMONICS_MAX + 1)
#define MOST_REFINING_HARMONICS 32
#define FIRST_REFINING_HARMONICS 4

/* Time is counted from the middle of the samples. The cosines are then orthogonal to the sines, and
 * each family has normal equations of its own, over half of the samples. */
typedef struct {
    size_t first; /* its lowest harmonic: 0 for the cosines, 1 for the sines */
    double *part; /* the samples' even or odd part, at t ≥ 0 */
    double *wave; /* cos kθt or sin kθt there, for the current k */
    double *step; /* the same for k = 1 */
    double *gram; /* the normal matrix, and then its Cholesky factor L */
    double solution[TERMS];
} Family;

struct PvHarmonicFitter {
    size_t count;
    size_t half;
    Family cosines;
    Family sines;
    double explained[TERMS];
    double a[TERMS];
    double b[TERMS];
};

static void family_init(Family *family, size_t first, size_t half, size_t terms)
{
    *family = (Family){first,
                       g_new(double, half),
                       g_new(double, half),
                       g_new(double, half),
                       g_new(double, (terms * terms)),
                       {0}};
}

static void family_clear(Family *family)
{
    g_free(family->part);
    g_free(family->wave);
    g_free(family->step);
    g_free(family->gram);
}

PvHarmonicFitter *pv_harmonic_fitter_new(size_t sample_count)
{
    PvHarmonicFitter *fitter = g_new0(PvHarmonicFitter, 1);
    const size_t terms = MIN(sample_count / 2 + 1, TERMS);
    fitter->count = sample_count;
    fitter->half = (sample_count + 1) / 2;
    family_init(&fitter->cosines, 0, fitter->half, terms);
    family_init(&fitter->sines, 1, fitter->half, terms);
    return fitter;
}

void pv_harmonic_fitter_free(PvHarmonicFitter *fitter)
{
    family_clear(&fitter->cosines);
    family_clear(&fitter->sines);
    g_free(fitter);
}

static size_t highest_degree(const PvHarmonicFitter *fitter, double period)
{
    return MIN((size_t)(period * (1 - 1 / (double)fitter->count) / 2), PV_HARMONICS_MAX);
}

static void fold(PvHarmonicFitter *fitter, const double *samples)
{
    for (size_t i = 0; i < fitter->half; i++) {
        const size_t later = fitter->count / 2 + i;
        const size_t earlier = fitter->count - 1 - later;
        fitter->cosines.part[i] = samples[later] + (later == earlier ? 0 : samples[earlier]);
        fitter->sines.part[i] = samples[later] - samples[earlier];
    }
}

/* Sets the waves to harmonic 0 of the angle θ a sample. */
static void start_waves(PvHarmonicFitter *fitter, double theta)
{
    const double complex advance = pv_phasor(theta);
    double complex phasor = 1;
    for (size_t i = 0; i < fitter->half; i++) {
        /* Afresh now and then, so that rounding does not build up. */
        const double t = (double)i + (fitter->count % 2 == 0 ? 0.5 : 0);
        phasor = i % 16 == 0 ? pv_phasor(theta * t) : phasor * advance;
        fitter->cosines.step[i] = creal(phasor);
        fitter->sines.step[i] = cimag(phasor);
        fitter->cosines.wave[i] = 1;
        fitter->sines.wave[i] = 0;
    }
}

PV_VECTORISED static void next_waves(PvHarmonicFitter *fitter)
{
    double *restrict c = fitter->cosines.wave;
    double *restrict s = fitter->sines.wave;
    const double *step_c = fitter->cosines.step;
    const double *step_s = fitter->sines.step;
    const size_t half = fitter->half;
    for (size_t i = 0; i < half; i++) {
        const double cosine = c[i];
        c[i] = cosine * step_c[i] - s[i] * step_s[i];
        s[i] = s[i] * step_c[i] + cosine * step_s[i];
    }
}

static double project(const Family *family, size_t half)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < half; i++)
        sum += family->part[i] * family->wave[i];
    return sum;
}

/* Factorises the family's matrix and leaves L⁻¹Aᵀy in its solution. The squares of those values are
 * what each harmonic explains beyond the ones before it. `sums[m]` is Σ cos mθt. */
static void reduce(Family *family, const double *sums, size_t degree, double *explained)
{
    const size_t n = degree + 1 - family->first;
    if (n == 0)
        return;

    const double sign = family->first == 0 ? 1 : -1;
    for (size_t row = 0; row < n; row++)
        for (size_t column = 0; column <= row; column++)
            family->gram[row * n + column] =
                (sums[row - column] + sign * sums[row + column + 2 * family->first]) / 2;

    gsl_matrix_view gram = gsl_matrix_view_array(family->gram, n, n);
    gsl_vector_view solution = gsl_vector_view_array(family->solution + family->first, n);
    gsl_linalg_cholesky_decomp1(&gram.matrix);
    gsl_blas_dtrsv(CblasLower, CblasNoTrans, CblasNonUnit, &gram.matrix, &solution.vector);
    for (size_t k = family->first; k <= degree; k++)
        explained[k] += family->solution[k] * family->solution[k];
}

/* The leading block of a Cholesky factor is that of the smaller problem. */
static void finish_solving(Family *family, size_t reduced_degree, size_t degree)
{
    const size_t n = degree + 1 - family->first;
    if (n == 0)
        return;
    gsl_matrix_view factor =
        gsl_matrix_view_array_with_tda(family->gram, n, n, reduced_degree + 1 - family->first);
    gsl_vector_view solution = gsl_vector_view_array(family->solution + family->first, n);
    gsl_blas_dtrsv(CblasLower, CblasTrans, CblasNonUnit, &factor.matrix, &solution.vector);
}

/* The sum of squares that harmonics up to `degree` explain, of the folded samples. */
static double explain(PvHarmonicFitter *fitter, double period, size_t degree)
{
    const double theta = 2 * G_PI / period;
    const double count = (double)fitter->count;
    double sums[2 * TERMS] = {count};
    for (size_t m = 1; m <= 2 * degree; m++)
        sums[m] = sin((double)m * theta * count / 2) / sin((double)m * theta / 2); /* Dirichlet */

    start_waves(fitter, theta);
    for (size_t k = 0; k <= degree; k++) {
        fitter->cosines.solution[k] = project(&fitter->cosines, fitter->half);
        fitter->sines.solution[k] = project(&fitter->sines, fitter->half);
        fitter->explained[k] = 0;
        next_waves(fitter);
    }
    reduce(&fitter->cosines, sums, degree, fitter->explained);
    reduce(&fitter->sines, sums, degree, fitter->explained);

    double total = 0;
    for (size_t k = 0; k <= degree; k++)
        total += fitter->explained[k];
    return total;
}

static size_t choose_degree(const PvHarmonicFitter *fitter, const double *samples, size_t highest)
{
    return pv_series_choose_degree(fitter->explained, highest,
                                   pv_samples_energy((PvSamples){samples, fitter->count}),
                                   fitter->count);
}

static void evaluate(PvHarmonicFitter *fitter, double period, size_t degree, double *fitted)
{
    const size_t count = fitter->count;
    memset(fitted, 0, count * sizeof *fitted);
    start_waves(fitter, 2 * G_PI / period);
    for (size_t k = 0; k <= degree; k++) {
        for (size_t i = 0; i < fitter->half; i++) {
            const double even = fitter->cosines.solution[k] * fitter->cosines.wave[i];
            const double odd = fitter->sines.solution[k] * fitter->sines.wave[i];
            const size_t later = count / 2 + i;
            fitted[later] += even + odd;
            fitted[count - 1 - later] += 2 * later + 1 == count ? 0 : even - odd;
        }
        next_waves(fitter);
    }
}

PvSeries pv_harmonic_fit(PvHarmonicFitter *fitter, const double *samples, double period,
                         size_t degree, double *fitted)
{
    const size_t highest = highest_degree(fitter, period);
    const size_t reduced = MIN(degree, highest);
    fold(fitter, samples);
    explain(fitter, period, reduced);
    degree = degree == PV_DEGREE_AUTOMATIC ? choose_degree(fitter, samples, highest) : reduced;
    finish_solving(&fitter->cosines, reduced, degree);
    finish_solving(&fitter->sines, reduced, degree);
    evaluate(fitter, period, degree, fitted);

    /* The series counts from sample M/2, which is half a sample after the middle. */
    for (size_t k = 0; k <= degree; k++) {
        const double complex term =
            (fitter->cosines.solution[k] - fitter->sines.solution[k] * (double complex)I) *
            pv_phasor((double)k * G_PI / period);
        fitter->a[k] = k == 0 ? 2 * creal(term) : creal(term);
        fitter->b[k] = 0 - cimag(term);
    }
    return (PvSeries){fitter->count, period, degree, highest, fitter->a, fitter->b};
}

/* Climbs by parabolas through three frequencies. A step is never more than the spacing, which is
 * well inside the highest harmonic's main lobe, and the spacing shrinks once the top is near. */
static double climb(PvHarmonicFitter *fitter, double period, size_t degree, double precision)
{
    const double count = (double)fitter->count;
    double cycles = count / period; /* in the span */
    double spacing = 0.25 / (double)degree;

    for (int round = 0; round < 16 && spacing > precision; round++) {
        if (cycles - spacing < 1 || highest_degree(fitter, count / (cycles + spacing)) < degree)
            spacing /= 4;
        else {
            const double below = explain(fitter, count / (cycles - spacing), degree);
            const double here = explain(fitter, count / cycles, degree);
            const double above = explain(fitter, count / (cycles + spacing), degree);
            const double bend = 2 * here - below - above;
            const double shift =
                bend > 0 ? (above - below) / (2 * bend) : copysign(1, above - below);
            cycles += CLAMP(shift, -1, 1) * spacing;
            spacing /= fabs(shift) < 1 ? 16 : 1;
        }
    }
    return count / cycles;
}

double pv_harmonic_refine(PvHarmonicFitter *fitter, const double *samples, double guess)
{
    /* The harmonics that carry the sound are the ones to lock on, whatever degree is shown. Many at
     * once have many local optima, so a few go first. */
    const size_t most = MIN(highest_degree(fitter, 0.98 * guess), MOST_REFINING_HARMONICS);
    if (most == 0)
        return guess;

    fold(fitter, samples);
    const size_t few = MIN(most, FIRST_REFINING_HARMONICS);
    const double rough = climb(fitter, guess, few, 0.02);
    const size_t usable = MIN(most, highest_degree(fitter, rough));
    const double from_guess = explain(fitter, guess, usable);
    const double period = explain(fitter, rough, usable) >= from_guess ? rough : guess;

    explain(fitter, period, usable);
    return climb(fitter, period, MAX(choose_degree(fitter, samples, usable), 1), 1e-5);
}
