/* Burg's model parts tones that a periodogram merges, and finds peaks in noise if it is too free.
 */
#include "audio/noise.h"
#include "dsp/burg.h"
#include "lessons/spectrum-lessons.h"

#define RATE_HZ 8000.0
#define SIZE 4000 /* so that every tone lies on a bin */
#define CENTRE_HZ 1000.0
#define AMPLITUDE 0.4
#define LONGEST 512
#define HIGHEST_ORDER 60
#define FALSE_PEAK_DB 10.0 /* over the noise */
#define CLOSE_PEAK_DB 20.0 /* under the highest peak */
#define SOUND_S 1.5

enum {
    SPACING,
    LENGTH,
    SNR,
    ORDER,
    HIGH_ORDER
};

typedef struct {
    double tones_hz[2];
    double noise_power;
    size_t length;
    double rate_hz;
    bool live;
    double samples[LONGEST];
} Record;

/* The two are in phase in mid-record, where a periodogram has most trouble with them. */
static double tones_at(const Record *record, double sample)
{
    const double time_s = (sample - (double)record->length / 2) / RATE_HZ;
    return AMPLITUDE * (cos(2 * G_PI * record->tones_hz[0] * time_s) +
                        cos(2 * G_PI * record->tones_hz[1] * time_s));
}

static void synthesize(const Record *record, guint32 seed, double *samples, size_t count)
{
    g_autoptr(PvNoise) noise = pv_noise_new(seed, RATE_HZ);
    for (size_t j = 0; j < count; j++)
        samples[j] =
            tones_at(record, (double)j) + sqrt(record->noise_power) * pv_noise_white(noise);
}

static Record record_of(const PvLessonState *state)
{
    const double half_hz = state->values[SPACING] / 2;
    const bool live = pv_lesson_is_live(state);
    Record record = {{CENTRE_HZ - half_hz, CENTRE_HZ + half_hz},
                     AMPLITUDE * AMPLITUDE / 2 * pow(10, -state->values[SNR] / 10),
                     pv_lesson_count(state, LENGTH),
                     live ? state->input_rate_hz : RATE_HZ,
                     live,
                     {0}};
    if (live)
        memcpy(record.samples, pv_lesson_newest(state, record.length).values,
               record.length * sizeof(double));
    else
        synthesize(&record, state->seed, record.samples, record.length);
    return record;
}

static PvSamples samples_of(const Record *record)
{
    return (PvSamples){record->samples, record->length};
}

/* Of the last fit. */
static PvSpectrum *model_spectrum(PvBurg *burg, double rate_hz)
{
    PvSpectrum *spectrum = g_new(PvSpectrum, 1);
    *spectrum = (PvSpectrum){.sample_rate_hz = rate_hz,
                             .size = SIZE,
                             .bin_count = SIZE / 2 + 1,
                             .power = g_new0(double, SIZE / 2 + 1),
                             .window = {1, 1}};
    pv_burg_add_spectrum(burg, 1, spectrum->power);
    return spectrum;
}

static void fit(PvPage *page, PvBurg *burg, const Record *record, size_t order)
{
    const size_t reached = pv_burg_fit(burg, samples_of(record), order);
    if (reached < order)
        page->warning = g_strdup_printf(_("This record allows no order above %zu."), reached);
}

static PvChart *add_spectra(PvPage *page, const Record *record, PvBurg *burg, PvAxis x,
                            const PvGraph **model)
{
    g_autoptr(PvSpectrum) plain = pv_lesson_periodogram(samples_of(record), SIZE, record->rate_hz);
    g_autoptr(PvSpectrum) sharp = model_spectrum(burg, record->rate_hz);
    PvChart *chart = pv_page_add_chart(page, _("Frequency (Hz)"), x, _("Density (dBFS/Hz)"),
                                       pv_linear(-110, 10));
    for (size_t i = 0; i < 2 && !record->live; i++)
        pv_chart_add_rule(chart, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, i ? NULL : _("Truth")),
                          PV_AXIS_X, record->tones_hz[i]);
    pv_lesson_add_density(chart, PV_INK_MUTED, _("Periodogram"), plain);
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

