/* Convolution by transforms: how it wraps around, and how blocks of it are joined. */
#include "dsp/convolver.h"
#include "lessons/convolution-parts.h"
#include "lessons/filter-charts.h"

#define WRAP_SPAN (PV_WRAP_SAMPLES + PV_WRAP_TAPS_MAX)
#define TICK_FRAMES 3600
#define TICK_HZ 880.0
#define SHOWN_SAMPLES 512

/* The first `count` values of Σ x_j·h_(n−j), which the caller frees. */
static double *direct_sum(PvSamples x, PvSamples h, size_t count)
{
    double *sum = g_new0(double, count);
    for (size_t j = 0; j < x.count; j++)
        for (size_t m = 0; m < h.count && j + m < count; m++)
            sum[j + m] += x.values[j] * h.values[m];
    return sum;
}

static double largest_difference(const double *a, const double *b, size_t count)
{
    double largest = 0;
    for (size_t j = 0; j < count; j++)
        largest = fmax(largest, fabs(a[j] - b[j]));
    return largest;
}

typedef struct {
    size_t tap_count;
    size_t size;
    double signal[WRAP_SPAN];
    double taps[PV_WRAP_TAPS_MAX];
    double direct[WRAP_SPAN];
    double circular[WRAP_SPAN];
} Wrap;

static Wrap wrap_of(const PvLessonState *state)
{
    Wrap wrap = {.tap_count = pv_lesson_count(state, PV_CONVOLUTION_TAPS),
                 .size = PV_WRAP_SAMPLES + pv_lesson_count(state, PV_CONVOLUTION_PADDING),
                 .signal = {[13] = 0.6, [PV_WRAP_SAMPLES - 1] = 1}};
    for (size_t m = 0; m < wrap.tap_count; m++)
        wrap.taps[m] = pow(0.2, (double)m / (double)wrap.tap_count);
    const PvSamples signal = {wrap.signal, PV_WRAP_SAMPLES};
    const PvSamples taps = {wrap.taps, wrap.tap_count};

    g_autofree double *direct = direct_sum(signal, taps, WRAP_SPAN);
    g_autoptr(PvFft) fft = pv_fft_new_invertible(wrap.size);
    const double *circular = pv_convolve_circular(fft, wrap.size, signal, taps);
    for (size_t j = 0; j < WRAP_SPAN; j++) {
        wrap.direct[j] = direct[j];
        wrap.circular[j] = j < wrap.size ? circular[j] : 0;
    }
    return wrap;
}

static PvChart *add_wrap_chart(PvPage *page, const char *y_title)
{
    return pv_page_add_chart(page, _("Sample"), pv_linear(-1, WRAP_SPAN), y_title,
                             pv_linear(-0.1, 1.3));
}

PvPage *pv_wrap_page(const PvLessonState *state)
{
    const Wrap wrap = wrap_of(state);
    PvPage *page = pv_page_new();
    PvChart *in = add_wrap_chart(page, _("Input"));
    pv_chart_add_even(in, pv_style(PV_GRAPH_STEMS, PV_INK_BLUE, _("Signal")), 0, 1,
                      (PvSamples){wrap.signal, PV_WRAP_SAMPLES});
    pv_chart_add_even(in, pv_style(PV_GRAPH_STEMS, PV_INK_MUTED, _("Padding")), PV_WRAP_SAMPLES, 1,
                      (PvSamples){wrap.signal + PV_WRAP_SAMPLES, wrap.size - PV_WRAP_SAMPLES});
    pv_chart_add_even(in, pv_style(PV_GRAPH_POINTS, PV_INK_GREEN, _("Response")), 0, 1,
                      (PvSamples){wrap.taps, wrap.tap_count});
    in->weight = 0.85;

    PvChart *out = add_wrap_chart(page, _("Output"));
    const PvGraph *right =
        pv_chart_add(out, pv_style(PV_GRAPH_STEMS, PV_INK_BLUE, _("By FFT")), wrap.size);
    const PvGraph *wrong =
        pv_chart_add(out, pv_style(PV_GRAPH_STEMS, PV_INK_ORANGE, _("Wrapped")), wrap.size);
    size_t spoiled = 0;
    for (size_t j = 0; j < wrap.size; j++) {
        const bool differs = fabs(wrap.circular[j] - wrap.direct[j]) > 1e-9;
        right->x[j] = wrong->x[j] = (double)j;
        right->y[j] = differs ? (double)NAN : wrap.circular[j];
        wrong->y[j] = differs ? wrap.circular[j] : (double)NAN;
        spoiled += differs;
    }
    pv_chart_add_even(out, pv_style(PV_GRAPH_DASHED, PV_INK_TEXT, _("Direct sum")), 0, 1,
                      (PvSamples){wrap.direct, WRAP_SPAN});
    const double end = (double)wrap.size - 0.5;
    pv_chart_add_rule(in, pv_style(PV_GRAPH_PATH, PV_INK_PURPLE, NULL), PV_AXIS_X, end);
    pv_chart_add_rule(out, pv_style(PV_GRAPH_PATH, PV_INK_PURPLE, NULL), PV_AXIS_X, end);
    pv_chart_add_label(out, _("End of the transform"), (PvPoint){end - 0.5, 1.15},
                       (PvPoint){1, 0.5}, PV_INK_PURPLE);

    pv_page_add_readout(page, _("Wrapped samples"), (double)spoiled, 0, "");
    pv_page_add_readout(page, _("Transform size"), (double)wrap.size, 0, "");
    pv_page_add_readout(page, _("Size needed"), (double)(PV_WRAP_SAMPLES + wrap.tap_count - 1), 0,
                        "");
    return page;
}

