/* A tone between bins leaks into all of them, and a window trades that for a wider peak. */
#include "lessons/spectrum-lessons.h"

#define SIZE 2048
#define POINTS_PER_BIN 40 /* so that the nulls are among them */
#define DEPTH_DB 120.0
#define SOUND_S 2.0

/* The bins in view. */
#define SLIDE_FIRST 8
#define SLIDE_LAST 24
#define PAIR_FIRST 30
#define PAIR_LAST 70
#define LIVE_SPAN 80

enum {
    CYCLES,
    WINDOW,
    WINDOW_A,
    WINDOW_B,
    STRONG_BIN,
    WEAK_BIN,
    WEAK_LEVEL
};

static const PvInk inks[] = {PV_INK_BLUE, PV_INK_GREEN};

/* With this phase in mid-record, the leakage of the tone's negative frequency is in quadrature with
 * its own, and hardly changes the bins. */
static double tone_at(double bin, size_t j)
{
    return cos(2 * G_PI * bin * (((double)j + 0.5) / SIZE - 0.5) + G_PI / 4);
}

static double level_db(const PvSpectrum *spectrum, size_t bin)
{
    return pv_lesson_decibels(spectrum->power[bin] *
                              pv_spectrum_scale(spectrum, PV_UNIT_LEVEL, bin));
}

static double lobes_db(const PvLobes *lobes, double offset_bins)
{
    return pv_lesson_decibels(pow(pv_lobes_amplitude(lobes, offset_bins), 2));
}

static size_t highest_bin(const PvSpectrum *spectrum)
{
    size_t highest = 1;
    for (size_t k = 2; k < spectrum->bin_count; k++)
        highest = spectrum->power[k] > spectrum->power[highest] ? k : highest;
    return highest;
}

/* Across the chart. */
static void add_lobes(PvChart *chart, PvGraphStyle style, const PvLobes *lobes, double centre_bin)
{
    const PvGraph *graph =
        pv_chart_add(chart, style, (size_t)((chart->x.high - chart->x.low) * POINTS_PER_BIN) + 1);
    for (size_t i = 0; i < graph->count; i++) {
        graph->x[i] = chart->x.low + (double)i / POINTS_PER_BIN;
        graph->y[i] = fmax(lobes_db(lobes, graph->x[i] - centre_bin), -2 * DEPTH_DB);
    }
}

static PvChart *add_bin_chart(PvPage *page, const PvSpectrum *spectrum, size_t first, size_t last,
                              PvInk ink, const char *name)
{
    PvChart *chart =
        pv_page_add_chart(page, _("Bin"), pv_linear((double)first - 0.5, (double)last + 0.5),
                          _("Level (dB)"), pv_linear(-100, 8));
    const PvGraph *bins =
        pv_chart_add(chart, pv_style(PV_GRAPH_STEMS, ink, name), last - first + 1);
    for (size_t i = 0; i < bins->count; i++) {
        bins->x[i] = (double)(first + i);
        bins->y[i] = level_db(spectrum, first + i);
    }
    return chart;
}

static void add_record_chart(PvPage *page, PvWindow window, const double *record)
{
    double weights[SIZE];
    double windowed[SIZE];
    pv_window_fill(window, weights, SIZE);
    for (size_t j = 0; j < SIZE; j++)
        windowed[j] = weights[j] * record[j];

    PvChart *chart = pv_page_add_chart(page, _("Time (records)"), pv_linear(0, 1.4), _("Amplitude"),
                                       pv_linear(-1.25, 1.25));
    pv_chart_add_even(chart, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, _("Window")), 0, 1.0 / SIZE,
                      (PvSamples){weights, SIZE});
    pv_chart_add_even(chart, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Record")), 0, 1.0 / SIZE,
                      (PvSamples){windowed, SIZE});
    pv_chart_add_even(chart, pv_style(PV_GRAPH_LINE, PV_INK_MUTED, _("Its repeat")), 1, 1.0 / SIZE,
                      (PvSamples){windowed, SIZE / 2});
    pv_chart_add_segment(chart, pv_style(PV_GRAPH_PATH, PV_INK_PURPLE, _("Jump")),
                         (PvPoint){1, windowed[SIZE - 1]}, (PvPoint){1, windowed[0]});
    chart->weight = 0.7;
}

