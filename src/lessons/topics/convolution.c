/* Convolution by transforms, undoing one, and correlation. */
#include "lessons/convolution-parts.h"
#include "lessons/filter-charts.h"

static PvScene *muffled_scene(const PvLessonState *state)
{
    return pv_scene_new(state,
                        (PvSceneSettings){.noise_db = state->values[PV_CONVOLUTION_FAINT_NOISE],
                                          .cutoff_hz = state->values[PV_CONVOLUTION_CUTOFF]});
}

static PvPage *deconvolution_page(const PvLessonState *state)
{
    g_autoptr(PvScene) scene = muffled_scene(state);
    g_autofree double complex *gain = pv_scene_inverse(scene, state->values[PV_CONVOLUTION_LIMIT]);
    g_autofree double *divided = pv_scene_filter(scene, gain);
    PvPage *page = pv_scene_page_new((PvSamples){scene->clean, scene->count});
    pv_page_add_readout(page, _("Error"), pv_scene_error_db(scene, pv_scene_error(scene, divided)),
                        1, "dB");
    pv_page_add_readout(page, _("Theory"),
                        pv_scene_error_db(scene, pv_scene_expected_error(scene, gain)), 1, "dB");

    g_autofree double *clean = pv_scene_bands(scene, scene->original);
    g_autofree double *recorded = pv_scene_bands(scene, scene->recorded);
    g_autofree double complex *bins =
        pv_scene_transform(scene, (PvSamples){divided, scene->count}, 0);
    g_autofree double *result = pv_scene_bands(scene, bins);
    g_autofree double *raised = pv_scene_gain_bands(scene, gain);
    for (size_t b = 0; b < scene->band_count; b++)
        raised[b] *= scene->noise_bands[b];

    PvChart *chart =
        pv_scene_add_frequency_chart(page, scene, _("Power (dB)"), pv_linear(-120, -10));
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_LINE, PV_INK_MUTED, _("Clean")), clean);
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_LINE, PV_INK_GREEN, _("Muffled")), recorded);
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_LINE, PV_INK_ORANGE, _("Divided")), result);
    pv_scene_add_power(chart, scene, pv_style(PV_GRAPH_DASHED, PV_INK_TEXT, _("Raised noise")),
                       raised);
    pv_scene_add_waves(page, scene, &(PvSceneWave){_("Divided"), PV_INK_ORANGE, divided}, 1);
    return page;
}

enum {
    CLEAN,
    MUFFLED,
    DIVIDED
};

static PvLessonSound deconvolution_sound(const PvLessonState *state, size_t which)
{
    if (which == CLEAN)
        return pv_scene_source(state);
    g_autoptr(PvScene) scene = muffled_scene(state);
    g_autofree double complex *gain =
        which == DIVIDED ? pv_scene_inverse(scene, state->values[PV_CONVOLUTION_LIMIT]) : NULL;
    return pv_scene_sound(scene, pv_scene_filter(scene, gain));
}

static unsigned idle_in_echo(const PvLessonState *state)
{
    return state->input.count > 0 ? PV_USES(PV_CONVOLUTION_PULSE) : 0;
}

static const char *const pulses[] = {N_("Chirp"), N_("Noise"), N_("Tone"), NULL};

