/* Burg's model parts tones that a periodogram merges, and finds peaks in noise if it is too free.
 */
#include "lessons/maximum-entropy-record.h"

#define CENTRE_HZ 1000.0
#define HIGHEST_ORDER 60
#define FALSE_PEAK_DB 10.0 /* over the noise */
#define CLOSE_PEAK_DB 20.0 /* under the highest peak */
#define SOUND_S 1.5
#define APART_HZ 1500.0

enum {
    SPACING,
    LENGTH,
    SNR,
    ORDER,
    HIGH_ORDER,
    LOW_SNR
};

static PvPairRecord close_record(const PvLessonState *state)
{
    const double half_hz = state->values[SPACING] / 2;
    return pv_pair_record_make(state, pv_lesson_count(state, LENGTH), CENTRE_HZ - half_hz,
                               CENTRE_HZ + half_hz, state->values[SNR]);
}

static void fit(PvPage *page, PvBurg *burg, const PvPairRecord *record, size_t order)
{
    const size_t reached = pv_burg_fit(burg, pv_pair_samples(record), order);
    if (reached < order && reached > 0)
        page->warning = g_strdup_printf(_("This record allows no order above %zu."), reached);
}

static PvChart *add_spectra(PvPage *page, const PvPairRecord *record, PvBurg *burg, PvAxis x,
                            const PvGraph **model)
{
    g_autoptr(PvSpectrum) plain =
        pv_lesson_periodogram(pv_pair_samples(record), PV_PAIR_SIZE, record->rate_hz);
    g_autoptr(PvSpectrum) sharp = pv_pair_model_spectrum(burg, record->rate_hz);
    PvChart *chart =
        pv_page_add_chart(page, _("Frequency (Hz)"), x, _("Density (dBFS/Hz)"), pv_linear(-100, 5));
    for (size_t i = 0; i < 2 && !record->live; i++)
        pv_chart_add_rule(chart, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, i ? NULL : _("Truth")),
                          PV_AXIS_X, record->tones_hz[i]);
    pv_lesson_add_density(chart, PV_INK_FAINT, _("Periodogram"), plain);
    *model = pv_lesson_add_density(chart, PV_INK_BLUE, _("Maximum entropy"), sharp);
    if (record->live)
        chart->y = pv_chart_fit(chart, x, 110, 10);
    return chart;
}

/* The point of the highest local maximum under that level, or 0 if there is none. */
static size_t peak_under(const PvGraph *graph, double level_db)
{
    const double *y = graph->y;
    size_t best = 0;
    for (size_t i = 1; i + 1 < graph->count; i++)
        if (y[i] > y[i - 1] && y[i] >= y[i + 1] && y[i] < level_db && (best == 0 || y[i] > y[best]))
            best = i;
    return best;
}

static void add_peak_readouts(PvPage *page, const PvGraph *model)
{
    const size_t first = peak_under(model, HUGE_VAL);
    const size_t second = peak_under(model, model->y[first]);
    const bool both = second > 0 && model->y[second] > model->y[first] - CLOSE_PEAK_DB;
    pv_page_add_readout(page, _("First peak"),
                        first > 0 ? model->x[both ? MIN(first, second) : first] : (double)NAN, 0,
                        "Hz");
    pv_page_add_readout(page, _("Second peak"), both ? model->x[MAX(first, second)] : (double)NAN,
                        0, "Hz");
}

static void add_forecast(PvPage *page, const PvPairRecord *record, PvBurg *burg)
{
    const size_t length = record->length;
    const double step_ms = 1000 / record->rate_hz;
    double future[2 * PV_PAIR_LONGEST + 1] = {record->samples[length - 1]};
    pv_burg_predict(burg, future + 1, 2 * length);

    PvChart *chart =
        pv_page_add_chart(page, _("Time (ms)"), pv_linear(0, 3 * step_ms * (double)length),
                          _("Amplitude"), pv_linear(-1.1, 1.1));
    chart->weight = 0.65;
    pv_chart_add_even(chart, pv_style(PV_GRAPH_LINE, PV_INK_TEXT, _("Record")), 0, step_ms,
                      pv_pair_samples(record));
    pv_chart_add_even(chart, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Forecast")),
                      step_ms * (double)(length - 1), step_ms, (PvSamples){future, 2 * length + 1});
    if (record->live) {
        chart->y = pv_chart_fit(chart, chart->x, HUGE_VAL, 0);
        return;
    }
    const PvGraph *envelope = pv_chart_add(
        chart, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, _("True envelope")), 3 * length + 1);
    const double beat_hz = record->tones_hz[1] - record->tones_hz[0];
    for (size_t j = 0; j < envelope->count; j++) {
        envelope->x[j] = step_ms * (double)j;
        envelope->y[j] =
            2 * PV_PAIR_AMPLITUDE *
            fabs(cos(G_PI * beat_hz * ((double)j - (double)length / 2) / PV_PAIR_RATE_HZ));
    }
}

