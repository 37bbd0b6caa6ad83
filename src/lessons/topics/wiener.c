/* The gain Φ = |S|² / (|S|² + |N|²) gives the least error, and makes deconvolution safe. */
#include "lessons/filter-charts.h"
#include "lessons/wiener-ideal.h"
#include "lessons/wiener-practice.h"

#define MISJUDGED_STEP_DB 3
#define UNLIMITED_DB 300.0

enum {
    NOISE,
    COLOUR,
    MISJUDGED,
    CUTOFF,
    FAINT_NOISE,
    MODE,
    PAUSES
};

static PvSceneSettings noise_settings(const PvLessonState *state)
{
    return (PvSceneSettings){.noise_db = state->values[NOISE], .pink = state->values[COLOUR] > 0};
}

static PvScene *noisy_scene(const PvLessonState *state)
{
    return pv_scene_new(state, noise_settings(state));
}

static PvScene *practice_scene(const PvLessonState *state)
{
    PvSceneSettings settings = noise_settings(state);
    settings.pauses = state->values[PAUSES] > 0;
    return pv_scene_new(state, settings);
}

static PvScene *muffled_scene(const PvLessonState *state)
{
    return pv_scene_new(state, (PvSceneSettings){.noise_db = state->values[FAINT_NOISE],
                                                 .cutoff_hz = state->values[CUTOFF]});
}

static double error_db(const PvScene *scene, const double *estimate)
{
    return pv_scene_error_db(scene, pv_scene_error(scene, estimate));
}

static void add_theory_readout(PvPage *page, const PvScene *scene, const double complex *gain)
{
    pv_page_add_readout(page, _("Theory"),
                        pv_scene_error_db(scene, pv_scene_expected_error(scene, gain)), 1, "dB");
}

static PvPage *filter_page(const PvLessonState *state)
{
    g_autoptr(PvScene) scene = noisy_scene(state);
    g_autofree double complex *gain = pv_ideal_gain(scene, 0);
    g_autofree double *noisy = pv_scene_filter(scene, NULL);
    g_autofree double *filtered = pv_scene_filter(scene, gain);
    PvPage *page = pv_scene_page_new((PvSamples){scene->clean, scene->count});
    pv_page_add_readout(page, _("Error before"), error_db(scene, noisy), 1, "dB");
    pv_page_add_readout(page, _("Error after"), error_db(scene, filtered), 1, "dB");
    add_theory_readout(page, scene, gain);

    g_autofree double *recorded = pv_scene_bands(scene, scene->recorded);
    PvChart *chart =
        pv_scene_add_frequency_chart(page, scene, _("Power (dB)"), pv_linear(-90, -10));
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_LINE, PV_INK_MUTED, _("Noisy")), recorded);
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Signal S")),
                       scene->signal_bands);
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, _("Noise N")),
                       scene->noise_bands);

    PvChart *gains = pv_scene_add_frequency_chart(page, scene, _("Gain Φ"), pv_linear(-0.05, 1.05));
    const PvGraph *graph =
        pv_scene_add_bands(gains, scene, pv_style(PV_GRAPH_LINE, PV_INK_GREEN, NULL));
    for (size_t b = 0; b < graph->count; b++)
        graph->y[b] = pv_ideal_phi(scene, b, 1);
    gains->weight = 0.7;
    return page;
}

static PvPage *optimum_page(const PvLessonState *state)
{
    g_autoptr(PvScene) scene = noisy_scene(state);
    PvPage *page = pv_scene_page_new((PvSamples){scene->clean, scene->count});
    const double noise_db = state->values[NOISE];
    PvChart *chart =
        pv_page_add_chart(page, _("Noise misjudged by (dB)"),
                          pv_linear(-PV_MISJUDGED_MOST_DB - 1, PV_MISJUDGED_MOST_DB + 1),
                          _("Error (dB)"), pv_linear(noise_db - 24, noise_db + 8));
    const PvGraph *measured =
        pv_chart_add(chart, pv_style(PV_GRAPH_POINTS, PV_INK_BLUE, _("Measured")),
                     2 * PV_MISJUDGED_MOST_DB / MISJUDGED_STEP_DB + 1);
    for (size_t i = 0; i < measured->count; i++) {
        measured->x[i] = (double)i * MISJUDGED_STEP_DB - PV_MISJUDGED_MOST_DB;
        g_autofree double *estimate = pv_ideal_estimate(scene, measured->x[i]);
        measured->y[i] = error_db(scene, estimate);
    }
    pv_ideal_add_errors(chart, scene);

    g_autofree double *noisy = pv_scene_filter(scene, NULL);
    g_autofree double *filtered = pv_ideal_estimate(scene, state->values[MISJUDGED]);
    const double chosen_db = error_db(scene, filtered);
    pv_chart_add_rule(chart, pv_style(PV_GRAPH_PATH, PV_INK_ORANGE, NULL), PV_AXIS_X,
                      state->values[MISJUDGED]);
    pv_chart_add_points(chart, pv_style(PV_GRAPH_POINTS, PV_INK_ORANGE, NULL),
                        &state->values[MISJUDGED], (PvSamples){&chosen_db, 1});
    pv_page_add_readout(page, _("Error"), chosen_db, 1, "dB");
    pv_page_add_readout(page, _("At the optimum"), measured->y[measured->count / 2], 1, "dB");
    const PvSceneWave waves[] = {{_("Noisy"), PV_INK_FAINT, noisy},
                                 {_("Filtered"), PV_INK_ORANGE, filtered}};
    pv_scene_add_waves(page, scene, waves, G_N_ELEMENTS(waves));
    return page;
}

