#include "audio/player-buffer.h"
#include "measurements/listening/analyzer.h"
#include "measurements/listening/mixer.h"
#include "measurements/waveform/analyzer.h"
#include "measurements/waveform/scope.h"
#include "support/check.h"
#include "support/signals.h"

#include <sys/mman.h>
#include <unistd.h>

/* A click is a jump in the slope. A tone of amplitude A bends by at most Aω². */
static double sharpest_bend(const double *samples, size_t count)
{
    double sharpest = 0;
    for (size_t j = 2; j < count; j++)
        sharpest = fmax(sharpest, fabs(samples[j] - 2 * samples[j - 1] + samples[j - 2]));
    return sharpest;
}

static double amplitude_of(const double *samples, size_t count)
{
    return sqrt(2 * pv_samples_energy((PvSamples){samples, count}) / (double)count);
}

static void test_switching_what_is_heard_never_clicks(void)
{
    enum {
        BLOCK = 512,
        STAY = 20 * BLOCK
    };
    /* The fit's span holds whole periods, so that its first term is exactly the fundamental. */
    static const PvListening order[] = {PV_LISTEN_INPUT, PV_LISTEN_REMOVED, PV_LISTEN_FIT,
                                        PV_LISTEN_FILTERED, PV_LISTEN_OFF};
    const double expected[] = {hypot(0.5, 0.1), 0.3, 0.2, hypot(0.2, 0.1), 0};
    g_autoptr(Signal) input = signal_tone(G_N_ELEMENTS(order) * STAY, 48000, 187.5, 0.5);
    g_autoptr(Signal) filtered = signal_tone(input->frames, 48000, 187.5, 0.2);
    g_autoptr(Signal) heard = signal_new(input->frames, 1, 48000);
    g_autoptr(Signal) left = signal_new(input->frames, 1, 48000);
    static const double silence[BLOCK];
    signal_add_tone(input, 0, 375, 0.1, 0);
    signal_add_tone(filtered, 0, 375, 0.1, 0);

    g_autoptr(PvControls) controls = pv_controls_new();
    g_autoptr(PvMixer) mixer = pv_mixer_new(48000);
    controls->degree = 1;
    for (size_t j = 0; j < input->frames; j += BLOCK) {
        controls->listening = order[j / STAY];
        const double *shown = filtered->samples + j;
        pv_mixer_process(mixer, controls,
                         &(PvHeard){{silence, input->samples + j}, {silence, shown}, shown, BLOCK},
                         (double *const[]){left->samples + j, heard->samples + j});
    }

    for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
        assert_near(amplitude_of(heard->samples + i * STAY + STAY / 2, STAY / 2), expected[i],
                    1e-6);
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
        assert_near(amplitude_of(left->samples + i * STAY + STAY / 2, STAY / 2),
                    order[i] == PV_LISTEN_FIT ? 0.2 : 0, 1e-6);
    g_assert_cmpfloat(sharpest_bend(heard->samples, heard->frames), <, 0.002);
    g_assert_true(pv_mixer_is_silent(mixer));
}

static void test_player_buffer_fades_over_gaps_and_floods(void)
{
    const int fd = memfd_create("ring", 0);
    g_autoptr(PvRing) ring = pv_ring_create(fd, 1, 48000);
    close(fd);
    PvPlayerBuffer buffer = pv_player_buffer_make(ring, 48000);
    g_autoptr(Signal) heard = signal_new(600UL * 480, 1, 48000);
    size_t written = 0;

    for (size_t step = 0; step < 600; step++) {
        /* The producer stalls, later bursts, and later overflows the ring. */
        const size_t due = step >= 100 && step < 130 ? 0
                           : step == 250             ? 30000
                           : step == 400             ? 60000
                                                     : 480;
        for (size_t j = 0; j < due; j++, written++)
            pv_ring_write(ring, &(float){(float)(0.5 * cos(2 * G_PI * (double)written / 240))}, 1);

        float stereo[480][2];
        pv_player_buffer_render(&buffer, &stereo[0][0], 480, 2);
        for (size_t j = 0; j < 480; j++)
            heard->samples[step * 480 + j] = stereo[j][1];
    }

    static const size_t steady[] = {50, 200, 350, 550};
    for (size_t i = 0; i < G_N_ELEMENTS(steady); i++)
        assert_near(amplitude_of(heard->samples + steady[i] * 480, 4800), 0.5, 1e-6);
    g_assert_cmpfloat(sharpest_bend(heard->samples, heard->frames), <, 0.003);
}

