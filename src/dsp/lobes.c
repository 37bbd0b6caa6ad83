#include "dsp/lobes.h"

#include "base/ref.h"
#include "dsp/fft.h"

#include <math.h>

/* A longer window has the same lobes, in cells, to within 0.005 dB. */
#define LONGEST_MODEL 4096
/* With this many points a cell, cubic interpolation is good to 3·10⁻⁵ of a lobe's height. */
#define POINTS_PER_CELL 16

struct PvLobes {
    PvRef ref;
    size_t count;             /* points from offset 0 to half the sample rate */
    double complex *response; /* with time 0 at the window's middle, so that it is smooth */
    double *leakage;          /* the largest amplitude from each point on */
    size_t first_null;
};

static size_t find_first_null(const PvLobes *lobes)
{
    /* A flat top ripples, so look only beyond half amplitude. */
    size_t i = 0;
    while (i + 1 < lobes->count && (cabs(lobes->response[i]) > 0.5 ||
                                    cabs(lobes->response[i + 1]) < cabs(lobes->response[i])))
        i++;
    return i;
}

PvLobes *pv_lobes_new(PvWindow window, size_t length)
{
    const size_t model = MIN(length, LONGEST_MODEL);
    const size_t padded = model * POINTS_PER_CELL;
    g_autoptr(PvFft) fft = pv_fft_new(padded);
    pv_window_fill(window, pv_fft_samples(fft), model);
    pv_fft_forward(fft);
    const double complex *bins = pv_fft_bins(fft);

    PvLobes *lobes = g_new0(PvLobes, 1);
    pv_ref_init(&lobes->ref);
    lobes->count = pv_fft_bin_count(padded);
    lobes->response = g_new0(double complex, lobes->count);
    lobes->leakage = g_new0(double, lobes->count);

    double highest = 0;
    for (size_t i = lobes->count; i-- > 0;) {
        const double phase = G_PI * (double)i / POINTS_PER_CELL;
        lobes->response[i] = bins[i] / creal(bins[0]) * pv_phasor(phase);
        highest = fmax(highest, cabs(lobes->response[i]));
        lobes->leakage[i] = highest;
    }
    lobes->first_null = find_first_null(lobes);
    return lobes;
}

PvLobes *pv_lobes_ref(PvLobes *lobes)
{
    pv_ref_acquire(&lobes->ref);
    return lobes;
}

void pv_lobes_unref(PvLobes *lobes)
{
    if (!pv_ref_release(&lobes->ref))
        return;
    g_free(lobes->response);
    g_free(lobes->leakage);
    g_free(lobes);
}

double pv_lobes_amplitude(const PvLobes *lobes, double offset_cells)
{
    const double position = fabs(offset_cells) * POINTS_PER_CELL;
    if (position + 2 >= (double)lobes->count)
        return cabs(lobes->response[MIN((size_t)position, lobes->count - 1)]);

    /* Lagrange's cubic through the four nearest points. A real window has W(−f) = W(f)*. */
    const size_t i = (size_t)position;
    const double t = position - (double)i;
    const double complex *w = lobes->response;
    const double complex before = i > 0 ? w[i - 1] : conj(w[1]);
    const double complex between =
        t * (t - 1) * ((t + 1) * w[i + 2] - (t - 2) * before) * (1.0 / 6) +
        (t + 1) * (t - 2) * ((t - 1) * w[i] - t * w[i + 1]) * 0.5;
    return sqrt(pv_norm(between));
}

double pv_lobes_leakage(const PvLobes *lobes, double offset_cells)
{
    /* Beyond the first half of the model, rely on every window falling at least as 1/offset. */
    const double position = fabs(offset_cells) * POINTS_PER_CELL;
    const size_t trusted = lobes->count / 2;
    if (position > (double)trusted)
        return lobes->leakage[trusted] * (double)trusted / position;
    return lobes->leakage[(size_t)position];
}

double pv_lobes_main_half_width(const PvLobes *lobes)
{
    return (double)lobes->first_null / POINTS_PER_CELL;
}

static double highest_sidelobe(const PvLobes *lobes)
{
    if (lobes->first_null + 1 == lobes->count)
        return (double)NAN;

    size_t top = lobes->first_null;
    while (top + 1 < lobes->count && lobes->leakage[top + 1] == lobes->leakage[top])
        top++;

    /* The lobe's true top lies between the points on either side of its highest one. */
    double highest = 0;
    for (int step = -32; step <= 32; step++)
        highest =
            fmax(highest, pv_lobes_amplitude(lobes, ((double)top + step / 32.0) / POINTS_PER_CELL));
    return highest;
}

static double half_power_offset(const PvLobes *lobes)
{
    double inside = 0;
    double outside = pv_lobes_main_half_width(lobes);
    while (outside - inside > 1e-9) {
        const double middle = (inside + outside) / 2;
        if (pv_lobes_amplitude(lobes, middle) > G_SQRT2 / 2)
            inside = middle;
        else
            outside = middle;
    }
    return inside;
}

PvWindowMerit pv_window_merit(PvWindow window, size_t length)
{
    g_autoptr(PvLobes) lobes = pv_lobes_new(window, length);
    g_autofree double *weights = g_new(double, length);
    pv_window_fill(window, weights, length);
    const PvWindowSums sums = pv_window_sums(weights, length);

    return (PvWindowMerit){
        .enbw_bins = (double)length * sums.sum_squares / (sums.sum * sums.sum),
        .scallop_db = -20 * log10(pv_lobes_amplitude(lobes, 0.5)),
        .sidelobe_db = 20 * log10(highest_sidelobe(lobes)),
        .bandwidth_3db_bins = 2 * half_power_offset(lobes),
    };
}
