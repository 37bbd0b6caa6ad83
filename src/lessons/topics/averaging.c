/* A periodogram of noise never settles. Averaging segments or bins trades resolution for variance.
 */
#include "dsp/smoothing.h"
#include "lessons/averaging-noise.h"
#include "lessons/averaging-sums.h"

#define SHORTEST 256
#define LONGEST 32768
#define SEGMENT_SIZE 1024
#define MOST_SEGMENTS 128
#define OVERLAP_SIZE 4096
#define OVERLAP_SEGMENTS 16 /* that fit the record end to end */
#define OVERLAP_STEP 5      /* in percent */
#define MOST_OVERLAP 90
#define FURTHEST_REACH 32
#define SOUND_FRAMES 72000

enum {
    LENGTH,
    SEGMENTS,
    OVERLAP,
    WINDOW,
    REACH,
    SIGNAL,
    SUMS_WINDOW
};

static const PvWindow square = {PV_WINDOW_SQUARE, 0};

/* Its graphs are the theory, the measurements at other settings, and the one at this setting. */
typedef struct {
    const PvGraph *theory;
    const PvGraph *measured;
    const PvGraph *chosen;
} VarianceChart;

static VarianceChart add_variance_chart(PvPage *page, const char *x_title, PvAxis x, PvAxis y,
                                        size_t theory_count, size_t measured_count)
{
    PvChart *chart = pv_page_add_chart(page, x_title, x, _("Relative variance"), y);
    chart->weight = 0.85;
    VarianceChart graphs;
    graphs.theory =
        pv_chart_add(chart, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, _("Predicted")), theory_count);
    graphs.measured =
        pv_chart_add(chart, pv_style(PV_GRAPH_POINTS, PV_INK_BLUE, _("Measured")), measured_count);
    graphs.chosen = pv_chart_add(chart, pv_style(PV_GRAPH_STEMS, PV_INK_BLUE, NULL), 1);
    return graphs;
}

static void set_point(const PvGraph *graph, size_t i, double x, double y)
{
    graph->x[i] = x;
    graph->y[i] = y;
}

static void add_variances(PvPage *page, VarianceChart chart, double x, double measured,
                          double predicted)
{
    set_point(chart.chosen, 0, x, measured);
    if (isnan(measured))
        page->warning = g_strdup(
            _("The true spectrum of the live input is unknown, so its variance is not measured."));
    pv_page_add_readout(page, _("Measured variance"), measured, 4, "");
    pv_page_add_readout(page, _("Predicted"), predicted, 4, "");
}

static double predicted_variance(const PvCovariance *covariance)
{
    return 2 / pv_degrees_of_freedom(covariance, 1);
}

static PvPage *periodogram_page(const PvLessonState *state)
{
    const size_t length = pv_lesson_count(state, LENGTH);
    g_auto(PvNoiseRecord) record = pv_noise_record_make(state, LONGEST);
    g_autoptr(PvSpectrum) spectrum =
        pv_lesson_periodogram(pv_noise_record_start(&record, length), length, record.rate_hz);
    PvPage *page = pv_page_new();
    pv_noise_record_plot(&record, page, spectrum, _("Periodogram"), NULL, NULL);

    const size_t count = g_bit_storage(LONGEST / SHORTEST);
    const VarianceChart chart = add_variance_chart(page, _("Record (samples)"),
                                                   pv_logarithmic(0.8 * SHORTEST, 1.25 * LONGEST),
                                                   pv_linear(0, 2), count, count);
    for (size_t i = 0, size = SHORTEST; i < count; i++, size *= 2) {
        g_autoptr(PvSpectrum) other =
            pv_lesson_periodogram(pv_noise_record_start(&record, size), size, record.rate_hz);
        set_point(chart.theory, i, (double)size, 1);
        set_point(chart.measured, i, (double)size, pv_noise_record_variance(&record, other));
    }
    add_variances(page, chart, (double)length, pv_noise_record_variance(&record, spectrum), 1);
    pv_page_add_readout(page, _("Resolution"), pv_spectrum_enbw_hz(spectrum), 1, "Hz");
    return page;
}