static PvAnalyzer *new_analyzer(bool filter, PvClip *response, PvControls *controls)
{
    const PvWelchSettings welch = pv_welch_settings_default();
    const PvFilterSetup setup = {.response = response};
    g_autoptr(PvLiveFilter) live =
        pv_live_filter_new(first_channel(), filter ? &setup : NULL, controls);
    return pv_waveform_analyzer_new(live, &welch);
}

static void start(PvAnalyzer *analyzer, const Signal *signal)
{
    static PvStreamInfo info = {.channels = 1, .clip_level = 1, .live = true};
    info.sample_rate_hz = signal->rate_hz;
    analyzer_start(analyzer, &info);
}

static void push(PvAnalyzer *analyzer, const Signal *signal, size_t from, size_t to)
{
    for (size_t j = from; j < to; j += 777)
        analyzer_push(analyzer,
                      (PvBlock){.samples = signal->samples + j, .frames = MIN(777, to - j)});
}

static PvResult *analyse(const Signal *signal, PvClip *response, double limit_db)
{
    g_autoptr(PvControls) controls = pv_controls_new();
    controls->limit_db = limit_db;
    PvAnalyzer *analyzer = new_analyzer(true, response, controls);
    start(analyzer, signal);
    push(analyzer, signal, 0, signal->frames);
    return analyzer_end(analyzer);
}

static void test_traces_are_aligned_to_the_sample(void)
{
    g_autoptr(Signal) noise = signal_noise(60000, 8000, 0.1, 1);
    g_autoptr(PvResult) result = analyse(noise, NULL, 0); /* so Φ = 1 */
    const PvWaveformResult *waves = pv_waveform_result(result);
    g_assert_cmpuint(waves->count, >=, 32000);
    for (size_t j = 0; j < waves->count; j++)
        assert_near(waves->filtered[j], waves->input[j], 1e-12);
    assert_near(waves->input[0], noise->samples[60000 - waves->latency - waves->count], 0);
}

static void test_a_filter_switched_on_has_heard_what_came_before(void)
{
    g_autoptr(Signal) noise = signal_noise(25000, 8000, 0.1, 1);
    g_autoptr(PvControls) controls = pv_controls_new();
    controls->limit_db = 40;
    PvAnalyzer *plain = new_analyzer(false, NULL, controls);
    PvAnalyzer *filter = new_analyzer(true, NULL, controls);
    start(plain, noise);
    push(plain, noise, 0, 24000);
    filter->class->inherit(filter, plain);

    pv_analyzer_free(plain);
    start(filter, noise);
    push(filter, noise, 24000, 25000);

    g_autoptr(PvResult) switched = analyzer_end(filter);
    g_autoptr(PvResult) throughout = analyse(noise, NULL, 40);
    const PvWaveformResult *a = pv_waveform_result(switched);
    const PvWaveformResult *b = pv_waveform_result(throughout);
    g_assert_cmpmem(a->filtered, a->count * sizeof(double), b->filtered, b->count * sizeof(double));
}

/* The listener comes first, and leaves early. */
static void test_a_shared_filter_takes_each_block_once(void)
{
    g_autoptr(Signal) noise = signal_noise(25000, 8000, 0.1, 1);
    g_autoptr(PvControls) controls = pv_controls_new();
    controls->limit_db = 40;
    const PvWelchSettings welch = pv_welch_settings_default();
    g_autoptr(PvLiveFilter) filter =
        pv_live_filter_new(first_channel(), &(PvFilterSetup){0}, controls);
    PvAnalyzer *listener = pv_listening_analyzer_new(filter, controls);
    PvAnalyzer *waveform = pv_waveform_analyzer_new(filter, &welch);
    start(listener, noise);
    start(waveform, noise);
    for (size_t at = 0; at < 20000; at += 500) {
        push(listener, noise, at, at + 500);
        push(waveform, noise, at, at + 500);
    }
    pv_analyzer_free(listener);
    push(waveform, noise, 20000, 25000);

    g_autoptr(PvResult) shared = analyzer_end(waveform);
    g_autoptr(PvResult) alone = analyse(noise, NULL, 40);
    const PvWaveformResult *a = pv_waveform_result(shared);
    const PvWaveformResult *b = pv_waveform_result(alone);
    g_assert_cmpmem(a->filtered, a->count * sizeof(double), b->filtered, b->count * sizeof(double));
    const size_t bytes = b->filtered_spectrum->bin_count * sizeof(double);
    g_assert_cmpmem(a->filtered_spectrum->power, bytes, b->filtered_spectrum->power, bytes);
}