static void add_forecast(PvPage *page, const Record *record, PvBurg *burg)
{
    const size_t length = record->length;
    const double step_ms = 1000 / record->rate_hz;
    double future[2 * LONGEST + 1] = {record->samples[length - 1]};
    pv_burg_predict(burg, future + 1, 2 * length);

    PvChart *chart =
        pv_page_add_chart(page, _("Time (ms)"), pv_linear(0, 3 * step_ms * (double)length),
                          _("Amplitude"), pv_linear(-1.1, 1.1));
    chart->weight = 0.65;
    pv_chart_add_even(chart, pv_style(PV_GRAPH_LINE, PV_INK_TEXT, _("Record")), 0, step_ms,
                      samples_of(record));
    pv_chart_add_even(chart, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Prediction")),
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
            2 * AMPLITUDE * fabs(cos(G_PI * beat_hz * ((double)j - (double)length / 2) / RATE_HZ));
    }
}

static PvPage *close_page(const PvLessonState *state)
{
    const Record record = record_of(state);
    g_autoptr(PvBurg) burg = pv_burg_new(LONGEST, SIZE);
    PvPage *page = pv_page_new();
    fit(page, burg, &record, pv_lesson_count(state, ORDER));
    add_forecast(page, &record, burg);

    const PvGraph *model = NULL;
    add_spectra(page, &record, burg,
                record.live ? pv_logarithmic(record.rate_hz / 500, record.rate_hz / 2)
                            : pv_linear(CENTRE_HZ / 2, 1.5 * CENTRE_HZ),
                &model);
    add_peak_readouts(page, model);
    pv_page_add_readout(page, _("Bin width"), record.rate_hz / (double)record.length, 0, "Hz");
    return page;
}

