/* A tone folds over at Nyquist, and sinc interpolation rebuilds what the samples stand for. */
#include "dsp/sinc.h"
#include "lessons/lesson.h"

#define SPAN_S 0.004
#define CURVE_POINTS 1200
#define HIGHEST_HZ 8000.0
#define SOUND_S 1.5
#define GLIDE_S 4.0

enum {
    TONE,
    RATE,
    PHASE,
    KERNELS,
    REACH
};

typedef struct {
    double tone_hz;
    double rate_hz;
    double phase; /* in radians */
} Setup;

static Setup setup_of(const PvLessonState *state)
{
    return (Setup){state->values[TONE], state->values[RATE], state->values[PHASE] * G_PI / 180};
}

static double tone_at(Setup setup, double time_s)
{
    return cos(2 * G_PI * setup.tone_hz * time_s + setup.phase);
}

/* Of all the tones f + k·fs, which have the same samples, the one nearest to 0 Hz. */
static double alias_hz(double tone_hz, double rate_hz)
{
    return remainder(tone_hz, rate_hz);
}

/* From the first time on. The caller frees them. */
static double *sample(Setup setup, double first_s, size_t count)
{
    double *samples = g_new(double, count);
    for (size_t j = 0; j < count; j++)
        samples[j] = tone_at(setup, first_s + (double)j / setup.rate_hz);
    return samples;
}

static PvGraph *add_curve(PvChart *chart, PvGraphKind kind, PvInk ink, const char *name)
{
    PvGraph *graph = pv_chart_add(chart, pv_style(kind, ink, name), CURVE_POINTS + 1);
    for (size_t i = 0; i < graph->count; i++)
        graph->x[i] = 1000 * SPAN_S * (double)i / CURVE_POINTS;
    return graph;
}

static size_t samples_in_view(Setup setup)
{
    return (size_t)(SPAN_S * setup.rate_hz) + 1;
}

static PvChart *add_tone_chart(PvPage *page, Setup setup)
{
    PvChart *chart = pv_page_add_chart(page, _("Time (ms)"), pv_linear(0, 1000 * SPAN_S),
                                       _("Amplitude"), pv_linear(-1.4, 1.4));
    const PvGraph *tone = add_curve(chart, PV_GRAPH_LINE, PV_INK_MUTED, _("Tone"));
    for (size_t i = 0; i < tone->count; i++)
        tone->y[i] = tone_at(setup, tone->x[i] / 1000);
    return chart;
}

static void add_samples(PvChart *chart, Setup setup)
{
    g_autofree double *samples = sample(setup, 0, samples_in_view(setup));
    pv_chart_add_even(chart, pv_style(PV_GRAPH_STEMS, PV_INK_BLUE, _("Samples")), 0,
                      1000 / setup.rate_hz, (PvSamples){samples, samples_in_view(setup)});
}

/* A sampled tone obeys x[j−1] + x[j+1] = 2·cos(ω)·x[j]. This solves for ω by least squares. */
static double measured_hz(Setup setup)
{
    enum {
        COUNT = 256
    };
    g_autofree double *x = sample(setup, 0, COUNT);
    double cross = 0;
    double energy = 0;
    for (size_t j = 1; j + 1 < COUNT; j++) {
        cross += x[j] * (x[j - 1] + x[j + 1]);
        energy += 2 * x[j] * x[j];
    }
    return energy > 1e-12 ? acos(CLAMP(cross / energy, -1, 1)) * setup.rate_hz / (2 * G_PI)
                          : (double)NAN;
}

static PvPage *aliasing_page(const PvLessonState *state)
{
    const Setup setup = setup_of(state);
    const Setup alias = {alias_hz(setup.tone_hz, setup.rate_hz), setup.rate_hz, setup.phase};
    const double heard_hz = measured_hz(setup);
    PvPage *page = pv_page_new();
    pv_page_add_readout(page, _("Found in the samples"), heard_hz, 0, "Hz");
    pv_page_add_readout(page, _("Nyquist"), setup.rate_hz / 2, 0, "Hz");

    PvChart *time = add_tone_chart(page, setup);
    const PvGraph *slowest = add_curve(time, PV_GRAPH_DASHED, PV_INK_ORANGE, _("Slowest fit"));
    for (size_t i = 0; i < slowest->count; i++)
        slowest->y[i] = tone_at(alias, slowest->x[i] / 1000);
    add_samples(time, setup);

    PvChart *fold = pv_page_add_chart(page, _("Tone (Hz)"), pv_linear(0, HIGHEST_HZ),
                                      _("Found (Hz)"), pv_linear(0, 0.56 * setup.rate_hz));
    const PvGraph *theory =
        pv_chart_add(fold, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, _("Theory")),
                     (size_t)(2 * HIGHEST_HZ / setup.rate_hz) + 2);
    for (size_t i = 0; i < theory->count; i++) {
        theory->x[i] = (double)i * setup.rate_hz / 2;
        theory->y[i] = fabs(alias_hz(theory->x[i], setup.rate_hz));
    }
    pv_chart_add_points(fold, pv_style(PV_GRAPH_STEMS, PV_INK_BLUE, _("Measured")), &setup.tone_hz,
                        (PvSamples){&heard_hz, 1});
    fold->weight = 0.8;
    return page;
}

static double kernel(double samples_away, double reach)
{
    const double x = G_PI * samples_away;
    return fabs(samples_away) > reach ? 0 : x == 0 ? 1 : sin(x) / x;
}