/* Each sample is a tick, as loud as its value. */
PvLessonSound pv_wrap_sound(const PvLessonState *state, size_t which)
{
    const Wrap wrap = wrap_of(state);
    const double *const rows[] = {wrap.signal, wrap.direct, wrap.circular};
    const size_t count = (size_t)WRAP_SPAN * TICK_FRAMES;
    const PvLessonSound sound = {g_new(double, count), count, PV_LESSON_RATE_HZ};
    for (size_t j = 0; j < count; j++) {
        const double time_s = (double)(j % TICK_FRAMES) / PV_LESSON_RATE_HZ;
        sound.samples[j] =
            rows[which][j / TICK_FRAMES] * exp(-80 * time_s) * sin(2 * G_PI * TICK_HZ * time_s);
    }
    return sound;
}

typedef struct {
    size_t block;
    bool tails;
    size_t tap_count;
    double *taps;
    size_t size;
    PvFft *fft;
} Blocks;

/* The response is a raised cosine that adds up to 1. */
static Blocks blocks_make(const PvLessonState *state)
{
    Blocks blocks = {.block = pv_lesson_count(state, PV_CONVOLUTION_BLOCK),
                     .tails = state->values[PV_CONVOLUTION_TAILS] > 0,
                     .tap_count = pv_lesson_count(state, PV_CONVOLUTION_SMOOTHING)};
    const double period = (double)blocks.tap_count + 1;
    blocks.taps = g_new(double, blocks.tap_count);
    for (size_t m = 0; m < blocks.tap_count; m++)
        blocks.taps[m] = (1 - cos(2 * G_PI * (double)(m + 1) / period)) / period;
    blocks.size = pv_fft_round_up(blocks.block + blocks.tap_count - 1);
    blocks.fft = pv_fft_new_invertible(blocks.size);
    return blocks;
}

static void blocks_clear(Blocks *blocks)
{
    g_free(blocks->taps);
    pv_fft_free(blocks->fft);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Blocks, blocks_clear)

/* The block from `start` on, convolved, with its tail. It lasts until the next call. */
static PvSamples convolve_block(const Blocks *blocks, PvSamples signal, size_t start)
{
    const PvSamples block = {signal.values + start, MIN(blocks->block, signal.count - start)};
    return (PvSamples){pv_convolve_circular(blocks->fft, blocks->size, block,
                                            (PvSamples){blocks->taps, blocks->tap_count}),
                       block.count + blocks->tap_count - 1};
}

/* As long as the signal. The caller frees it. */
static double *join_blocks(const Blocks *blocks, PvSamples signal)
{
    double *sum = g_new0(double, signal.count);
    for (size_t start = 0; start < signal.count; start += blocks->block) {
        const PvSamples piece = convolve_block(blocks, signal, start);
        const size_t kept = blocks->tails ? piece.count : blocks->block;
        for (size_t j = 0; j < kept && start + j < signal.count; j++)
            sum[start + j] += piece.values[j];
    }
    return sum;
}

PvPage *pv_overlap_add_page(const PvLessonState *state)
{
    g_auto(Blocks) blocks = blocks_make(state);
    const PvLessonSound source = pv_scene_source(state);
    g_autofree double *samples = source.samples;
    const size_t count = MIN(SHOWN_SAMPLES, source.count);
    const PvSamples signal = {
        samples + pv_scene_loud_start((PvSamples){samples, source.count}, count), count};
    g_autofree double *joined = join_blocks(&blocks, signal);
    g_autofree double *direct =
        direct_sum(signal, (PvSamples){blocks.taps, blocks.tap_count}, count);
    double range = PV_SCENE_RMS;
    for (size_t j = 0; j < count; j++)
        range = fmax(range, 1.1 * fabs(signal.values[j]));

    PvPage *page = pv_scene_page_new(signal);
    PvChart *pieces = pv_page_add_chart(page, _("Sample"), pv_linear(0, SHOWN_SAMPLES),
                                        _("Each block"), pv_linear(-range, range));
    PvChart *whole = pv_page_add_chart(page, _("Sample"), pieces->x, _("Output"), pieces->y);
    const char *const names[] = {_("Odd blocks"), _("Even blocks")};
    for (size_t i = 0, start = 0; start < count; i++, start += blocks.block) {
        const PvGraphStyle border = pv_style(PV_GRAPH_PATH, PV_INK_FAINT, NULL);
        pv_chart_add_rule(pieces, border, PV_AXIS_X, (double)start);
        pv_chart_add_rule(whole, border, PV_AXIS_X, (double)start);
        pv_chart_add_even(
            pieces,
            pv_style(PV_GRAPH_LINE, i % 2 ? PV_INK_ORANGE : PV_INK_GREEN, i < 2 ? names[i] : NULL),
            (double)start, 1, convolve_block(&blocks, signal, start));
    }
    pv_chart_add_even(whole, pv_style(PV_GRAPH_LINE, PV_INK_SKY, _("Joined")), 0, 1,
                      (PvSamples){joined, count});
    pv_chart_add_even(whole, pv_style(PV_GRAPH_DASHED, PV_INK_TEXT, _("Direct sum")), 0, 1,
                      (PvSamples){direct, count});
    pv_page_add_readout(page, _("Largest error"), largest_difference(joined, direct, count), -2,
                        "");
    pv_page_add_readout(page, _("Transform size"), (double)blocks.size, 0, "");
    return page;
}

PvLessonSound pv_overlap_add_sound(const PvLessonState *state, size_t which)
{
    const PvLessonSound source = pv_scene_source(state);
    if (which == 0)
        return source;
    g_auto(Blocks) blocks = blocks_make(state);
    g_autofree double *samples = source.samples;
    return (PvLessonSound){join_blocks(&blocks, (PvSamples){samples, source.count}), source.count,
                           source.rate_hz};
}
