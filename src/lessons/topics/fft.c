/* The DFT as a matrix of roots of unity, and how the FFT and real signals save most of its work. */
#include "base/number.h"
#include "dsp/radix2.h"
#include "dsp/real-fft.h"
#include "lessons/butterflies.h"
#include "lessons/race.h"

#define REAL_SIZE ((size_t)64)
#define REAL_BINS (REAL_SIZE / 2 + 1)
#define ROOTS_MAX 16
#define WAVE_POINTS 400
#define HAND 0.42 /* of a matrix cell */

enum {
    ORDER,
    ROW,
    SIZE,
    SIGNAL,
    STEP,
    BUTTERFLY,
    RACE_SIZE,
    CYCLES,
    WIDTH
};

static void add_circle(PvPage *page, const PvRoots *roots, size_t row)
{
    PvChart *chart = pv_page_add_chart(page, _("Real"), pv_linear(-1.35, 1.35), _("Imaginary"),
                                       pv_linear(-1.35, 1.35));
    chart->kind = PV_CHART_SQUARE;
    const size_t size = roots->size;
    const PvGraph *rim = pv_chart_add(chart, pv_style(PV_GRAPH_PATH, PV_INK_FAINT, NULL), 97);
    for (size_t i = 0; i < rim->count; i++) {
        rim->x[i] = cos(2 * G_PI * (double)i / 96);
        rim->y[i] = sin(2 * G_PI * (double)i / 96);
    }
    const PvGraph *walk =
        pv_chart_add(chart, pv_style(PV_GRAPH_PATH, PV_INK_ORANGE, _("Row k")), size + 1);
    const PvGraph *dots =
        pv_chart_add(chart, pv_style(PV_GRAPH_POINTS, PV_INK_BLUE, _("Powers of W")), size);
    for (size_t j = 0; j <= size; j++) {
        walk->x[j] = creal(roots->powers[j * row % size]);
        walk->y[j] = cimag(roots->powers[j * row % size]);
    }
    for (size_t m = 0; m < size; m++) {
        dots->x[m] = creal(roots->powers[m]);
        dots->y[m] = cimag(roots->powers[m]);
        pv_chart_add_label(chart, pv_number_fixed((double)m, 0).text,
                           (PvPoint){1.19 * dots->x[m], 1.19 * dots->y[m]}, (PvPoint){0.5, 0.5},
                           PV_INK_BLUE);
    }
}

/* Each entry is a hand that points from its dot towards its root. */
static void add_matrix(PvPage *page, const PvRoots *roots, size_t row)
{
    const size_t size = roots->size;
    const PvAxis cells = pv_linear(-0.6, (double)size - 0.4);
    PvChart *chart = pv_page_add_chart(page, _("Column j"), cells, _("Row k"), cells);
    chart->kind = PV_CHART_SQUARE;
    chart->beside = true;
    for (size_t k = 0; k < size; k++) {
        const PvInk ink = k == row % size ? PV_INK_ORANGE : PV_INK_MUTED;
        const PvGraph *dots = pv_chart_add(chart, pv_style(PV_GRAPH_POINTS, ink, NULL), size);
        for (size_t j = 0; j < size; j++) {
            const double complex hand = HAND * roots->powers[j * k % size];
            const PvPoint at = {(double)j, (double)k};
            dots->x[j] = at.x;
            dots->y[j] = at.y;
            pv_chart_add_segment(chart, pv_style(PV_GRAPH_PATH, ink, NULL), at,
                                 (PvPoint){at.x + creal(hand), at.y + cimag(hand)});
        }
    }
}

static void add_row(PvPage *page, const double complex *entries, size_t size, size_t row)
{
    PvChart *chart = pv_page_add_chart(page, _("Column j"), pv_linear(0, (double)size), _("Row k"),
                                       pv_linear(-1.2, 1.2));
    chart->weight = 0.5;
    for (int part = 0; part < 2; part++) {
        const PvInk ink = part == 0 ? PV_INK_GREEN : PV_INK_PURPLE;
        const PvGraph *wave =
            pv_chart_add(chart, pv_style(PV_GRAPH_DASHED, ink, NULL), WAVE_POINTS + 1);
        for (size_t i = 0; i < wave->count; i++) {
            wave->x[i] = (double)(size * i) / WAVE_POINTS;
            wave->y[i] = cos(2 * G_PI * (double)(row * i) / WAVE_POINTS + part * G_PI / 2);
        }
        const PvGraph *dots = pv_chart_add(
            chart, pv_style(PV_GRAPH_POINTS, ink, part == 0 ? _("Real") : _("Imaginary")), size);
        for (size_t j = 0; j < size; j++) {
            dots->x[j] = (double)j;
            dots->y[j] = part == 0 ? creal(entries[j]) : cimag(entries[j]);
        }
    }
}