static PvPage *close_page(const PvLessonState *state)
{
    const PvPairRecord record = close_record(state);
    g_autoptr(PvBurg) burg = pv_burg_new(PV_PAIR_LONGEST, PV_PAIR_SIZE);
    PvPage *page = pv_page_new();
    fit(page, burg, &record, pv_lesson_count(state, ORDER));
    add_forecast(page, &record, burg);

    const PvGraph *model = NULL;
    add_spectra(page, &record, burg,
                record.live ? pv_logarithmic(record.rate_hz / 500, record.rate_hz / 2)
                            : pv_linear(CENTRE_HZ / 2, 1.5 * CENTRE_HZ),
                &model);
    const size_t top = peak_under(model, HUGE_VAL);
    if (record.live)
        pv_page_add_readout(page, _("Highest peak"), top > 0 ? model->x[top] : (double)NAN, 0,
                            "Hz");
    else
        add_peak_readouts(page, model);
    pv_page_add_readout(page, _("Bin width"), record.rate_hz / (double)record.length, 0, "Hz");
    return page;
}

/* Marks the peaks that stand well over the noise, except one at each tone, and counts them. */
static size_t mark_false_peaks(PvChart *chart, const PvGraph *model, const PvPairRecord *record)
{
    const double noise_db = pv_lesson_decibels(2 * record->noise_power / PV_PAIR_RATE_HZ);
    const double bin_hz = PV_PAIR_RATE_HZ / (double)record->length;
    double x[HIGHEST_ORDER];
    double y[HIGHEST_ORDER];
    size_t count = 0;
    bool found[2] = {false, false};
    for (size_t i = peak_under(model, HUGE_VAL);
         i > 0 && model->y[i] > noise_db + FALSE_PEAK_DB && count < HIGHEST_ORDER;
         i = peak_under(model, model->y[i])) {
        const size_t tone = model->x[i] < CENTRE_HZ + APART_HZ / 2 ? 0U : 1U;
        if (!found[tone] && fabs(model->x[i] - record->tones_hz[tone]) < bin_hz / 2) {
            found[tone] = true;
            continue;
        }
        x[count] = model->x[i];
        y[count++] = model->y[i];
    }
    pv_chart_add_rule(chart, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, NULL), PV_AXIS_Y, noise_db);
    pv_chart_add_points(chart, pv_style(PV_GRAPH_POINTS, PV_INK_PURPLE, _("False")), x,
                        (PvSamples){y, count});
    return count;
}

static void add_errors(PvPage *page, const PvPairRecord *record, PvBurg *burg, size_t chosen)
{
    PvChart *chart = pv_page_add_chart(page, _("Order"), pv_linear(0, HIGHEST_ORDER + 1),
                                       _("Prediction error / noise (dB)"), pv_linear(-20, 20));
    chart->weight = 0.8;
    const size_t count = MIN(HIGHEST_ORDER, record->length - 1);
    pv_chart_add_rule(chart, pv_style(PV_GRAPH_PATH, PV_INK_MUTED, NULL), PV_AXIS_X,
                      (double)chosen);
    pv_chart_add_rule(chart, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, NULL), PV_AXIS_Y, 0);
    const PvGraph *own =
        pv_chart_add(chart, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("On the record")), count);
    const PvGraph *fresh =
        pv_chart_add(chart, pv_style(PV_GRAPH_LINE, PV_INK_GREEN, _("On new samples")), count);
    for (size_t i = 0; i < count; i++) {
        pv_burg_fit(burg, pv_pair_samples(record), i + 1);
        g_autoptr(PvSpectrum) model = pv_pair_model_spectrum(burg, PV_PAIR_RATE_HZ);
        const PvPredictionErrors errors = pv_pair_prediction_errors(model, record);
        own->x[i] = fresh->x[i] = (double)(i + 1);
        own->y[i] = pv_lesson_decibels(errors.on_record / record->noise_power);
        fresh->y[i] = pv_lesson_decibels(errors.on_new_samples / record->noise_power);
    }
}

