#include "dsp/fft.h"

#include "base/blocking.h"

#include <fftw3.h>
#include <pthread.h>
#include <string.h>

struct PvFft {
    double *samples;
    double complex *bins;
    fftw_plan forward;
    fftw_plan inverse; /* or NULL */
};

/* Only FFTW's execute functions are thread-safe. */
static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

PvFft *pv_fft_new(size_t size)
{
    PV_MAY_BLOCK();
    const size_t bin_count = pv_fft_bin_count(size);
    PvFft *fft = g_new0(PvFft, 1);
    fft->samples = fftw_alloc_real(size);
    fft->bins = fftw_alloc_complex(bin_count);
    if (!fft->samples || !fft->bins)
        g_error("Out of memory for a transform of %zu points", size);
    memset(fft->samples, 0, size * sizeof *fft->samples);
    memset(fft->bins, 0, bin_count * sizeof *fft->bins);

    /* An estimated plan is ready at once, and gives the same rounding in every run. */
    pthread_mutex_lock(&planner_lock);
    fft->forward = fftw_plan_dft_r2c_1d((int)size, fft->samples, fft->bins, FFTW_ESTIMATE);
    pthread_mutex_unlock(&planner_lock);
    return fft;
}

PvFft *pv_fft_new_invertible(size_t size)
{
    PvFft *fft = pv_fft_new(size);
    pthread_mutex_lock(&planner_lock);
    fft->inverse = fftw_plan_dft_c2r_1d((int)size, fft->bins, fft->samples, FFTW_ESTIMATE);
    pthread_mutex_unlock(&planner_lock);
    return fft;
}

void pv_fft_free(PvFft *fft)
{
    pthread_mutex_lock(&planner_lock);
    fftw_destroy_plan(fft->forward);
    g_clear_pointer(&fft->inverse, fftw_destroy_plan);
    pthread_mutex_unlock(&planner_lock);
    fftw_free(fft->samples);
    fftw_free(fft->bins);
    g_free(fft);
}

double *pv_fft_samples(PvFft *fft)
{
    return fft->samples;
}

double complex *pv_fft_bins(PvFft *fft)
{
    return fft->bins;
}

void pv_fft_forward(PvFft *fft)
{
    fftw_execute(fft->forward);
}

void pv_fft_inverse(PvFft *fft)
{
    fftw_execute(fft->inverse);
}

size_t pv_fft_round_up(size_t count)
{
    return count <= 1 ? 1 : (size_t)1 << g_bit_storage(count - 1);
}

double pv_fft_relative_cost(size_t size)
{
    /* FFTW has fast kernels for factors up to 13. A larger prime costs it a convolution. */
    size_t rest = size;
    for (size_t factor = 2; factor <= 13; factor++)
        while (rest % factor == 0)
            rest /= factor;
    if (rest > 1)
        return 8;
    return size % 2 == 0 ? 1 : 2;
}

struct PvComplexFft {
    double complex *samples;
    double complex *bins;
    fftw_plan plan;
};

PvComplexFft *pv_complex_fft_new(size_t size)
{
    PV_MAY_BLOCK();
    PvComplexFft *fft = g_new(PvComplexFft, 1);
    *fft = (PvComplexFft){fftw_alloc_complex(size), fftw_alloc_complex(size), NULL};
    if (!fft->samples || !fft->bins)
        g_error("Out of memory for a transform of %zu points", size);
    pthread_mutex_lock(&planner_lock);
    fft->plan = fftw_plan_dft_1d((int)size, fft->samples, fft->bins, FFTW_FORWARD, FFTW_ESTIMATE);
    pthread_mutex_unlock(&planner_lock);
    return fft;
}

void pv_complex_fft_free(PvComplexFft *fft)
{
    pthread_mutex_lock(&planner_lock);
    fftw_destroy_plan(fft->plan);
    pthread_mutex_unlock(&planner_lock);
    fftw_free(fft->samples);
    fftw_free(fft->bins);
    g_free(fft);
}

double complex *pv_complex_fft_samples(PvComplexFft *fft)
{
    return fft->samples;
}

const double complex *pv_complex_fft_forward(PvComplexFft *fft)
{
    fftw_execute(fft->plan);
    return fft->bins;
}