static PvPage *roots_page(const PvLessonState *state)
{
    const size_t size = pv_lesson_count(state, ORDER);
    g_assert(size > 0 && size <= ROOTS_MAX);
    const size_t row = pv_lesson_count(state, ROW);
    g_autofree PvRoots *roots = pv_roots_new(size);
    double complex entries[ROOTS_MAX];
    double complex tone[ROOTS_MAX];
    double complex bins[ROOTS_MAX];
    for (size_t j = 0; j < size; j++) {
        entries[j] = roots->powers[j * row % size];
        tone[j] = conj(entries[j]);
    }
    pv_dft(roots, tone, bins);
    double others = 0;
    for (size_t k = 0; k < size; k++)
        others = fmax(others, k == row % size ? 0 : cabs(bins[k]));
    PvPage *page = pv_page_new();
    pv_page_add_readout(page, _("Row k on a tone of k turns"), cabs(bins[row % size]), 3, "");
    pv_page_add_readout(page, _("Any other row on it"), others, 3, "");
    add_circle(page, roots, row);
    add_matrix(page, roots, row);
    add_row(page, entries, size, row);
    return page;
}

static PvPage *butterflies_page(const PvLessonState *state)
{
    const size_t size = pv_lesson_count(state, SIZE);
    double samples[PV_BUTTERFLIES_SIZE_MAX];
    for (size_t j = 0; j < size; j++) {
        const double by_signal[] = {(double)j, j == 1 ? 1 : 0,
                                    cos(2 * G_PI * (double)j / (double)size)};
        samples[j] = by_signal[pv_lesson_count(state, SIGNAL)];
    }
    return pv_butterflies_page((PvSamples){samples, size}, pv_lesson_count(state, STEP),
                               pv_lesson_count(state, BUTTERFLY) - 1);
}

static unsigned idle_before_stages(const PvLessonState *state)
{
    return state->values[STEP] < 2 ? PV_USES(BUTTERFLY) : 0;
}

static PvPage *race_page(const PvLessonState *state)
{
    return pv_race_page(pv_lesson_count(state, RACE_SIZE), state->seed);
}

static void add_sizes(PvChart *chart, PvGraphStyle style, const double complex *bins, size_t count)
{
    const PvGraph *graph = pv_chart_add(chart, style, count);
    for (size_t k = 0; k < count; k++) {
        graph->x[k] = (double)k;
        graph->y[k] = cabs(bins[k]);
    }
}

/* The samples, the one complex transform, and room for what is taken from it. */
static PvPage *new_real_page(const double complex *packed, size_t count)
{
    const PvAxis sizes = pv_linear(0, 0.7 * REAL_SIZE);
    PvPage *page = pv_page_new();
    pv_page_add_chart(page, _("Sample j"), pv_linear(-1, REAL_SIZE), _("Value"),
                      pv_linear(-1.2, 2.2));
    PvChart *mixed = pv_page_add_chart(page, _("Bin k"), pv_linear(-1, (double)count),
                                       _("Magnitude of the complex FFT"), sizes);
    add_sizes(mixed, pv_style(PV_GRAPH_STEMS, PV_INK_PURPLE, _("Complex FFT")), packed, count);
    mixed->beside = true;
    pv_page_add_chart(page, _("Bin k"), pv_linear(-0.5, 0.5 * REAL_SIZE + 0.5), _("Magnitude"),
                      sizes);
    return page;
}