static PvPage *rescue_page(const PvLessonState *state)
{
    g_autoptr(PvScene) scene = muffled_scene(state);
    g_autofree double complex *inverse = pv_scene_inverse(scene, UNLIMITED_DB);
    g_autofree double complex *gain = pv_ideal_gain(scene, 0);
    g_autofree double *divided = pv_scene_filter(scene, inverse);
    g_autofree double *rescued = pv_scene_filter(scene, gain);
    PvPage *page = pv_scene_page_new((PvSamples){scene->clean, scene->count});
    pv_page_add_readout(page, _("Error with 1/R"), error_db(scene, divided), 1, "dB");
    pv_page_add_readout(page, _("Error with Φ/R"), error_db(scene, rescued), 1, "dB");
    add_theory_readout(page, scene, gain);

    g_autofree double *response = pv_scene_gain_bands(scene, scene->response);
    g_autofree double *plain = pv_scene_gain_bands(scene, inverse);
    g_autofree double *careful = pv_scene_gain_bands(scene, gain);
    PvChart *chart = pv_scene_add_frequency_chart(page, scene, _("Gain (dB)"), pv_linear(-70, 70));
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_LINE, PV_INK_GREEN, _("Response R")),
                       response);
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, "Φ/R"), careful);
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_DASHED, PV_INK_ORANGE, "1/R"), plain);
    const PvSceneWave waves[] = {{_("Divided"), PV_INK_ORANGE, divided},
                                 {_("Rescued"), PV_INK_BLUE, rescued}};
    pv_scene_add_waves(page, scene, waves, G_N_ELEMENTS(waves));
    return page;
}

static PvDenoiserSettings denoiser_settings(const PvLessonState *state)
{
    return (PvDenoiserSettings){.mode = state->values[MODE] > 0 ? PV_WIENER_ADAPTIVE
                                                                : PV_WIENER_STATIONARY,
                                .limit_db = PV_REDUCTION_DEFAULT_DB};
}

static PvPage *practice_page(const PvLessonState *state)
{
    g_autoptr(PvScene) scene = practice_scene(state);
    const PvDenoiserSettings settings = denoiser_settings(state);
    return pv_wiener_practice_page(scene, &settings);
}

enum {
    CLEAN,
    NOISY,
    FILTERED
};

static PvLessonSound misjudged_sound(const PvLessonState *state, size_t which, double misjudged_db)
{
    if (which == CLEAN)
        return pv_scene_source(state);
    g_autoptr(PvScene) scene = noisy_scene(state);
    return pv_scene_sound(scene, which == NOISY ? pv_scene_filter(scene, NULL)
                                                : pv_ideal_estimate(scene, misjudged_db));
}

static PvLessonSound filter_sound(const PvLessonState *state, size_t which)
{
    return misjudged_sound(state, which, 0);
}

static PvLessonSound optimum_sound(const PvLessonState *state, size_t which)
{
    return misjudged_sound(state, which, state->values[MISJUDGED]);
}

static PvLessonSound practice_sound(const PvLessonState *state, size_t which)
{
    g_autoptr(PvScene) scene = practice_scene(state);
    if (which == CLEAN)
        return pv_scene_sound(scene, g_steal_pointer(&scene->clean));
    if (which == NOISY)
        return pv_scene_sound(scene, pv_scene_filter(scene, NULL));
    const PvDenoiserSettings settings = denoiser_settings(state);
    return pv_wiener_practice_sound(scene, &settings);
}

enum {
    MUFFLED,
    DIVIDED,
    RESCUED
};

static PvLessonSound rescue_sound(const PvLessonState *state, size_t which)
{
    g_autoptr(PvScene) scene = muffled_scene(state);
    g_autofree double complex *gain = which == RESCUED   ? pv_ideal_gain(scene, 0)
                                      : which == DIVIDED ? pv_scene_inverse(scene, UNLIMITED_DB)
                                                         : NULL;
    return pv_scene_sound(scene, pv_scene_filter(scene, gain));
}

