#include "engine/engine.h"
#include "engine/meter-analyzer.h"
#include "measurements/listening/analyzer.h"
#include "measurements/waveform/analyzer.h"
#include "support/check.h"
#include "support/servers.h"

#include <sys/stat.h>

static void analyse_with(PvEngine *engine, PvWelchSettings settings)
{
    pv_engine_set_analyzer(engine, pv_key("spectrum"),
                           pv_spectrum_analyzer_new(&settings, (PvChannels){.count = 1}));
}

static const PvSpectrumResult *spectrum_in(const PvSnapshot *snapshot)
{
    return pv_spectrum_result(pv_snapshot_result(snapshot, pv_key("spectrum")));
}

static PvSnapshot *next_snapshot(PvEngine *engine)
{
    PvSnapshot *snapshot = NULL;
    while (!snapshot) {
        g_assert_true(pv_wakeup_wait(pv_engine_news(engine), 60000));
        snapshot = pv_engine_take_snapshot(engine);
    }
    return snapshot;
}

/* While running, it also waits for a whole segment. */
static PvSnapshot *await_state(PvEngine *engine, PvEngineState state)
{
    const gint64 give_up_us = g_get_monotonic_time() + 30L * G_USEC_PER_SEC;
    for (;;) {
        g_assert_cmpint(g_get_monotonic_time(), <, give_up_us);
        g_autoptr(PvSnapshot) snapshot = next_snapshot(engine);
        const PvSpectrumResult *result = spectrum_in(snapshot);
        const bool whole = result && result->spectra[0]->length == result->settings.size;
        if (snapshot->state == state && (whole || state != PV_ENGINE_RUNNING))
            return g_steal_pointer(&snapshot);
    }
}

static void test_file_equals_the_command_lines_pipeline(void)
{
    g_autoptr(Signal) noise = signal_noise(100000, 48000, 0.1, 1);
    const char *path = signal_save(noise, "noise.wav", WAV_FLOAT);
    g_autoptr(PvEngine) engine = pv_engine_new();
    pv_engine_set_input(engine, &(PvInput){.kind = PV_SOURCE_FILE, .name = path});

    /* Each change of settings reads the file again. */
    for (size_t size = 500; size <= 2000; size *= 2) {
        analyse_with(engine, welch_settings(size, "welch", 50));
        g_autoptr(PvSnapshot) snapshot = await_state(engine, PV_ENGINE_FINISHED);
        g_autoptr(PvResult) direct = file_spectrum(path, welch_settings(size, "welch", 50));
        const size_t bytes = (size / 2 + 1) * sizeof(double);
        g_assert_cmpmem(spectrum_in(snapshot)->spectra[0]->power, bytes,
                        pv_spectrum_result(direct)->spectra[0]->power, bytes);
    }
}

static void test_snapshots_never_lag_behind_a_request(void)
{
    g_autoptr(Signal) noise = signal_noise(50000, 44100, 0.1, 2);
    const PvInput inputs[] = {
        {.kind = PV_SOURCE_FILE, .name = signal_save(noise, "noise.wav", WAV_FLOAT)},
        {.kind = PV_SOURCE_DEMO, .name = "chords", .paced = true},
        {.kind = PV_SOURCE_FILE, .name = scratch("missing.wav")},
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(PvEngine) engine = pv_engine_new();
    const PvInput *input = &inputs[0];
    pv_engine_set_input(engine, input);
    pv_engine_set_analyzer(engine, pv_key("meter"),
                           pv_meter_analyzer_new((PvChannels){.count = 1}));

    int results_seen = 0;
    for (int step = 0; step < 150 || results_seen < 20; step++) {
        const size_t size = (size_t)g_rand_int_range(random, 16, 400);
        analyse_with(engine, welch_settings(size, "hann", 50));
        if (g_rand_boolean(random)) {
            input = &inputs[g_rand_int_range(random, 0, G_N_ELEMENTS(inputs))];
            pv_engine_set_input(engine, input);
        }

        g_usleep((gulong)g_rand_int_range(random, 0, 30000));
        g_autoptr(PvSnapshot) snapshot = pv_engine_take_snapshot(engine);
        const PvSpectrumResult *result = snapshot ? spectrum_in(snapshot) : NULL;
        if (result) {
            results_seen++;
            g_assert_cmpuint(result->settings.size, ==, size);
            g_assert_cmpstr(result->base.stream.name, ==, input->name);
        }
    }
}

static void test_failures_name_their_cause(void)
{
    g_autoptr(Signal) spoilt = signal_new(100, 1, 48000);
    spoilt->samples[50] = NAN;
    g_assert_cmpint(mkfifo(scratch("pipe"), 0600), ==, 0);
    const struct {
        const char *path;
        PvEngineState state;
        const char *cause;
    } cases[] = {
        {scratch("missing.wav"), PV_ENGINE_FAILED, "No such file"},
        {scratch("pipe"), PV_ENGINE_FAILED, "not a regular file"},
        {signal_save(spoilt, "nan.wav", WAV_FLOAT), PV_ENGINE_FINISHED, "NaN"},
    };

    g_autoptr(PvEngine) engine = pv_engine_new();
    analyse_with(engine, pv_welch_settings_default());
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        pv_engine_set_input(engine, &(PvInput){.kind = PV_SOURCE_FILE, .name = cases[i].path});
        g_autoptr(PvSnapshot) snapshot = await_state(engine, cases[i].state);
        assert_contains(pv_snapshot_problem(snapshot, pv_key("spectrum"))->message, cases[i].cause);
        g_assert_null(spectrum_in(snapshot));
    }
}

