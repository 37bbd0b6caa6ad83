#include "audio/playout.h"
#include "engine/mixer.h"
#include "engine/scope.h"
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
    signal_add_tone(input, 0, 375, 0.1, 0);
    signal_add_tone(filtered, 0, 375, 0.1, 0);

    g_autoptr(PvControls) controls = pv_controls_new();
    g_autoptr(PvMixer) mixer = pv_mixer_new(48000);
    controls->degree = 1;
    for (size_t j = 0; j < input->frames; j += BLOCK) {
        controls->listening = order[j / STAY];
        pv_mixer_process(mixer, controls, input->samples + j, filtered->samples + j,
                         heard->samples + j, BLOCK);
    }

    for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
        assert_near(amplitude_of(heard->samples + i * STAY + STAY / 2, STAY / 2), expected[i],
                    1e-6);
    g_assert_cmpfloat(sharpest_bend(heard->samples, heard->frames), <, 0.002);
    g_assert_true(pv_mixer_is_silent(mixer));
}

static void test_playout_fades_over_gaps_and_floods(void)
{
    const int fd = memfd_create("ring", 0);
    g_autoptr(PvRing) ring = pv_ring_create(fd, 1, 48000);
    close(fd);
    PvPlayout playout = pv_playout_make(ring, 48000);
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
        pv_playout_render(&playout, &stereo[0][0], 480, 2);
        for (size_t j = 0; j < 480; j++)
            heard->samples[step * 480 + j] = stereo[j][1];
    }

    static const size_t steady[] = {50, 200, 350, 550};
    for (size_t i = 0; i < G_N_ELEMENTS(steady); i++)
        assert_near(amplitude_of(heard->samples + steady[i] * 480, 4800), 0.5, 1e-6);
    g_assert_cmpfloat(sharpest_bend(heard->samples, heard->frames), <, 0.003);
}

static PvResult *analyse(const Signal *signal, bool live, PvClip *response)
{
    g_autoptr(PvControls) controls = pv_controls_new(); /* a limit of 0 dB, so Φ = 1 */
    const PvStreamInfo info = {.sample_rate_hz = signal->rate_hz, .channels = 1, .live = live};
    PvAnalyzer *analyzer =
        pv_waveform_analyzer_new(&(PvWaveformSettings){.channels.count = 1,
                                                       .controls = controls,
                                                       .filter = true,
                                                       .response = response,
                                                       .welch = pv_welch_settings_default()});
    g_assert_true(analyzer->class->start(analyzer, &info, NULL));
    for (size_t j = 0; j < signal->frames; j += 777)
        analyzer->class->push(analyzer,
                              &(PvBlock){signal->samples + j, MIN(777, signal->frames - j), 1, 0});

    PvResult *result = analyzer->class->result(analyzer, NULL);
    result->class = analyzer->class;
    result->stream = info;
    pv_ref_init(&result->ref);
    analyzer->class->stop(analyzer);
    pv_analyzer_free(analyzer);
    return result;
}

static void test_traces_are_aligned_to_the_sample(void)
{
    g_autoptr(Signal) noise = signal_noise(60000, 8000, 0.1, 1);
    for (int live = 0; live <= 1; live++) {
        g_autoptr(PvResult) result = analyse(noise, live, NULL);
        const PvWaveformResult *waves = pv_waveform_result(result);
        g_assert_cmpuint(waves->count, >=, 32000);
        for (size_t j = 0; j < waves->count; j++)
            assert_near(waves->filtered[j], waves->input[j], 1e-12);

        /* A file keeps its start; live input its end, short of the filter's frame. */
        assert_near(waves->input[0], noise->samples[live ? 60000 - 512 - waves->count : 0], 0);
    }
}

static void test_response_is_taken_out_live(void)
{
    const PvSamples delay = {(const double[]){0, 0, 0, 0.5}, 4};
    g_autoptr(Signal) tone = signal_tone(60000, 8000, 333, 0.2);
    g_autoptr(PvClip) response =
        pv_clip_from_samples(delay, &(PvStreamInfo){.sample_rate_hz = 8000});
    g_autoptr(PvResult) result = analyse(tone, true, response);
    const PvWaveformResult *waves = pv_waveform_result(result);
    for (size_t j = 0; j + 3 < waves->count; j++)
        assert_near(waves->filtered[j], 2 * waves->input[j + 3], 1e-4);
}

static void test_scope_triggers_and_fits_a_selection(void)
{
    g_autoptr(Signal) tone = signal_tone(30000, 48000, 311.3, 0.5);
    g_autoptr(PvResult) result = analyse(tone, true, NULL);
    g_autoptr(PvScope) scope = pv_scope_new();

    g_autoptr(PvScopeFrame) locked =
        pv_scope_frame(scope, result, (PvScopeSettings){true, {PV_FIT_LOCKED, 3, 0}, {0, 0}});
    g_assert_true(locked->triggered);
    assert_near(fmod(locked->origin * 311.3 / 48000, 1), 0.75,
                1e-4); /* where a cosine rises through 0 */
    assert_near(pv_series_amplitude(&locked->fit.series, 1), 0.5, 1e-6);

    g_autoptr(PvScopeFrame) span = pv_scope_frame(
        scope, result, (PvScopeSettings){true, {PV_FIT_SPAN, 1000, 0}, {-0.001, 0.001}});
    g_assert_cmpuint(span->fit.series.sample_count, ==, 96);
    g_assert_cmpuint(span->fit.series.degree, ==, 48);
    assert_near((double)span->fit_start, span->origin - 47.5, 0.5);
    assert_near(span->fit.residual_rms, 0, 1e-14);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/waveform/switching-what-is-heard-never-clicks",
                    test_switching_what_is_heard_never_clicks);
    g_test_add_func("/waveform/playout-fades-over-gaps-and-floods",
                    test_playout_fades_over_gaps_and_floods);
    g_test_add_func("/waveform/traces-are-aligned-to-the-sample",
                    test_traces_are_aligned_to_the_sample);
    g_test_add_func("/waveform/response-is-taken-out-live", test_response_is_taken_out_live);
    g_test_add_func("/waveform/scope-triggers-and-fits-a-selection",
                    test_scope_triggers_and_fits_a_selection);
    return test_finish();
}