static PvPage *false_page(const PvLessonState *state)
{
    const PvPairRecord record =
        pv_pair_record_make(state, pv_lesson_count(state, LENGTH), CENTRE_HZ, CENTRE_HZ + APART_HZ,
                            state->values[LOW_SNR]);
    const size_t order = pv_lesson_count(state, HIGH_ORDER);
    g_autoptr(PvBurg) burg = pv_burg_new(PV_PAIR_LONGEST, PV_PAIR_SIZE);
    PvPage *page = pv_page_new();
    fit(page, burg, &record, order);

    const PvGraph *model = NULL;
    PvChart *chart = add_spectra(page, &record, burg, pv_linear(0, PV_PAIR_RATE_HZ / 2), &model);
    pv_page_add_readout(page, _("False peaks"), (double)mark_false_peaks(chart, model, &record), 0,
                        "");
    pv_page_add_readout(page, _("Automatic order"),
                        (double)pv_burg_fit(burg, pv_pair_samples(&record), PV_ORDER_AUTOMATIC), 0,
                        "");
    add_errors(page, &record, burg, order);
    return page;
}

static unsigned idle_controls(const PvLessonState *state)
{
    return pv_lesson_is_live(state) ? PV_USES(SPACING) | PV_USES(SNR) : 0;
}

/* The built-in signal at length, or only the record, followed by silence. */
static PvLessonSound sound(const PvLessonState *state, size_t which)
{
    const PvPairRecord record = close_record(state);
    const double rate_hz = which == 0 ? PV_PAIR_RATE_HZ : record.rate_hz;
    const size_t count = (size_t)(SOUND_S * rate_hz);
    const PvLessonSound heard = {g_new0(double, count), count, rate_hz};
    if (which == 0)
        pv_pair_synthesize(&record, state->seed, heard.samples, count);
    for (size_t j = 0; which == 1 && j < MIN(record.length, count - count / 8); j++)
        heard.samples[count / 8 + j] = record.samples[j];
    return heard;
}

const PvLesson pv_lesson_maximum_entropy = {
    .name = "maximum-entropy",
    .title = N_("Maximum entropy"),
    .controls =
        {
            [SPACING] = {"spacing_hz", N_("Spacing (Hz)"), PV_CONTROL_SLIDER, .initial = 120, 20,
                         400, 4},
            [LENGTH] = {"length", N_("Record (samples)"), PV_CONTROL_POWER_OF_TWO, .initial = 64,
                        32, PV_PAIR_LONGEST},
            [SNR] = {"snr_db", N_("Signal to noise (dB)"), PV_CONTROL_SLIDER, .initial = 30, 0, 60,
                     1},
            [ORDER] = {"order", N_("Order"), PV_CONTROL_SLIDER, .initial = 16, 1, HIGHEST_ORDER, 1},
            [HIGH_ORDER] = {"high_order", N_("Order"), PV_CONTROL_SLIDER, .initial = 48, 1,
                            HIGHEST_ORDER, 1},
            [LOW_SNR] = {"low_snr_db", N_("Signal to noise (dB)"), PV_CONTROL_SLIDER, .initial = 20,
                         0, 40, 1},
        },
    .parts =
        {
            {
                .title = N_("Close tones"),
                .text = N_("A periodogram takes the signal to be zero outside the record, and so "
                           "merges tones about a bin apart. Maximum entropy predicts each sample "
                           "from those before it; their number is the order. That model goes on "
                           "beyond the record, so its spectrum can part the tones. Its peaks lie "
                           "near their frequencies, but the heights do not tell power."),
                .task = N_("Lower the signal to noise until the peaks merge. Then lengthen the "
                           "record until the periodogram parts them."),
                .controls = PV_USES(SPACING) | PV_USES(LENGTH) | PV_USES(SNR) | PV_USES(ORDER),
                .page = close_page,
                .idle_controls = idle_controls,
                .again = N_("New Noise"),
                .input_frames = PV_PAIR_LONGEST,
                .sounds = {N_("Tones"), N_("Excerpt")},
                .sound = sound,
            },
            {
                .title = N_("False peaks"),
                .text = N_("Every two orders allow one more peak, and those that the tones do not "
                           "need are spent on the noise. The marked ones stand over 10 dB above "
                           "its true, flat spectrum. Such a model predicts its own record ever "
                           "better, and new samples ever worse."),
                .task = N_("Press New Noise: the false peaks move, and the true ones stay. Then "
                           "lower the order to the automatic one."),
                .controls = PV_USES(LENGTH) | PV_USES(LOW_SNR) | PV_USES(HIGH_ORDER),
                .page = false_page,
                .again = N_("New Noise"),
            },
        },
};