static PvPage *segments_page(const PvLessonState *state)
{
    enum {
        COUNT = 8 /* the powers of two up to MOST_SEGMENTS */
    };
    g_auto(PvNoiseRecord) record =
        pv_noise_record_make(state, (size_t)MOST_SEGMENTS * SEGMENT_SIZE);
    g_autoptr(PvWelch) welch = pv_lesson_welch_new(SEGMENT_SIZE, square, 0, record.rate_hz);
    PvSpectrum *averages[COUNT];
    for (size_t i = 0, done = 0; i < COUNT; done = (size_t)SEGMENT_SIZE << i++) {
        pv_welch_push(welch, record.samples + done, ((size_t)SEGMENT_SIZE << i) - done);
        averages[i] = pv_welch_spectrum(welch);
    }

    const size_t chosen = g_bit_storage(pv_lesson_count(state, SEGMENTS)) - 1;
    PvPage *page = pv_page_new();
    pv_noise_record_plot(&record, page, averages[chosen], _("Average"), averages[0],
                         _("One segment"));
    const VarianceChart chart =
        add_variance_chart(page, _("Segments"), pv_logarithmic(0.8, 1.25 * MOST_SEGMENTS),
                           pv_logarithmic(0.004, 2), COUNT, COUNT);
    for (size_t i = 0; i < COUNT; i++) {
        g_autoptr(PvSpectrum) average = averages[i];
        const double segments = (double)average->segments;
        set_point(chart.theory, i, segments, predicted_variance(&average->covariance));
        set_point(chart.measured, i, segments, pv_noise_record_variance(&record, average));
    }
    const double segments = state->values[SEGMENTS];
    add_variances(page, chart, segments, chart.measured->y[chosen], chart.theory->y[chosen]);
    pv_page_add_readout(page, _("Record"), 1000 * segments * SEGMENT_SIZE / record.rate_hz, 0,
                        "ms");
    return page;
}

/* For the curve. A short window has nearly the same correlations as a long one, and is quick. */
static double overlap_theory(PvWindow window, size_t percent)
{
    enum {
        SIZE = 200
    };
    const size_t hop = SIZE - SIZE * percent / 100;
    const size_t segments = (size_t)(OVERLAP_SEGMENTS - 1) * SIZE / hop + 1;
    double weights[SIZE];
    double products[SIZE];
    pv_window_fill(window, weights, SIZE);
    for (size_t m = 0; m < pv_overlap_lag_count(SIZE, hop); m++)
        products[m] = (double)(segments - m) / (double)(segments * segments);
    g_autoptr(PvOverlapCorrelation) correlation =
        pv_overlap_correlation_new(weights, SIZE, SIZE, hop);
    const PvCovariance covariance = pv_overlap_covariance(correlation, products);
    return predicted_variance(&covariance);
}

static PvPage *overlap_page(const PvLessonState *state)
{
    const PvWindow window = pv_lesson_window(state, WINDOW);
    g_auto(PvNoiseRecord) record =
        pv_noise_record_make(state, (size_t)OVERLAP_SEGMENTS * OVERLAP_SIZE);
    const PvSamples samples = pv_noise_record_start(&record, record.count);
    g_autoptr(PvSpectrum) spectrum =
        pv_lesson_welch(samples, OVERLAP_SIZE, window, state->values[OVERLAP], record.rate_hz);
    g_autoptr(PvSpectrum) apart = pv_lesson_welch(samples, OVERLAP_SIZE, window, 0, record.rate_hz);
    PvPage *page = pv_page_new();
    PvChart *top =
        pv_noise_record_plot(&record, page, spectrum, _("Average"), apart, _("No overlap"));
    top->y = record.live ? top->y : pv_linear(-68, -53);

    const VarianceChart chart =
        add_variance_chart(page, _("Overlap (%)"), pv_linear(-3, MOST_OVERLAP + 3),
                           pv_linear(0, 0.08), MOST_OVERLAP / OVERLAP_STEP + 1, 4);
    for (size_t i = 0; i < chart.theory->count; i++)
        set_point(chart.theory, i, (double)i * OVERLAP_STEP,
                  overlap_theory(window, i * OVERLAP_STEP));
    set_point(chart.measured, 0, 0, pv_noise_record_variance(&record, apart));
    for (size_t i = 1; i < chart.measured->count; i++) {
        const double percent = 25 * (double)i;
        g_autoptr(PvSpectrum) other =
            pv_lesson_welch(samples, OVERLAP_SIZE, window, percent, record.rate_hz);
        set_point(chart.measured, i, percent, pv_noise_record_variance(&record, other));
    }

    const double predicted = predicted_variance(&spectrum->covariance);
    add_variances(page, chart, state->values[OVERLAP], pv_noise_record_variance(&record, spectrum),
                  predicted);
    pv_page_add_readout(page, _("Segments"), (double)spectrum->segments, 0, "");
    pv_page_add_readout(page, _("Worth as many as"), 1 / predicted, 1, "");
    return page;
}

