#include "lessons/race.h"

#include "audio/noise.h"
#include "dsp/radix2.h"

#include <time.h>

#define HEAT_US 150
#define HEATS 3
#define LONG_SIZE 4096 /* here one direct DFT takes as long as a page may */

typedef enum {
    DIRECT,
    RADIX2,
    FFTW,
    RUNNERS
} Runner;

/* All three take the same complex samples to separate bins, with their tables made beforehand. */
typedef struct {
    const PvRoots *roots;
    PvComplexFft *fft;
    double complex *bins;
} Track;

/* Returns the complex multiplications, which FFTW does not count. */
static size_t run(const Track *track, Runner runner)
{
    const double complex *samples = pv_complex_fft_samples(track->fft);
    if (runner == DIRECT)
        return pv_dft(track->roots, samples, track->bins);
    if (runner == FFTW) {
        pv_complex_fft_forward(track->fft);
        return 0;
    }
    memcpy(track->bins, samples, track->roots->size * sizeof *samples);
    return pv_radix2_fft(track->roots, track->bins, track->roots->size);
}

/* It stands still while other programs have the processor. */
static double thread_time_us(void)
{
    struct timespec now;
    if (clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now) != 0)
        return (double)g_get_monotonic_time();
    return 1e6 * (double)now.tv_sec + 1e-3 * (double)now.tv_nsec;
}

/* The best of a few heats, each repeated until the clock can resolve it. */
static double time_us(const Track *track, Runner runner, size_t *multiplications)
{
    double best = HUGE_VAL;
    size_t repeats = 1;
    for (int heats = 0; heats < HEATS;) {
        const double start = thread_time_us();
        for (size_t i = 0; i < repeats; i++)
            *multiplications = run(track, runner);
        const double taken = thread_time_us() - start;
        if (taken < HEAT_US) {
            repeats *= 2;
            continue;
        }
        best = fmin(best, taken / (double)repeats);
        heats += runner == DIRECT && track->roots->size >= LONG_SIZE ? HEATS : 1;
    }
    return best;
}

static void add_theory(PvChart *chart)
{
    const size_t count = pv_radix2_stage_count(PV_RACE_LARGEST / PV_RACE_SMALLEST) + 1;
    const PvGraph *direct =
        pv_chart_add(chart, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, "4N²"), count);
    const PvGraph *fast =
        pv_chart_add(chart, pv_style(PV_GRAPH_DASHED, PV_INK_BLUE, "2N log₂N"), count);
    for (size_t i = 0; i < count; i++) {
        const double size = ldexp(PV_RACE_SMALLEST, (int)i);
        direct->x[i] = fast->x[i] = size;
        direct->y[i] = 4 * size * size / 1000;
        fast->y[i] = 2 * size * log2(size) / 1000;
    }
}

PvPage *pv_race_page(size_t largest, guint32 seed)
{
    static const char *const names[] = {N_("Direct DFT"), N_("Radix-2 FFT"), "FFTW"};
    static const PvInk inks[] = {PV_INK_ORANGE, PV_INK_BLUE, PV_INK_GREEN};
    const size_t count = pv_radix2_stage_count(largest / PV_RACE_SMALLEST) + 1;
    const PvAxis sizes = pv_logarithmic(0.8 * PV_RACE_SMALLEST, 1.25 * PV_RACE_LARGEST);
    PvPage *page = pv_page_new();
    PvChart *work = pv_page_add_chart(
        page, _("Size N"), sizes, _("Real multiplications (thousands)"), pv_logarithmic(5e-3, 2e5));
    PvChart *clock =
        pv_page_add_chart(page, _("Size N"), sizes, _("Time (µs)"), pv_logarithmic(2e-3, 2e5));
    add_theory(work);
    const PvGraph *counted[FFTW];
    const PvGraph *timed[RUNNERS];
    for (Runner r = DIRECT; r < RUNNERS; r++) {
        timed[r] = pv_chart_add(clock, pv_style(PV_GRAPH_POINTS, inks[r], _(names[r])), count);
        if (r != FFTW)
            counted[r] = pv_chart_add(work, pv_style(PV_GRAPH_POINTS, inks[r], NULL), count);
    }

    g_autoptr(PvNoise) noise = pv_noise_new(seed, PV_LESSON_RATE_HZ);
    g_autofree double complex *bins = g_new(double complex, largest);
    for (size_t i = 0, size = PV_RACE_SMALLEST; i < count; i++, size *= 2) {
        g_autofree PvRoots *roots = pv_roots_new(size);
        g_autoptr(PvComplexFft) fft = pv_complex_fft_new(size);
        for (size_t j = 0; j < size; j++)
            pv_complex_fft_samples(fft)[j] = pv_noise_white(noise) * roots->powers[j];
        for (Runner r = DIRECT; r < RUNNERS; r++) {
            size_t multiplications = 0;
            timed[r]->x[i] = (double)size;
            timed[r]->y[i] = time_us(&(Track){roots, fft, bins}, r, &multiplications);
            if (r != FFTW) {
                counted[r]->x[i] = (double)size;
                counted[r]->y[i] = 4 * (double)multiplications / 1000;
            }
        }
    }
    pv_page_add_readout(page, _("Ratio of multiplications"),
                        counted[DIRECT]->y[count - 1] / counted[RADIX2]->y[count - 1], 1, "");
    for (Runner r = DIRECT; r < RUNNERS; r++) {
        const double last_us = timed[r]->y[count - 1];
        pv_page_add_readout(page, _(names[r]), last_us, last_us < 100 ? -3 : 0, "µs");
        pv_chart_add_points(clock, pv_style(PV_GRAPH_LINE, inks[r], NULL), timed[r]->x,
                            (PvSamples){timed[r]->y, count});
    }
    return page;
}
