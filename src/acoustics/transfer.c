#include "acoustics/transfer.h"

#include "acoustics/delay.h"
#include "dsp/fft.h"
#include "dsp/history.h"

#define SEARCH_S (2.5 * PV_DELAY_MAX_S)
#define SEARCHES 4          /* in that time */
#define RELOCK_SHARE 0.02   /* of a segment: Hann's window then loses 0.02 dB */
#define LEAST_COHERENCE 0.3 /* for a bin to tell the delay */

/* The parts of the averaged array. */
enum {
    XX,
    YY,
    XY_REAL,
    XY_IMAGINARY,
    PART_COUNT
};

typedef struct {
    PvHistory history;
    PvFft *fft;
} Side;

struct PvDual {
    PvDualSettings settings;
    double rate_hz;
    int64_t size;
    int64_t hop;
    int64_t span; /* that a search looks at */
    size_t bins;
    double *window;
    double *products;
    Side x;
    Side y;
    PvDelayFinder *finder;
    PvAverage *average;
    uint64_t revision;

    bool found;
    int64_t delay;
    int64_t unbroken_from;
    int64_t next; /* where the next segment starts, in the earlier channel */
};

PvDual *pv_dual_new(const PvDualSettings *settings, double sample_rate_hz)
{
    const size_t size = settings->welch.size;
    const size_t hop = pv_welch_settings_hop(&settings->welch, sample_rate_hz);
    const size_t step = (size_t)ceil(SEARCH_S * sample_rate_hz / SEARCHES);
    const size_t span = SEARCHES * step;
    const size_t bins = pv_fft_bin_count(size);
    PvDual *dual = g_new(PvDual, 1);
    *dual = (PvDual){.settings = *settings,
                     .rate_hz = sample_rate_hz,
                     .size = (int64_t)size,
                     .hop = (int64_t)hop,
                     .span = (int64_t)span,
                     .bins = bins,
                     .window = g_new(double, size),
                     .products = g_new(double, (PART_COUNT * bins)),
                     .x = {pv_history_make(span + size, step), pv_fft_new(size)},
                     .y = {pv_history_make(span + size, step), pv_fft_new_invertible(size)},
                     .finder = pv_delay_finder_new(span),
                     .average = pv_average_new(settings->welch.averaging, PART_COUNT * bins,
                                               (double)hop / sample_rate_hz, 1),
                     .found = settings->delay_is_given,
                     .delay = settings->delay_is_given ? settings->delay : 0};
    pv_window_fill(settings->welch.window, dual->window, size);
    return dual;
}

void pv_dual_free(PvDual *dual)
{
    pv_history_clear(&dual->x.history);
    pv_history_clear(&dual->y.history);
    pv_fft_free(dual->x.fft);
    pv_fft_free(dual->y.fft);
    pv_delay_finder_free(dual->finder);
    pv_average_free(dual->average);
    g_free(dual->window);
    g_free(dual->products);
    g_free(dual);
}

static const double complex *transform(const PvDual *dual, const Side *side, int64_t start)
{
    const double *samples = pv_history_from(&side->history, start);
    double *windowed = pv_fft_samples(side->fft);
    for (int64_t j = 0; j < dual->size; j++)
        windowed[j] = dual->window[j] * samples[j];
    pv_fft_forward(side->fft);
    return pv_fft_bins(side->fft);
}

static void add_segments(PvDual *dual)
{
    const size_t bins = dual->bins;
    for (; dual->next + ABS(dual->delay) + dual->size <= dual->x.history.end;
         dual->next += dual->hop) {
        const double complex *x = transform(dual, &dual->x, dual->next + MAX(-dual->delay, 0));
        const double complex *y = transform(dual, &dual->y, dual->next + MAX(dual->delay, 0));
        for (size_t k = 0; k < bins; k++) {
            dual->products[XX * bins + k] = pv_norm(x[k]);
            dual->products[YY * bins + k] = pv_norm(y[k]);
            dual->products[XY_REAL * bins + k] = creal(y[k] * conj(x[k]));
            dual->products[XY_IMAGINARY * bins + k] = cimag(y[k] * conj(x[k]));
        }
        pv_average_add(dual->average, dual->products);
        dual->revision++;
    }
}

/* A first delay applies to the samples that it was found in, and a changed one only to later ones.
 */
static void search(PvDual *dual)
{
    const int64_t end = dual->x.history.end;
    const int64_t start = MAX(end - dual->span, dual->unbroken_from);
    int64_t delay = 0;
    if (dual->settings.delay_is_given || (dual->found && !dual->settings.tracking) ||
        end - start < 64 ||
        !pv_delay_find(dual->finder, pv_history_from(&dual->x.history, start),
                       pv_history_from(&dual->y.history, start), (size_t)(end - start), &delay) ||
        (dual->found && (double)ABS(delay - dual->delay) <= RELOCK_SHARE * (double)dual->size))
        return;
    pv_average_restart(dual->average);
    dual->next = dual->found ? end - ABS(delay) : start;
    dual->delay = delay;
    dual->found = true;
}