static void test_lost_device_resumes_only_as_itself(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autofree char *module = sound_server_add_sink("sink_name=brief");
    run_or_fail(ARGS("pactl", "set-default-source", "brief.monitor"));

    g_autoptr(PvEngine) engine = pv_engine_new();
    analyse_with(engine, pv_welch_settings_default());
    pv_engine_set_input(engine, &(PvInput){.kind = PV_SOURCE_DEVICE, .name = "default"});
    pv_snapshot_free(await_state(engine, PV_ENGINE_RUNNING));

    sound_server_remove_sink(module);
    pv_snapshot_free(await_state(engine, PV_ENGINE_WAITING));
    g_autoptr(PvSnapshot) retried = next_snapshot(engine);
    g_assert_cmpint(retried->state, ==, PV_ENGINE_WAITING);
    assert_contains(retried->error->message, "no longer has it");

    g_free(sound_server_add_sink("sink_name=brief"));
    g_autoptr(PvSnapshot) resumed = await_state(engine, PV_ENGINE_RUNNING);
    g_assert_cmpstr(resumed->stream.name, ==, "brief.monitor");
}

static void test_controls_reach_a_running_filter(void)
{
    g_autoptr(PvControls) controls = pv_controls_new();
    g_autoptr(PvEngine) engine = pv_engine_new();
    pv_engine_set_input(engine,
                        &(PvInput){.kind = PV_SOURCE_DEMO, .name = "white-noise", .paced = true});
    const PvWelchSettings welch = pv_welch_settings_default();
    g_autoptr(PvLiveFilter) filter =
        pv_live_filter_new(first_channel(), &(PvFilterSetup){0}, controls);
    pv_engine_set_analyzer(engine, pv_key("listening"),
                           pv_listening_analyzer_new(filter, controls));
    pv_engine_set_analyzer(engine, pv_key("waveform"), pv_waveform_analyzer_new(filter, &welch));

    /* Noise alone is held at the limit. */
    for (int limit_db = 6; limit_db <= 18; limit_db += 6) {
        controls->limit_db = limit_db;
        double gain_db = 0;
        for (int tries = 0; fabs(gain_db + limit_db) > 1e-9; tries++) {
            g_assert_cmpint(tries, <, 1000);
            g_autoptr(PvSnapshot) snapshot = next_snapshot(engine);
            const PvWaveformResult *result =
                pv_waveform_result(pv_snapshot_result(snapshot, pv_key("waveform")));
            gain_db = result ? decibels(result->power_gain[1000]) : 0;
        }
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/engine/file-equals-the-command-lines-pipeline",
                    test_file_equals_the_command_lines_pipeline);
    g_test_add_func("/engine/snapshots-never-lag-behind-a-request",
                    test_snapshots_never_lag_behind_a_request);
    g_test_add_func("/engine/failures-name-their-cause", test_failures_name_their_cause);
    g_test_add_func("/engine/lost-device-resumes-only-as-itself",
                    test_lost_device_resumes_only_as_itself);
    g_test_add_func("/engine/controls-reach-a-running-filter",
                    test_controls_reach_a_running_filter);
    return test_finish();
}