/* Draws the bins under their direct sum, and returns the largest difference. */
static double add_result(PvChart *chart, PvGraphStyle style, const PvRoots *roots,
                         const double *samples, const double complex *bins)
{
    double complex values[REAL_SIZE];
    double complex direct[REAL_SIZE];
    for (size_t j = 0; j < REAL_SIZE; j++)
        values[j] = samples[j];
    pv_dft(roots, values, direct);
    add_sizes(
        chart,
        pv_style(PV_GRAPH_DASHED, PV_INK_MUTED, chart->graphs->len == 0 ? _("Direct DFT") : NULL),
        direct, REAL_BINS);
    add_sizes(chart, style, bins, REAL_BINS);
    double worst = 0;
    for (size_t k = 0; k < REAL_BINS; k++)
        worst = fmax(worst, cabs(bins[k] - direct[k]));
    return worst;
}

static void add_savings(PvPage *page, const PvRoots *roots, size_t multiplications, size_t signals,
                        double error)
{
    double complex zeros[REAL_SIZE] = {0};
    pv_page_add_readout(page, _("Multiplications"), (double)multiplications, 0, "");
    pv_page_add_readout(page, _("Without packing"),
                        (double)(signals * pv_radix2_fft(roots, zeros, REAL_SIZE)), 0, "");
    pv_page_add_readout(page, _("Largest error"), error, -2, "");
}

static double tone_at(const PvLessonState *state, size_t j)
{
    return cos(2 * G_PI * state->values[CYCLES] * (double)j / REAL_SIZE);
}

static double pulse_at(const PvLessonState *state, size_t j)
{
    return j < pv_lesson_count(state, WIDTH) ? 1 : 0;
}

static PvPage *pair_page(const PvLessonState *state)
{
    double samples[2][REAL_SIZE];
    for (size_t j = 0; j < REAL_SIZE; j++) {
        samples[0][j] = tone_at(state, j);
        samples[1][j] = pulse_at(state, j);
    }
    g_autofree PvRoots *roots = pv_roots_new(REAL_SIZE);
    double complex packed[REAL_SIZE];
    double complex bins[2][REAL_BINS];
    const size_t work = pv_real_fft_pair(roots, samples[0], samples[1], packed, bins[0], bins[1]);
    PvPage *page = new_real_page(packed, REAL_SIZE);
    double error = 0;
    for (size_t i = 0; i < 2; i++) {
        const PvInk ink = i == 0 ? PV_INK_BLUE : PV_INK_ORANGE;
        pv_chart_add_even(page->charts->pdata[0],
                          pv_style(PV_GRAPH_STEMS, ink, i == 0 ? _("Real") : _("Imaginary")), 0, 1,
                          (PvSamples){samples[i], REAL_SIZE});
        error =
            fmax(error, add_result(page->charts->pdata[2],
                                   pv_style(PV_GRAPH_STEMS, ink, i == 0 ? _("Tone") : _("Pulse")),
                                   roots, samples[i], bins[i]));
    }
    add_savings(page, roots, work, 2, error);
    return page;
}

static PvPage *half_page(const PvLessonState *state)
{
    double samples[REAL_SIZE];
    double halves[2][REAL_SIZE / 2];
    for (size_t j = 0; j < REAL_SIZE; j++)
        halves[j % 2][j / 2] = samples[j] = tone_at(state, j) + pulse_at(state, j);
    g_autofree PvRoots *roots = pv_roots_new(REAL_SIZE);
    double complex packed[REAL_SIZE / 2];
    double complex bins[REAL_BINS];
    const size_t work = pv_real_fft_half(roots, samples, packed, bins);
    PvPage *page = new_real_page(packed, REAL_SIZE / 2);
    pv_chart_add_even(page->charts->pdata[0], pv_style(PV_GRAPH_STEMS, PV_INK_BLUE, _("Real")), 0,
                      2, (PvSamples){halves[0], REAL_SIZE / 2});
    pv_chart_add_even(page->charts->pdata[0],
                      pv_style(PV_GRAPH_STEMS, PV_INK_ORANGE, _("Imaginary")), 1, 2,
                      (PvSamples){halves[1], REAL_SIZE / 2});
    add_savings(page, roots, work, 1,
                add_result(page->charts->pdata[2],
                           pv_style(PV_GRAPH_STEMS, PV_INK_GREEN, _("Unpacked")), roots, samples,
                           bins));
    return page;
}

static const char *const signals[] = {N_("Ramp"), N_("Impulse"), N_("Cosine"), NULL};