void pv_dual_push(PvDual *dual, const double *reference, const double *measured, size_t count)
{
    const int64_t step = dual->span / SEARCHES;
    for (size_t done = 0; done < count;) {
        const size_t part = MIN(count - done, (size_t)(step - dual->x.history.end % step));
        pv_history_write(&dual->x.history, (PvSamples){reference + done, part});
        pv_history_write(&dual->y.history, (PvSamples){measured + done, part});
        done += part;
        /* Unless a wrong delay can be put right later, the first search waits for a whole span. */
        if (dual->x.history.end % step == 0 &&
            (dual->settings.tracking || dual->x.history.end >= dual->span))
            search(dual);
        add_segments(dual);
    }
}

void pv_dual_interrupt(PvDual *dual)
{
    if (!dual->found)
        search(dual);
    add_segments(dual);
    dual->next = dual->unbroken_from = dual->x.history.end;
}

uint64_t pv_dual_revision(const PvDual *dual)
{
    return dual->revision;
}

static double complex cross_at(const PvDual *dual, size_t k)
{
    return dual->products[XY_REAL * dual->bins + k] +
           dual->products[XY_IMAGINARY * dual->bins + k] * (double complex)I;
}

/* The delay that is left in the averages: the peak of the coherent bins' phases. */
static int64_t residual_delay(const PvDual *dual, const double *coherence)
{
    if (!dual->found || dual->settings.delay_is_given)
        return 0;
    for (size_t k = 0; k < dual->bins; k++)
        pv_fft_bins(dual->y.fft)[k] =
            coherence[k] > LEAST_COHERENCE
                ? coherence[k] * cross_at(dual, k) / cabs(cross_at(dual, k))
                : 0;
    pv_fft_inverse(dual->y.fft);
    return pv_strongest_lag(pv_fft_samples(dual->y.fft), (size_t)dual->size,
                            (size_t)dual->size / 8);
}

/* In place. Silent bins count as zeros in their neighbours, and stay NaN. */
static void smooth(PvSmoothing smoothing, double *values, size_t count)
{
    if (smoothing.kind == PV_SMOOTHING_NONE)
        return;
    g_autofree double *finite = g_new(double, count);
    g_autofree double *means = g_new(double, count);
    for (size_t k = 0; k < count; k++)
        finite[k] = isfinite(values[k]) ? values[k] : 0;
    pv_smooth(smoothing, finite, means, count);
    for (size_t k = 0; k < count; k++)
        values[k] = isfinite(values[k]) ? means[k] : (double)NAN;
}

bool pv_dual_estimate(PvDual *dual, PvSmoothing smoothing, PvTransferFunction *function)
{
    const size_t bins = dual->bins;
    const uint64_t segments = pv_average_count(dual->average);
    if (segments == 0)
        return false;
    pv_average_mean(dual->average, dual->products);
    double *frequencies = g_new(double, bins);
    double *coherence = g_new(double, bins);
    double *power = g_new(double, bins);
    double *real = g_new(double, bins);
    g_autofree double *imaginary = g_new(double, bins);
    for (size_t k = 0; k < bins; k++)
        coherence[k] = pv_norm(cross_at(dual, k)) /
                       (dual->products[XX * bins + k] * dual->products[YY * bins + k]);

    /* H₁ = Sxy / Sxx, which noise in the measured channel does not bias. */
    const int64_t residual = residual_delay(dual, coherence);
    for (size_t k = 0; k < bins; k++) {
        const double cycles = (double)k / (double)dual->size;
        const double complex h = cross_at(dual, k) / dual->products[XX * bins + k] *
                                 pv_phasor(2 * G_PI * cycles * (double)residual);
        frequencies[k] = cycles * dual->rate_hz;
        power[k] = isnan(coherence[k]) ? (double)NAN : pv_norm(h);
        real[k] = isnan(coherence[k]) ? (double)NAN : creal(h);
        imaginary[k] = cimag(h);
        coherence[k] = segments < 2 ? (double)NAN : MIN(1, coherence[k]);
    }

    double *const curves[] = {power, real, imaginary, coherence};
    for (size_t i = 0; i < G_N_ELEMENTS(curves); i++)
        smooth(smoothing, curves[i], bins);
    for (size_t k = 0; k < bins; k++) {
        power[k] = 10 * log10(power[k]);
        real[k] = atan2(imaginary[k], real[k]) * 180 / G_PI;
    }
    *function = (PvTransferFunction){
        bins,        segments, dual->found ? (double)(dual->delay + residual) : (double)NAN,
        frequencies, power,    real,
        coherence};
    return true;
}

void pv_transfer_function_clear(PvTransferFunction *function)
{
    g_free(function->frequency_hz);
    g_free(function->magnitude_db);
    g_free(function->phase_deg);
    g_free(function->coherence);
}