static PvPage *sliding_page(const PvLessonState *state)
{
    const double cycles = state->values[CYCLES];
    const PvWindow window = pv_lesson_window(state, WINDOW);
    double record[SIZE];
    for (size_t j = 0; j < SIZE; j++)
        record[j] = tone_at(cycles, j);
    g_autoptr(PvSpectrum) spectrum =
        pv_lesson_welch((PvSamples){record, SIZE}, SIZE, window, 0, PV_LESSON_RATE_HZ);

    double total = 0;
    double far = 0;
    for (size_t k = 0; k < spectrum->bin_count; k++) {
        const double power = spectrum->power[k] * pv_spectrum_scale(spectrum, PV_UNIT_POWER, k);
        total += power;
        far += fabs((double)k - cycles) > 2 ? power : 0;
    }

    PvPage *page = pv_page_new();
    pv_page_add_readout(page, _("Highest bin"), level_db(spectrum, highest_bin(spectrum)), 2, "dB");
    pv_page_add_readout(page, _("Predicted"), lobes_db(spectrum->lobes, remainder(cycles, 1)), 2,
                        "dB");
    pv_page_add_readout(page, _("Power beyond 2 bins"), 100 * far / total, 2, "%");
    add_record_chart(page, window, record);
    add_lobes(add_bin_chart(page, spectrum, SLIDE_FIRST, SLIDE_LAST, PV_INK_BLUE, _("Bins")),
              pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, _("Transform of the window")),
              spectrum->lobes, cycles);
    return page;
}

static void add_merits(PvPage *page, const PvWindowMerit merits[static 2],
                       const char *const titles[static 2])
{
    const char *const headings[] = {_("Peak width (bins)"), _("Noise width (bins)"),
                                    _("Scallop loss (dB)"), _("Sidelobe (dB)")};
    page->grid_rows = G_N_ELEMENTS(headings) + 1;
    pv_page_add_cell(page, "");
    for (size_t i = 0; i < G_N_ELEMENTS(headings); i++)
        pv_page_add_cell(page, headings[i]);
    for (size_t side = 0; side < 2; side++) {
        pv_page_add_cell(page, titles[side]);
        pv_page_add_number_cell(page, merits[side].bandwidth_3db_bins, 2);
        pv_page_add_number_cell(page, merits[side].enbw_bins, 2);
        pv_page_add_number_cell(page, merits[side].scallop_db, 2);
        pv_page_add_number_cell(page, merits[side].sidelobe_db, 1);
    }
}

static PvPage *comparison_page(const PvLessonState *state)
{
    PvPage *page = pv_page_new();
    PvChart *shapes = pv_page_add_chart(page, _("Time (records)"), pv_linear(0, 1), _("Weight"),
                                        pv_linear(-0.1, 1.1));
    PvChart *transforms =
        pv_page_add_chart(page, _("Distance from the tone (bins)"), pv_linear(-10, 10),
                          _("Level (dB)"), pv_linear(-DEPTH_DB, 8));
    shapes->weight = 0.7;
    PvWindowMerit merits[2];
    const char *titles[2];
    for (size_t side = 0; side < 2; side++) {
        const PvWindow window = pv_lesson_window(state, WINDOW_A + side);
        g_autoptr(PvLobes) lobes = pv_lobes_new(window, SIZE);
        double weights[SIZE];
        pv_window_fill(window, weights, SIZE);
        titles[side] = pv_window_kind_title(window.kind);
        merits[side] = pv_window_merit(window, SIZE);
        pv_chart_add_even(shapes, pv_style(PV_GRAPH_LINE, inks[side], titles[side]), 0, 1.0 / SIZE,
                          (PvSamples){weights, SIZE});
        add_lobes(transforms, pv_style(PV_GRAPH_LINE, inks[side], NULL), lobes, 0);
        pv_chart_add_rule(transforms, pv_style(PV_GRAPH_DASHED, inks[side], NULL), PV_AXIS_Y,
                          merits[side].sidelobe_db);
    }
    add_merits(page, merits, titles);
    return page;
}