const PvLesson pv_lesson_fft = {
    .name = "fft",
    .title = N_("From DFT to FFT"),
    .controls =
        {
            [ORDER] = {"order", N_("Size N"), PV_CONTROL_SLIDER, .initial = 8, 2, ROOTS_MAX, 1},
            [ROW] = {"row", N_("Row k"), PV_CONTROL_SLIDER, .initial = 1, 0, ROOTS_MAX - 1, 1},
            [SIZE] = {"size", N_("Size N"), PV_CONTROL_POWER_OF_TWO, .initial = 8, 4,
                      PV_BUTTERFLIES_SIZE_MAX},
            [SIGNAL] = {"signal", N_("Signal"), PV_CONTROL_CHOICE, .initial = 0,
                        .choices = signals},
            [STEP] = {"step", N_("Step"), PV_CONTROL_SLIDER, .initial = 3, 0, 5, 1},
            [BUTTERFLY] = {"butterfly", N_("Butterfly"), PV_CONTROL_SLIDER, .initial = 2, 1, 8, 1},
            [RACE_SIZE] = {"largest", N_("Largest size"), PV_CONTROL_POWER_OF_TWO, .initial = 1024,
                           PV_RACE_SMALLEST, PV_RACE_LARGEST},
            [CYCLES] = {"cycles", N_("Tone (cycles)"), PV_CONTROL_SLIDER, .initial = 3, 2, 30, 0.5},
            [WIDTH] = {"width", N_("Pulse (samples)"), PV_CONTROL_SLIDER, .initial = 12, 0, 24, 1},
        },
    .parts =
        {
            {
                .title = N_("Roots"),
                .text =
                    N_("W is one Nth of a clockwise turn, and its powers are the N roots of unity. "
                       "The DFT multiplies the samples by a matrix whose row k, column j is W to "
                       "the power jk, drawn here as a hand. Row k makes k turns, so it adds up a "
                       "tone of k turns the other way, and cancels the other rows’ tones."),
                .task = N_("Compare row 1 with row N − 1. What does row N repeat?"),
                .controls = PV_USES(ORDER) | PV_USES(ROW),
                .page = roots_page,
            },
            {
                .title = N_("Butterflies"),
                .text = N_(
                    "First each sample moves to the place with its bits reversed. Then each stage "
                    "joins pairs of DFTs into DFTs twice as long. A butterfly turns two values "
                    "a and b into a + t·b and a − t·b, where t is a power of the root of unity W."),
                .task = N_("Step from 0 until nothing differs from the direct DFT. Then follow the "
                           "cosine through 16 points."),
                .controls = PV_USES(SIZE) | PV_USES(SIGNAL) | PV_USES(STEP) | PV_USES(BUTTERFLY),
                .page = butterflies_page,
                .idle_controls = idle_before_stages,
            },
            {
                .title = N_("Race"),
                .text =
                    N_("The direct DFT of N points takes N² complex multiplications, each of four "
                       "real ones. The radix-2 FFT takes N/2 in each of its log₂N stages. The "
                       "library FFTW does much the same sums, arranged to suit the processor. "
                       "The times are measured now, on this computer."),
                .task = N_("Double the largest size. Which time grows fourfold?"),
                .controls = PV_USES(RACE_SIZE),
                .page = race_page,
                .again = N_("Race Again"),
            },
            {
                .title = N_("Two at once"),
                .text = N_(
                    "In a real signal’s transform, bin N − k is the conjugate of bin k. So put one "
                    "signal of N samples in the real part, and another in the imaginary part. "
                    "After one FFT, the sum and the difference of bin k and its mirrored "
                    "conjugate give both transforms."),
                .task = N_("Shrink the pulse to nothing, and see the complex FFT turn symmetric."),
                .controls = PV_USES(CYCLES) | PV_USES(WIDTH),
                .page = pair_page,
            },
            {
                .title = N_("Half length"),
                .text =
                    N_("One real signal is two: its even samples and its odd ones. As real and "
                       "imaginary parts, they fit in an FFT of half the length. Symmetry "
                       "separates their transforms, and one last stage of butterflies joins them."),
                .task =
                    N_("Raise the tone past 16 cycles. Its two peaks in the short FFT cross, yet "
                       "the result has only the right one."),
                .controls = PV_USES(CYCLES) | PV_USES(WIDTH),
                .page = half_page,
            },
        },
};