static PvSpectrum *smoothed(const PvSpectrum *spectrum, size_t width)
{
    PvSpectrum *smooth = g_memdup2(spectrum, sizeof *spectrum);
    smooth->power = g_new(double, spectrum->bin_count);
    pv_smooth((PvSmoothing){PV_SMOOTHING_BINS, (unsigned)width}, spectrum->power, smooth->power,
              spectrum->bin_count);
    return smooth;
}

static PvPage *bins_page(const PvLessonState *state)
{
    static const size_t widths[] = {1, 3, 5, 9, 17, 33, 2 * FURTHEST_REACH + 1};
    const size_t width = 2 * pv_lesson_count(state, REACH) + 1;
    g_auto(PvNoiseRecord) record = pv_noise_record_make(state, LONGEST);
    const PvSamples samples = pv_noise_record_start(&record, LONGEST);
    g_autoptr(PvSpectrum) whole = pv_lesson_periodogram(samples, LONGEST, record.rate_hz);
    g_autoptr(PvSpectrum) summed = smoothed(whole, width);
    g_autoptr(PvSpectrum) cut =
        pv_lesson_welch(samples, LONGEST / width, square, 0, record.rate_hz);
    PvPage *page = pv_page_new();
    pv_noise_record_plot(&record, page, summed, _("Bins"), NULL, NULL);
    pv_noise_record_plot(&record, page, cut, _("Segments"), NULL, NULL)->beside = true;

    const VarianceChart chart =
        add_variance_chart(page, _("Bins averaged"), pv_logarithmic(0.8, 2.5 * FURTHEST_REACH),
                           pv_logarithmic(0.004, 2), G_N_ELEMENTS(widths), G_N_ELEMENTS(widths));
    for (size_t i = 0; i < G_N_ELEMENTS(widths); i++) {
        g_autoptr(PvSpectrum) other = smoothed(whole, widths[i]);
        set_point(chart.theory, i, (double)widths[i], 1 / (double)widths[i]);
        set_point(chart.measured, i, (double)widths[i], pv_noise_record_variance(&record, other));
    }
    add_variances(page, chart, (double)width, pv_noise_record_variance(&record, summed),
                  1 / (double)width);
    pv_page_add_readout(page, _("With segments"), pv_noise_record_variance(&record, cut), 4, "");
    pv_page_add_readout(page, _("Resolution"), (double)width * pv_spectrum_enbw_hz(whole), 1, "Hz");
    return page;
}

static PvPage *sums_page(const PvLessonState *state)
{
    return pv_sums_page(state, (PvSumsSignal)state->values[SIGNAL],
                        pv_lesson_window(state, SUMS_WINDOW));
}

static unsigned sums_idle_controls(const PvLessonState *state)
{
    return pv_lesson_is_live(state) ? PV_USES(SIGNAL) : 0;
}

static PvLessonSound sound(const PvLessonState *state, G_GNUC_UNUSED size_t which)
{
    const PvNoiseRecord record =
        pv_noise_record_make(state, pv_lesson_is_live(state) ? state->input.count : SOUND_FRAMES);
    return (PvLessonSound){record.samples, record.count, record.rate_hz};
}

static const char *const signals[] = {[PV_SUMS_NOISE] = N_("Noise"),
                                      [PV_SUMS_TONE] = N_("Tone"),
                                      [PV_SUMS_BURST] = N_("Burst"),
                                      NULL};