const PvLesson pv_lesson_convolution = {
    .name = "convolution",
    .title = N_("Convolution and correlation"),
    .controls =
        {
            [PV_CONVOLUTION_TAPS] = {"taps", N_("Response (samples)"), PV_CONTROL_SLIDER,
                                     .initial = 10, 1, PV_WRAP_TAPS_MAX, 1},
            [PV_CONVOLUTION_PADDING] = {"padding", N_("Zeros added"), PV_CONTROL_SLIDER,
                                        .initial = 3, 0, PV_WRAP_TAPS_MAX, 1},
            [PV_CONVOLUTION_BLOCK] = {"block", N_("Block (samples)"), PV_CONTROL_POWER_OF_TWO,
                                      .initial = 128, 32, 256},
            [PV_CONVOLUTION_SMOOTHING] = {"smoothing", N_("Response (samples)"), PV_CONTROL_SLIDER,
                                          .initial = 40, 1, 100, 1},
            [PV_CONVOLUTION_TAILS] = {"tails", N_("Add the tails"), PV_CONTROL_SWITCH,
                                      .initial = 1},
            [PV_CONVOLUTION_CUTOFF] = PV_SCENE_CUTOFF_CONTROL,
            [PV_CONVOLUTION_FAINT_NOISE] = PV_SCENE_FAINT_NOISE_CONTROL,
            [PV_CONVOLUTION_LIMIT] = {"limit_db", N_("Largest boost (dB)"), PV_CONTROL_SLIDER,
                                      .initial = 100, 0, 100, 1},
            [PV_CONVOLUTION_PULSE] = {"pulse", N_("Pulse"), PV_CONTROL_CHOICE, .choices = pulses},
            [PV_CONVOLUTION_PULSE_LENGTH] = {"pulse_ms", N_("Pulse length (ms)"),
                                             PV_CONTROL_LOG_SLIDER, .initial = 200, 5, 300, 1},
            [PV_CONVOLUTION_DELAY] = {"delay_ms", N_("Delay (ms)"), PV_CONTROL_SLIDER,
                                      .initial = 430, 0, 600, 1},
            [PV_CONVOLUTION_NOISE] = {"noise_db", N_("Noise over echo (dB)"), PV_CONTROL_SLIDER,
                                      .initial = 12, -10, 30, 1},
        },
    .parts =
        {
            {
                .title = N_("Wrap-around"),
                .text = N_("Convolution puts a copy of the response on every sample of the signal, "
                           "and adds the copies. Multiplying the two transforms does the same, but "
                           "on a circle. What runs past the end comes back at the start, unless "
                           "added zeros give it room."),
                .task = N_("Listen for the echoes that come before their cause. How many zeros "
                           "does a response of 10 samples need?"),
                .controls = PV_USES(PV_CONVOLUTION_TAPS) | PV_USES(PV_CONVOLUTION_PADDING),
                .page = pv_wrap_page,
                .sounds = {N_("Signal"), N_("Direct"), N_("FFT")},
                .sound = pv_wrap_sound,
            },
            {
                .title = N_("Overlap-add"),
                .text =
                    N_("A long signal is cut into blocks, and each is padded and convolved alone. "
                       "Each result has a tail that reaches into the next block. Convolution is "
                       "linear, so adding the overlaps gives the direct sum, to rounding."),
                .task = N_("Leave out the tails, and listen: every joint clicks. Halve the block, "
                           "and the buzz rises an octave."),
                .controls = PV_USES(PV_CONVOLUTION_BLOCK) | PV_USES(PV_CONVOLUTION_SMOOTHING) |
                            PV_USES(PV_CONVOLUTION_TAILS),
                .page = pv_overlap_add_page,
                .input_frames = PV_SCENE_INPUT_FRAMES,
                .sounds = {N_("Signal"), N_("Joined")},
                .sound = pv_overlap_add_sound,
            },
            {
                .title = N_("Deconvolution"),
                .text = N_("Muffling multiplies the spectrum by a response, so dividing by that "
                           "response should undo it. But noise that came afterwards is divided "
                           "too. Where the response is weak, noise too faint to notice grows to "
                           "drown the sound. Noise and error are in dB against the clean sound."),
                .task = N_("Lower the noise until division works. Then bring it back, and find the "
                           "limit on the boost that gives the least error."),
                .controls = PV_USES(PV_CONVOLUTION_CUTOFF) | PV_USES(PV_CONVOLUTION_FAINT_NOISE) |
                            PV_USES(PV_CONVOLUTION_LIMIT),
                .page = deconvolution_page,
                .again = N_("New Noise"),
                .input_frames = PV_SCENE_INPUT_FRAMES,
                .sounds = {N_("Clean"), N_("Muffled"), N_("Divided")},
                .sound = deconvolution_sound,
            },
            {
                .title = N_("Echo"),
                .text = N_("Correlation slides a known pulse along a record, and sums their "
                           "products at each lag. It is convolution with the pulse reversed. At "
                           "the echo’s delay the products all add up, while those of the noise "
                           "mostly cancel. A pulse twice as long gains 3 dB."),
                .task = N_("Shorten the pulse until the echo is lost. Then send a long tone: why "
                           "is its delay less sure than a chirp’s?"),
                .controls = PV_USES(PV_CONVOLUTION_PULSE) | PV_USES(PV_CONVOLUTION_PULSE_LENGTH) |
                            PV_USES(PV_CONVOLUTION_DELAY) | PV_USES(PV_CONVOLUTION_NOISE),
                .page = pv_echo_page,
                .idle_controls = idle_in_echo,
                .again = N_("New Noise"),
                .input_frames = PV_SCENE_INPUT_FRAMES,
                .sounds = {N_("Pulse"), N_("Record"), N_("Result")},
                .sound = pv_echo_sound,
            },
        },
};