/* Marks the peaks that stand well over the noise, except those of the tones. Returns how many. */
static size_t mark_false_peaks(PvChart *chart, const PvGraph *model, const Record *record)
{
    const double noise_db = pv_lesson_decibels(2 * record->noise_power / RATE_HZ);
    const double bin_hz = RATE_HZ / (double)record->length;
    double x[HIGHEST_ORDER];
    double y[HIGHEST_ORDER];
    size_t count = 0;
    size_t tones = 0;
    for (size_t i = peak_under(model, HUGE_VAL);
         i > 0 && model->y[i] > noise_db + FALSE_PEAK_DB && count < HIGHEST_ORDER;
         i = peak_under(model, model->y[i])) {
        if (tones < 2 && model->x[i] > record->tones_hz[0] - bin_hz &&
            model->x[i] < record->tones_hz[1] + bin_hz) {
            tones++;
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

/* The model's spectrum is σ²/|A|², where A is the filter that gives its prediction error and σ² is
 * that error's power on the record. */
typedef struct {
    double on_record;
    double on_new_samples;
} Errors;

static Errors prediction_errors(const PvSpectrum *model, const Record *record)
{
    double mean_log = 0;
    double mean_inverse = 0;
    for (size_t k = 0; k < model->bin_count; k++) {
        const double share = (pv_spectrum_bin_is_real(model, k) ? 1.0 : 2.0) / SIZE;
        mean_log += share * log(model->power[k]);
        mean_inverse += share / model->power[k];
    }

    /* The mean of ln |A| is 0 (Kolmogorov). New samples have the true spectrum, and A filters it.
     */
    const double variance = exp(mean_log);
    double passed = record->noise_power * mean_inverse;
    for (size_t i = 0; i < 2; i++)
        passed += AMPLITUDE * AMPLITUDE / 2 /
                  model->power[(size_t)round(record->tones_hz[i] * SIZE / RATE_HZ)];
    return (Errors){variance, variance * passed};
}

static void add_errors(PvPage *page, const Record *record, PvBurg *burg, size_t chosen)
{
    PvChart *chart = pv_page_add_chart(page, _("Order"), pv_linear(0, HIGHEST_ORDER + 1),
                                       _("Error over the noise (dB)"), pv_linear(-20, 20));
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
        pv_burg_fit(burg, samples_of(record), i + 1);
        g_autoptr(PvSpectrum) model = model_spectrum(burg, RATE_HZ);
        const Errors errors = prediction_errors(model, record);
        own->x[i] = fresh->x[i] = (double)(i + 1);
        own->y[i] = pv_lesson_decibels(errors.on_record / record->noise_power);
        fresh->y[i] = pv_lesson_decibels(errors.on_new_samples / record->noise_power);
    }
}

static PvPage *false_page(const PvLessonState *state)
{
    const Record record = record_of(state);
    const size_t order = pv_lesson_count(state, HIGH_ORDER);
    g_autoptr(PvBurg) burg = pv_burg_new(LONGEST, SIZE);
    PvPage *page = pv_page_new();
    fit(page, burg, &record, order);

    const PvGraph *model = NULL;
    PvChart *chart = add_spectra(page, &record, burg, pv_linear(0, RATE_HZ / 2), &model);
    pv_page_add_readout(page, _("False peaks"), (double)mark_false_peaks(chart, model, &record), 0,
                        "");
    pv_page_add_readout(page, _("Automatic order"),
                        (double)pv_burg_fit(burg, samples_of(&record), PV_ORDER_AUTOMATIC), 0, "");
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
    const Record record = record_of(state);
    const size_t count = (size_t)(SOUND_S * RATE_HZ);
    const PvLessonSound heard = {g_new0(double, count), count, RATE_HZ};
    if (which == 0)
        synthesize(&record, state->seed, heard.samples, count);
    else
        synthesize(&record, state->seed, heard.samples + count / 8, record.length);
    return heard;
}

const PvLesson pv_lesson_maximum_entropy = {
    .name = "maximum-entropy",
    .title = N_("Maximum entropy"),
    .controls =
        {
            [SPACING] = {"spacing_hz", N_("Spacing (Hz)"), PV_CONTROL_SLIDER, .initial = 100, 20,
                         400, 4},
            [LENGTH] = {"length", N_("Record (samples)"), PV_CONTROL_POWER_OF_TWO, .initial = 64,
                        32, LONGEST},
            [SNR] = {"snr_db", N_("Signal to noise (dB)"), PV_CONTROL_SLIDER, .initial = 35, 0, 60,
                     1},
            [ORDER] = {"order", N_("Order"), PV_CONTROL_SLIDER, .initial = 16, 1, HIGHEST_ORDER, 1},
            [HIGH_ORDER] = {"high_order", N_("Order"), PV_CONTROL_SLIDER, .initial = 48, 1,
                            HIGHEST_ORDER, 1},
        },
    .parts =
        {
            {
                .title = N_("Close tones"),
                .text = N_("A periodogram takes the signal to be zero outside the record, and so "
                           "merges tones less than a bin apart. Maximum entropy learns to predict "
                           "each sample from those before it; their number is the order. That "
                           "model carries on beyond the record, and its spectrum can part the "
                           "tones. Its peaks tell frequency, but their heights do not tell power."),
                .task = N_("Lower the signal to noise until the peaks merge. Then lengthen the "
                           "record until the periodogram parts them."),
                .controls = PV_USES(SPACING) | PV_USES(LENGTH) | PV_USES(SNR) | PV_USES(ORDER),
                .page = close_page,
                .idle_controls = idle_controls,
                .noisy = true,
                .input_frames = LONGEST,
                .sounds = {N_("Tones"), N_("Record")},
                .sound = sound,
            },
            {
                .title = N_("False peaks"),
                .text = N_("Every two orders allow one more peak, and those that the tones do not "
                           "need are spent on the noise. The marked ones stand over 10 dB above "
                           "its true, flat spectrum. Such a model predicts its own record ever "
                           "better, and new samples ever worse."),
                .task = N_("Draw new noise: the false peaks move, and the true ones stay. Then "
                           "lower the order to the automatic one."),
                .controls = PV_USES(LENGTH) | PV_USES(SNR) | PV_USES(SPACING) | PV_USES(HIGH_ORDER),
                .page = false_page,
                .noisy = true,
            },
        },
};