const PvLesson pv_lesson_averaging = {
    .name = "averaging",
    .title = N_("Why average"),
    .controls =
        {
            [LENGTH] = {"length", N_("Record (samples)"), PV_CONTROL_POWER_OF_TWO, .initial = 1024,
                        SHORTEST, LONGEST},
            [SEGMENTS] = {"segments", N_("Segments"), PV_CONTROL_POWER_OF_TWO, .initial = 32, 1,
                          MOST_SEGMENTS},
            [OVERLAP] = {"overlap_percent", N_("Overlap (%)"), PV_CONTROL_SLIDER, .initial = 50, 0,
                         MOST_OVERLAP, OVERLAP_STEP},
            [WINDOW] = {"window", N_("Window"), PV_CONTROL_WINDOW, .initial = PV_WINDOW_HANN},
            [REACH] = {"reach", N_("Bins to each side"), PV_CONTROL_SLIDER, .initial = 12, 0,
                       FURTHEST_REACH, 1},
            [SIGNAL] = {"signal", N_("Signal"), PV_CONTROL_CHOICE, .initial = PV_SUMS_BURST,
                        .choices = signals},
            [SUMS_WINDOW] = {"sums_window", N_("Window"), PV_CONTROL_WINDOW,
                             .initial = PV_WINDOW_SQUARE},
        },
    .parts =
        {
            {
                .title = N_("One record"),
                .text = N_("A periodogram is the power in each bin of one transform. For noise, "
                           "each bin scatters by as much as its true value: the variance of their "
                           "ratio, the relative variance, is 1. A longer record gives more bins, "
                           "but no better ones."),
                .task = N_("Make the record as long as you can. Does the periodogram come any "
                           "closer to the truth?"),
                .controls = PV_USES(LENGTH),
                .page = periodogram_page,
                .again = N_("New Noise"),
                .input_frames = LONGEST,
                .sounds = {N_("Signal")},
                .sound = sound,
            },
            {
                .title = N_("Segments"),
                .text = N_("Cut the record into K segments, and average their periodograms. Their "
                           "errors are independent, so the relative variance falls to 1/K. The "
                           "price is a record K times as long for the same resolution."),
                .task = N_("Start from one segment, and add more until you can see the ripple in "
                           "the true spectrum."),
                .controls = PV_USES(SEGMENTS),
                .page = segments_page,
                .again = N_("New Noise"),
                .input_frames = (size_t)MOST_SEGMENTS * SEGMENT_SIZE,
            },
            {
                .title = N_("Overlap"),
                .text =
                    N_("A tapered window wastes the ends of each segment, and overlap wins them "
                       "back. Here the record is always 16 segments long. Segments that share "
                       "samples also share errors, so they are worth fewer independent ones "
                       "than their number."),
                .task = N_("Raise the overlap until it stops helping. Does Blackman–Harris need "
                           "more of it, or less?"),
                .controls = PV_USES(OVERLAP) | PV_USES(WINDOW),
                .page = overlap_page,
                .again = N_("New Noise"),
                .input_frames = (size_t)OVERLAP_SEGMENTS * OVERLAP_SIZE,
            },
            {
                .title = N_("Bins"),
                .text = N_("Or transform the whole record once, and average K neighbouring bins. "
                           "Without a taper they are independent, so the relative variance is "
                           "again 1/K. Cutting the same record into K segments gives the same "
                           "variance at the same resolution."),
                .task = N_("Average more bins, and multiply the variance by the resolution. The "
                           "product hardly changes."),
                .controls = PV_USES(REACH),
                .page = bins_page,
                .again = N_("New Noise"),
                .input_frames = LONGEST,
            },
            {
                .title = N_("Two sums"),
                .text =
                    N_("Parseval’s theorem says that the powers in the bins add up to the mean "
                       "square of the samples. So a spectrum only shares out the power among "
                       "frequencies. A tapered window weighs the middle of the record most, and "
                       "then the sums agree only on average, for a steady signal."),
                .task = N_("Choose Hann, and see the burst lose most of its power. Does the tone?"),
                .controls = PV_USES(SIGNAL) | PV_USES(SUMS_WINDOW),
                .page = sums_page,
                .idle_controls = sums_idle_controls,
                .again = N_("New Noise"),
                .input_frames = PV_SUMS_SIZE,
            },
        },
};