static void test_a_sketch_reaches_the_running_filter(void)
{
    g_autoptr(Signal) tone = signal_tone(32000, 8000, 440, 0.5);
    g_autoptr(PvControls) controls = pv_controls_new();
    controls->limit_db = 40;
    PvAnalyzer *analyzer = new_analyzer(true, NULL, controls);
    start(analyzer, tone);
    PvNoiseSketch sketches[3] = {0};
    pv_noise_sketch_draw(&sketches[1], (PvSketchPoint){300, 1}, (PvSketchPoint){600, 1});
    for (size_t i = 0; i < 3; i++) {
        pv_controls_write_sketch(controls, &sketches[i]);
        push(analyzer, tone, 8000 * i, 8000 * (i + 1));
    }

    g_autoptr(PvResult) result = analyzer_end(analyzer);
    for (size_t i = 0; i < 3; i++)
        assert_near(amplitude_of(pv_waveform_result(result)->filtered + 8000 * i + 4000, 2000),
                    i == 1 ? 0.005 : 0.5, 0.002);
}

static void test_response_is_taken_out_live(void)
{
    const PvSamples delay = {(const double[]){0, 0, 0, 0.5}, 4};
    g_autoptr(Signal) tone = signal_tone(60000, 8000, 333, 0.2);
    g_autoptr(PvClip) response =
        pv_clip_from_samples(delay, &(PvStreamInfo){.sample_rate_hz = 8000});
    g_autoptr(PvResult) result = analyse(tone, response, 0);
    const PvWaveformResult *waves = pv_waveform_result(result);
    for (size_t j = 0; j + 3 < waves->count; j++)
        assert_near(waves->filtered[j], 2 * waves->input[j + 3], 1e-4);
}

static void test_scope_triggers_and_fits_a_selection(void)
{
    g_autoptr(Signal) tone = signal_tone(30000, 48000, 311.3, 0.5);
    g_autoptr(PvResult) result = analyse(tone, NULL, 0);
    g_autoptr(PvScope) scope = pv_scope_new();

    g_autoptr(PvScopeFrame) locked = pv_scope_frame(
        scope, result, (PvScopeSettings){.fit = true, .request = {PV_FIT_LOCKED, 3, 0}});
    g_assert_true(locked->triggered);
    assert_near(fmod(locked->origin * 311.3 / 48000, 1), 0.75,
                1e-4); /* where a cosine rises through 0 */
    assert_near(pv_series_amplitude(&locked->fit.series, 1), 0.5, 1e-6);

    g_autoptr(PvScopeFrame) span = pv_scope_frame(
        scope, result,
        (PvScopeSettings){
            .fit = true, .request = {PV_FIT_SPAN, 1000, 0}, .selection = {-0.001, 0.001}});
    g_assert_cmpuint(span->fit.series.sample_count, ==, 96);
    g_assert_cmpuint(span->fit.series.degree, ==, 48);
    assert_near(48000 * span->fitted.start_s, -47.5, 0.5);
    assert_near(span->fit.residual_rms, 0, 1e-14);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/waveform/switching-what-is-heard-never-clicks",
                    test_switching_what_is_heard_never_clicks);
    g_test_add_func("/waveform/buffer-fades-over-gaps-and-floods",
                    test_player_buffer_fades_over_gaps_and_floods);
    g_test_add_func("/waveform/traces-are-aligned-to-the-sample",
                    test_traces_are_aligned_to_the_sample);
    g_test_add_func("/waveform/a-filter-switched-on-has-heard-what-came-before",
                    test_a_filter_switched_on_has_heard_what_came_before);
    g_test_add_func("/waveform/a-shared-filter-takes-each-block-once",
                    test_a_shared_filter_takes_each_block_once);
    g_test_add_func("/waveform/a-sketch-reaches-the-running-filter",
                    test_a_sketch_reaches_the_running_filter);
    g_test_add_func("/waveform/response-is-taken-out-live", test_response_is_taken_out_live);
    g_test_add_func("/waveform/scope-triggers-and-fits-a-selection",
                    test_scope_triggers_and_fits_a_selection);
    return test_finish();
}