static PvPage *sinc_page(const PvLessonState *state)
{
    const Setup setup = setup_of(state);
    const double reach = state->values[REACH];
    const size_t count = samples_in_view(setup) + 2 * (size_t)reach + 1;
    g_autofree double *samples = sample(setup, -reach / setup.rate_hz, count);
    PvPage *page = pv_page_new();
    PvChart *time = add_tone_chart(page, setup);
    for (size_t j = 0; j < samples_in_view(setup) && state->values[KERNELS] > 0; j++) {
        const PvGraph *one = add_curve(time, PV_GRAPH_LINE, PV_INK_FAINT, NULL);
        for (size_t i = 0; i < one->count; i++)
            one->y[i] = samples[j + (size_t)reach] *
                        kernel(one->x[i] / 1000 * setup.rate_hz - (double)j, reach);
    }

    PvChart *errors = pv_page_add_chart(page, time->x_title, time->x, _("Error"), pv_linear(-1, 1));
    const PvGraph *sum = add_curve(time, PV_GRAPH_LINE, PV_INK_ORANGE, _("Sum of sincs"));
    const PvGraph *error = add_curve(errors, PV_GRAPH_LINE, PV_INK_PURPLE, NULL);
    double worst = 0;
    for (size_t i = 0; i < sum->count; i++) {
        const double position = sum->x[i] / 1000 * setup.rate_hz + reach;
        for (size_t j = 0; j < count; j++)
            sum->y[i] += samples[j] * kernel(position - (double)j, reach);
        error->y[i] = sum->y[i] - tone_at(setup, sum->x[i] / 1000);
        worst = fmax(worst, fabs(error->y[i]));
    }
    add_samples(time, setup);
    errors->y = pv_linear(-1.2 * fmax(worst, 0.01), 1.2 * fmax(worst, 0.01));
    errors->weight = 0.7;
    pv_page_add_readout(page, _("Largest error"), 100 * worst, -3, "%");
    pv_page_add_readout(page, _("Samples in a cycle"), setup.rate_hz / setup.tone_hz, 2, "");
    return page;
}

enum {
    THE_TONE,
    ITS_SAMPLES,
    A_GLIDE
};

static PvLessonSound sound(const PvLessonState *state, size_t which)
{
    Setup setup = setup_of(state);
    const double seconds = which == A_GLIDE ? GLIDE_S : SOUND_S;
    setup.rate_hz = which == THE_TONE ? PV_LESSON_RATE_HZ : setup.rate_hz;
    const size_t count = (size_t)(seconds * setup.rate_hz);
    g_autofree double *samples = sample(setup, 0, count);
    for (size_t j = 0; j < count && which == A_GLIDE; j++)
        samples[j] = cos(G_PI * HIGHEST_HZ / GLIDE_S * pow((double)j / setup.rate_hz, 2));

    const size_t length = (size_t)(seconds * PV_LESSON_RATE_HZ);
    const PvLessonSound heard = {g_new(double, length), length, PV_LESSON_RATE_HZ};
    for (size_t j = 0; j < length; j++)
        heard.samples[j] = pv_sinc_interpolate((PvSamples){samples, count},
                                               (double)j * setup.rate_hz / PV_LESSON_RATE_HZ);
    return heard;
}

const PvLesson pv_lesson_sampling = {
    .name = "sampling",
    .title = N_("Sampling"),
    .controls =
        {
            [TONE] = {"tone_hz", N_("Tone (Hz)"), PV_CONTROL_SLIDER, .initial = 1300, 100,
                      HIGHEST_HZ, 10},
            [RATE] = {"rate_hz", N_("Sample rate (Hz)"), PV_CONTROL_SLIDER, .initial = 4000, 2000,
                      8000, 100},
            [PHASE] = {"phase_deg", N_("Phase (°)"), PV_CONTROL_SLIDER, .initial = 30, 0, 180, 5},
            [KERNELS] = {"kernels", N_("Show each sinc"), PV_CONTROL_SWITCH, .initial = 1},
            [REACH] = {"reach", N_("Samples to each side"), PV_CONTROL_POWER_OF_TWO, .initial = 16,
                       1, 256},
        },
    .parts =
        {
            {
                .title = N_("Aliasing"),
                .text =
                    N_("Tones that differ by a multiple of the sample rate have the same samples. "
                       "The samples can stand only for the slowest of them. So a tone above half "
                       "the rate, the Nyquist frequency, folds back to a lower one."),
                .task = N_("Raise the tone past Nyquist, and listen to its samples. Then set it to "
                           "Nyquist exactly, and turn the phase to 90°."),
                .controls = PV_USES(TONE) | PV_USES(RATE) | PV_USES(PHASE),
                .page = aliasing_page,
                .sounds = {N_("Tone"), N_("Samples"), N_("Glide")},
                .sound = sound,
            },
            {
                .title = N_("Reconstruction"),
                .text = N_("Put a sinc, sin(πt)/πt, on each sample, and add them up. Each sinc is "
                           "zero at every other sample, so the sum passes through them all. Below "
                           "Nyquist it also gives the tone between them, and errs only because the "
                           "sum is cut short."),
                .task = N_("Take more samples to each side, and watch the error fall. Does that "
                           "still help above Nyquist?"),
                .controls = PV_USES(TONE) | PV_USES(RATE) | PV_USES(REACH) | PV_USES(KERNELS),
                .page = sinc_page,
                .sounds = {N_("Tone"), N_("Samples")},
                .sound = sound,
            },
        },
};
