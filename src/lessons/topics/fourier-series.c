/* A periodic wave as a sum of harmonics, and what that sum does at jumps, ends and samples. */
#include "audio/noise.h"
#include "fit/fourier.h"
#include "lessons/series-pages.h"

#define INPUT_FRAMES 8192
#define SOUND_PERIOD ((size_t)256) /* in samples, so 187.5 Hz */
#define SOUND_CYCLES 280
#define SOUND_OVERSAMPLING 32

enum {
    WAVE,
    DEGREE,
    JUMPING_WAVE,
    HIGH_DEGREE,
    SAMPLES,
    FIT_DEGREE,
    NOISE
};

static PvCycleShape shape_of(const PvLessonState *state)
{
    return (PvCycleShape)state->values[WAVE];
}

/* False if the live input has no pitch. */
static bool find_wave(const PvLessonState *state, PvCycle *wave)
{
    if (state->input.count > 0)
        return pv_cycle_from_sound(state->input, wave);
    *wave = pv_cycle_make(shape_of(state), state);
    return true;
}

static PvPage *partial_sum_page(const PvLessonState *state)
{
    PvCycle wave;
    const bool found = find_wave(state, &wave);
    PvPage *page = pv_partial_sum_page(&wave, pv_lesson_count(state, DEGREE));
    PvChart *chart = page->charts->pdata[0];
    chart->editable = chart->editable && state->input.count == 0;
    chart->remark = found ? NULL : g_strdup(_("Sing or play a steady note."));
    return page;
}

static unsigned idle_when_live(const PvLessonState *state)
{
    return state->input.count > 0 ? PV_USES(WAVE) : 0;
}

static PvPage *overshoot_page(const PvLessonState *state)
{
    const PvCycle wave = {.shape = state->values[JUMPING_WAVE] > 0 ? PV_CYCLE_SAWTOOTH
                                                                   : PV_CYCLE_SQUARE};
    return pv_overshoot_page(&wave, pv_lesson_count(state, HIGH_DEGREE));
}

static PvPage *half_range_page(const PvLessonState *state)
{
    const PvCycle wave = pv_cycle_make(shape_of(state), state);
    return pv_half_range_page(&wave, pv_lesson_count(state, DEGREE));
}

static PvPage *interpolation_page(const PvLessonState *state)
{
    const PvCycle wave = pv_cycle_make(shape_of(state), state);
    const size_t count = pv_lesson_count(state, SAMPLES);
    g_autofree double *samples = pv_cycle_sample(&wave, count);
    g_autoptr(PvNoise) noise = pv_noise_new(state->seed, PV_LESSON_RATE_HZ);
    for (size_t j = 0; j < count; j++)
        samples[j] += state->values[NOISE] * pv_noise_white(noise);
    return pv_interpolation_page(&wave, (PvSamples){samples, count},
                                 pv_lesson_count(state, FIT_DEGREE));
}

static void draw_period(PvLessonState *state, const PvChartEdit *edit)
{
    pv_cycle_draw(state, edit->kind, (PvPoint){edit->at.x / (2 * G_PI), edit->at.y});
}

/* Drawing on the mirror image draws the wave. The first chart's image is upside down. */
static void draw_half_range(PvLessonState *state, const PvChartEdit *edit)
{
    const bool inverted = edit->chart == 0 && edit->at.x < 0;
    pv_cycle_draw(state, edit->kind,
                  (PvPoint){fabs(edit->at.x) / G_PI, inverted ? -edit->at.y : edit->at.y});
}

enum {
    THE_SUM,
    THE_WAVE
};

/* The wave itself is heard as all its harmonics below Nyquist. */
static PvLessonSound sound(const PvLessonState *state, size_t which)
{
    const size_t count = SOUND_PERIOD * SOUND_OVERSAMPLING;
    PvCycle wave;
    find_wave(state, &wave);
    g_autofree double *samples = pv_cycle_sample(&wave, count);
    g_autofree double *sum = g_new(double, count);
    g_autoptr(PvFourierFitter) fitter = pv_fourier_fitter_new(count);
    const PvSeries series = pv_fourier_fit(
        fitter, samples, which == THE_SUM ? pv_lesson_count(state, DEGREE) : SOUND_PERIOD / 2 - 1,
        sum);

    const size_t length = SOUND_CYCLES * SOUND_PERIOD;
    const PvLessonSound heard = {g_new(double, length), length, PV_LESSON_RATE_HZ};
    for (size_t j = 0; j < length; j++)
        heard.samples[j] = sum[j % SOUND_PERIOD * SOUND_OVERSAMPLING] - series.a[0] / 2;
    return heard;
}