static double pair_at(const PvLessonState *state, size_t j)
{
    return tone_at(state->values[STRONG_BIN], j) +
           pow(10, state->values[WEAK_LEVEL] / 20) * tone_at(state->values[WEAK_BIN], j);
}

/* Around the strongest bin of the first window. */
static PvPage *live_page(const PvLessonState *state)
{
    PvPage *page = pv_page_new();
    size_t first = 0;
    for (size_t side = 0; side < 2; side++) {
        const PvWindow window = pv_lesson_window(state, WINDOW_A + side);
        g_autoptr(PvSpectrum) spectrum =
            pv_lesson_welch(state->input, SIZE, window, 0, state->input_rate_hz);
        if (side == 0) {
            const size_t step = LIVE_SPAN / 2;
            first = MIN((MAX(highest_bin(spectrum), step / 2) - step / 2) / step * step,
                        SIZE / 2 - LIVE_SPAN);
            pv_page_add_readout(page, _("Bin width"), pv_spectrum_bin_width_hz(spectrum), 1, "Hz");
        }
        add_bin_chart(page, spectrum, first, first + LIVE_SPAN, inks[side],
                      pv_window_kind_title(window.kind))
            ->y.low = -DEPTH_DB;
    }
    return page;
}

static PvPage *neighbour_page(const PvLessonState *state)
{
    if (pv_lesson_is_live(state))
        return live_page(state);

    double record[SIZE];
    for (size_t j = 0; j < SIZE; j++)
        record[j] = pair_at(state, j);
    PvPage *page = pv_page_new();
    pv_page_add_readout(page, _("Weak tone"), state->values[WEAK_LEVEL], 1, "dB");
    for (size_t side = 0; side < 2; side++) {
        const PvWindow window = pv_lesson_window(state, WINDOW_A + side);
        g_autoptr(PvSpectrum) spectrum =
            pv_lesson_welch((PvSamples){record, SIZE}, SIZE, window, 0, PV_LESSON_RATE_HZ);
        pv_page_add_readout(page, side == 0 ? _("Read through A") : _("Read through B"),
                            level_db(spectrum, pv_lesson_count(state, WEAK_BIN)), 1, "dB");
        PvChart *chart = add_bin_chart(page, spectrum, PAIR_FIRST, PAIR_LAST, inks[side],
                                       pv_window_kind_title(window.kind));
        chart->y.low = -DEPTH_DB;
        const PvGraph *leak =
            pv_chart_add(chart, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, _("Strong tone alone")),
                         PAIR_LAST - PAIR_FIRST + 1);
        for (size_t i = 0; i < leak->count; i++) {
            leak->x[i] = (double)(PAIR_FIRST + i);
            leak->y[i] = lobes_db(spectrum->lobes, leak->x[i] - state->values[STRONG_BIN]);
        }
        pv_chart_add_points(chart, pv_style(PV_GRAPH_POINTS, PV_INK_PURPLE, _("Weak tone")),
                            &state->values[WEAK_BIN], (PvSamples){&state->values[WEAK_LEVEL], 1});
    }
    return page;
}

static unsigned neighbour_idle_controls(const PvLessonState *state)
{
    return pv_lesson_is_live(state) ? PV_USES(STRONG_BIN) | PV_USES(WEAK_BIN) | PV_USES(WEAK_LEVEL)
                                    : 0;
}

static PvLessonSound new_sound(void)
{
    const size_t count = (size_t)(SOUND_S * PV_LESSON_RATE_HZ);
    return (PvLessonSound){g_new(double, count), count, PV_LESSON_RATE_HZ};
}