static const char *const colours[] = {N_("White"), N_("Pink"), NULL};
static const char *const modes[] = {N_("Stationary"), N_("Adaptive"), NULL};

const PvLesson pv_lesson_wiener = {
    .name = "wiener",
    .title = N_("The Wiener filter"),
    .controls =
        {
            [NOISE] = {"noise_db", N_("Noise (dB)"), PV_CONTROL_SLIDER, .initial = -6, -30, 10, 1},
            [COLOUR] = {"colour", N_("Kind of noise"), PV_CONTROL_CHOICE, .choices = colours},
            [MISJUDGED] = {"misjudged_db", N_("Noise misjudged by (dB)"), PV_CONTROL_SLIDER,
                           .initial = 0, -PV_MISJUDGED_MOST_DB, PV_MISJUDGED_MOST_DB, 1},
            [CUTOFF] = PV_SCENE_CUTOFF_CONTROL,
            [FAINT_NOISE] = PV_SCENE_FAINT_NOISE_CONTROL,
            [MODE] = {"mode", N_("Mode"), PV_CONTROL_CHOICE, .initial = 1, .choices = modes},
            [PAUSES] = {"pauses", N_("Pauses"), PV_CONTROL_SWITCH, .initial = 1},
        },
    .parts =
        {
            {
                .title = N_("The filter"),
                .text = N_("At each frequency a record holds some signal S and some noise N. The "
                           "Wiener filter keeps the signal’s share of the power, Φ = |S|² / (|S|² "
                           "+ |N|²). That is near 1 where the signal stands out, and ½ where the "
                           "two are equal. Noise and error are in dB against the clean sound."),
                .task = N_("Raise the noise, and hear the filter give up the overtones. Why is "
                           "pink noise harder to remove?"),
                .controls = PV_USES(NOISE) | PV_USES(COLOUR),
                .page = filter_page,
                .again = N_("New Noise"),
                .input_frames = PV_SCENE_INPUT_FRAMES,
                .sounds = {N_("Clean"), N_("Noisy"), N_("Filtered")},
                .sound = filter_sound,
            },
            {
                .title = N_("Optimum"),
                .text = N_("Tell the filter that the noise is weaker than it is, and noise gets "
                           "through. Tell it that the noise is stronger, and signal is lost. The "
                           "sum of the two errors is least at the truth. The minimum is flat, so a "
                           "rough guess does nearly as well."),
                .task = N_("Misjudge the noise by 3 dB each way: the error hardly moves. Then "
                           "listen at both ends."),
                .controls = PV_USES(NOISE) | PV_USES(COLOUR) | PV_USES(MISJUDGED),
                .page = optimum_page,
                .again = N_("New Noise"),
                .input_frames = PV_SCENE_INPUT_FRAMES,
                .sounds = {N_("Clean"), N_("Noisy"), N_("Filtered")},
                .sound = optimum_sound,
            },
            {
                .title = N_("Rescue"),
                .text = N_("This is the deconvolution that failed in the last lesson: dividing by "
                           "the response R raises the noise. Multiply by the Wiener gain Φ as "
                           "well. Then Φ/R follows 1/R where the signal came through, and falls "
                           "away where only noise is left."),
                .task = N_("Listen to all three. Then lower the noise, and watch Φ/R follow 1/R "
                           "further up."),
                .controls = PV_USES(CUTOFF) | PV_USES(FAINT_NOISE),
                .page = rescue_page,
                .again = N_("New Noise"),
                .input_frames = PV_SCENE_INPUT_FRAMES,
                .sounds = {N_("Muffled"), N_("Divided"), N_("Rescued")},
                .sound = rescue_sound,
            },
            {
                .title = N_("In practice"),
                .text = N_("So far the filter knew the clean spectrum. Parseval’s noise reduction "
                           "has only the record: it takes the floor under the peaks for noise, and "
                           "the rest for signal. The stationary mode uses one gain throughout. The "
                           "adaptive mode finds a new one as the notes come and go."),
                .task = N_("Listen to the pauses in each mode. Is the adaptive mode still ahead "
                           "without them?"),
                .controls = PV_USES(NOISE) | PV_USES(COLOUR) | PV_USES(MODE) | PV_USES(PAUSES),
                .page = practice_page,
                .again = N_("New Noise"),
                .input_frames = PV_SCENE_INPUT_FRAMES,
                .sounds = {N_("Clean"), N_("Noisy"), N_("Filtered")},
                .sound = practice_sound,
            },
        },
};