static const char *const shapes[] = {N_("Sawtooth"), N_("Square"), N_("Triangle"), N_("Drawn"),
                                     NULL};
static const char *const jumping_shapes[] = {N_("Square"), N_("Sawtooth"), NULL};

const PvLesson pv_lesson_fourier_series = {
    .name = "fourier-series",
    .title = N_("Fourier series"),
    .controls =
        {
            [WAVE] = {"wave", N_("Wave"), PV_CONTROL_CHOICE, .initial = PV_CYCLE_SAWTOOTH,
                      .choices = shapes},
            [DEGREE] = {"degree", N_("Highest harmonic"), PV_CONTROL_SLIDER, .initial = 7, 0,
                        PV_SERIES_DEGREE_MAX, 1},
            [JUMPING_WAVE] = {"jumping_wave", N_("Wave"), PV_CONTROL_CHOICE, .initial = 0,
                              .choices = jumping_shapes},
            [HIGH_DEGREE] = {"high_degree", N_("Highest harmonic"), PV_CONTROL_LOG_SLIDER,
                             .initial = 25, 3, 500, 1},
            [SAMPLES] = {"samples", N_("Samples"), PV_CONTROL_SLIDER, .initial = 16, 4, 64, 1},
            [FIT_DEGREE] = {"fit_degree", N_("Highest harmonic"), PV_CONTROL_SLIDER, .initial = 3,
                            0, 32, 1},
            [NOISE] = {"noise", N_("Noise (RMS)"), PV_CONTROL_SLIDER, .initial = 0.03, 0, 0.1,
                       0.01},
        },
    .parts =
        {
            {
                .title = N_("Partial sums"),
                .text = N_(
                    "A repeating wave is its mean plus harmonics: sinusoids that fit k = 1, 2, 3… "
                    "times into its period. No added harmonic makes the error larger. Their "
                    "amplitudes fall as 1/k if the wave jumps, and as 1/k² if it only has "
                    "corners."),
                .task = N_("Add harmonics, and listen. Then choose the drawn wave, and drag across "
                           "the upper plot to make it your own."),
                .controls = PV_USES(WAVE) | PV_USES(DEGREE),
                .page = partial_sum_page,
                .idle_controls = idle_when_live,
                .input_frames = INPUT_FRAMES,
                .sounds = {N_("Sum"), N_("Wave")},
                .sound = sound,
                .edit = draw_period,
            },
            {
                .title = N_("Overshoot"),
                .text = N_(
                    /* xgettext: no-c-format */
                    "At a jump, the series converges to the midpoint. Beside it, every partial sum "
                    "overshoots. More harmonics squeeze the ripple towards the jump, but its "
                    "height tends to 8.949% of the jump: the Gibbs phenomenon."),
                .task =
                    N_("Go up to 500 harmonics, and zoom in on the peak. Does the sawtooth have "
                       "another limit?"),
                .controls = PV_USES(JUMPING_WAVE) | PV_USES(HIGH_DEGREE),
                .page = overshoot_page,
            },
            {
                .title = N_("Sine or cosine"),
                .text = N_(
                    "A wave that is given only from 0 to π can be built from sines alone, or from "
                    "cosines alone. The sine transform continues it upside down, which makes a "
                    "jump at any end that is not zero. The cosine transform mirrors it, which "
                    "makes at worst a corner, so its terms often fall faster."),
                .task = N_("Choose the triangle, whose ends are zero: now the sines keep up. Then "
                           "choose the drawn wave, and drag one end upwards."),
                .controls = PV_USES(WAVE) | PV_USES(DEGREE),
                .page = half_range_page,
                .edit = draw_half_range,
            },
            {
                .title = N_("Interpolation"),
                .text =
                    N_("On evenly spaced samples, a partial sum is the least-squares fit: no other "
                       "sum of those harmonics leaves smaller residuals. Each harmonic brings two "
                       "coefficients. Once there are as many as samples, the fit passes through "
                       "every sample, noise and all."),
                .task =
                    N_("Raise the highest harmonic to half the number of samples. Is the fit then "
                       "right between them?"),
                .controls = PV_USES(WAVE) | PV_USES(SAMPLES) | PV_USES(FIT_DEGREE) | PV_USES(NOISE),
                .page = interpolation_page,
                .again = N_("New Noise"),
                .edit = draw_period,
            },
        },
};