/* The tone itself, or the windowed record over and over, which is what the bins describe. */
static PvLessonSound sliding_sound(const PvLessonState *state, size_t which)
{
    const double cycles = state->values[CYCLES];
    const PvLessonSound sound = new_sound();
    double weights[SIZE];
    pv_window_fill(pv_lesson_window(state, WINDOW), weights, SIZE);
    for (size_t j = 0; j < sound.count; j++)
        sound.samples[j] =
            which == 0 ? tone_at(cycles, j) : weights[j % SIZE] * tone_at(cycles, j % SIZE);
    return sound;
}

const PvLesson pv_lesson_leakage = {
    .name = "leakage",
    .title = N_("Windows and leakage"),
    .controls =
        {
            [CYCLES] = {"cycles", N_("Cycles in the record"), PV_CONTROL_SLIDER, .initial = 16.5,
                        14, 18, 0.05},
            [WINDOW] = {"window", N_("Window"), PV_CONTROL_WINDOW, .initial = PV_WINDOW_SQUARE},
            [WINDOW_A] = {"window_a", N_("Window A"), PV_CONTROL_WINDOW,
                          .initial = PV_WINDOW_SQUARE},
            [WINDOW_B] = {"window_b", N_("Window B"), PV_CONTROL_WINDOW, .initial = PV_WINDOW_HANN},
            [STRONG_BIN] = {"strong_bin", N_("Strong tone (bin)"), PV_CONTROL_SLIDER,
                            .initial = 40.5, 40, 41, 0.05},
            [WEAK_BIN] = {"weak_bin", N_("Weak tone (bin)"), PV_CONTROL_SLIDER, .initial = 54, 42,
                          68, 1},
            [WEAK_LEVEL] = {"weak_db", N_("Weak tone (dB)"), PV_CONTROL_SLIDER, .initial = -50,
                            -100, 0, 1},
        },
    .parts =
        {
            {
                .title = N_("Between bins"),
                .text =
                    N_("The DFT treats a record as if it repeated. Unless a tone fits it a "
                       "whole number of times, the repeat starts with a jump, and power leaks "
                       "into every bin. The bins are samples of the window’s transform, centred "
                       "on the tone. A window that tapers to zero removes the jump."),
                .task = N_("Slide to 16 cycles: all other bins fall on zeros. Go back to 16.5 and "
                           "listen to the repeat, then choose Hann."),
                .controls = PV_USES(CYCLES) | PV_USES(WINDOW),
                .page = sliding_page,
                .sounds = {N_("Tone"), N_("Repeat")},
                .sound = sliding_sound,
            },
            {
                .title = N_("Two windows"),
                .text =
                    N_("Every tone takes the shape of the window’s transform: a peak between "
                       "sidelobes, the highest of which is dashed. Lower sidelobes cost a wider "
                       "peak, measured at half power, which lets in more noise. Scallop loss is "
                       "how low a tone reads midway between two bins."),
                .task =
                    N_("Find the window with the least scallop loss. What does it pay for that?"),
                .controls = PV_USES(WINDOW_A) | PV_USES(WINDOW_B),
                .page = comparison_page,
            },
            {
                .title = N_("Weak neighbour"),
                .text =
                    N_("Both plots show the same two tones. Where the strong one leaks more "
                       "than the weak one’s level, the weak one is lost. A window with low "
                       "sidelobes uncovers it, unless it lies within that window’s wider peak."),
                .task = N_("Move the weak tone to bin 45, where Hann loses it too. Then try "
                           "Blackman–Harris."),
                .controls = PV_USES(WINDOW_A) | PV_USES(WINDOW_B) | PV_USES(STRONG_BIN) |
                            PV_USES(WEAK_BIN) | PV_USES(WEAK_LEVEL),
                .page = neighbour_page,
                .idle_controls = neighbour_idle_controls,
                .input_frames = SIZE,
            },
        },
};
