/* `generate`, `sweep` and `room`: through files, and through a real PulseAudio. */
#include "support/check.h"
#include "support/servers.h"

#include <complex.h>
#include <signal.h>

#define SWEEP "--sweep-time", "1", "--level", "-6"
#define POLE 0.9

/* The sweep, at some delay in a longer recording. */
static Signal *recorded_sweep(const char *rate, double delay_s)
{
    run_or_fail(CLI("generate", "sweep", SWEEP, "--rate", rate, "-o", scratch("sweep.wav")));
    g_autoptr(Signal) sweep = signal_load(scratch("sweep.wav"));
    const size_t delay = (size_t)(delay_s * sweep->rate_hz);
    Signal *recording = signal_new(delay + 2 * sweep->frames, 1, sweep->rate_hz);
    memcpy(recording->samples + delay, sweep->samples, sweep->frames * sizeof(double));
    return recording;
}

/* The largest distance from a level, from a frequency on. */
static double deviation_db(JsonObject *report, double level_db, double from_hz)
{
    double worst = 0;
    g_assert_cmpuint(report_rows(report, "frequency_hz"), >, 900);
    for (size_t i = 0; i < report_rows(report, "frequency_hz"); i++) {
        const double hz = report_cell(report, "frequency_hz", i);
        g_assert_true(isfinite(report_cell(report, "magnitude_db", i)));
        if (hz >= from_hz && hz <= 20000)
            worst = fmax(worst, fabs(report_cell(report, "magnitude_db", i) - level_db));
    }
    return worst;
}

static void test_known_filter(void)
{
    const char *const rates[] = {"44100", "96000", "8000"};
    double worst_db = 0;
    for (size_t r = 0; r < G_N_ELEMENTS(rates); r++) {
        g_autoptr(Signal) heard = recorded_sweep(rates[r], 0.3 * (double)r);
        for (size_t j = 1; j < heard->frames; j++)
            heard->samples[j] = (1 - POLE) * heard->samples[j] + POLE * heard->samples[j - 1];
        g_autoptr(JsonObject) report = report_run(
            CLI("sweep", signal_save(heard, "heard.wav", WAV_FLOAT), SWEEP, "--response"));
        const size_t rows = report_rows(report, "frequency_hz");
        assert_near(report_cell(report, "frequency_hz", 0), 20, 0.2);
        assert_near(report_cell(report, "frequency_hz", rows - 1) /
                        fmin(20000, 0.46 * heard->rate_hz),
                    1, 0.01);
        for (size_t i = 0; i < rows; i++) {
            const double turn = 2 * G_PI * report_cell(report, "frequency_hz", i) / heard->rate_hz;
            const double complex gain = (1 - POLE) / (1 - POLE * cexp(-I * turn));
            const double error_db = report_cell(report, "magnitude_db", i) - 20 * log10(cabs(gain));
            assert_near(error_db, 0, 0.05);
            worst_db = fmax(worst_db, fabs(error_db));
            /* The band's edge may move the strongest sample to the next one. */
            assert_near(
                remainder(report_cell(report, "phase_deg", i) * G_PI / 180 - carg(gain) - turn / 2,
                          2 * G_PI),
                0, turn / 2 + 0.01);
        }
    }
    g_test_message("figure known filter within %.4f dB", worst_db);
}

/* x + x²/5 + x³/5 gives the fundamental of amplitude a the gain 1 + 3a²/20. At this rate no
 * harmonic folds back onto it. */
static void test_distortion_is_left_out(void)
{
    run_or_fail(
        CLI("generate", "sweep", "--level", "-6", "--rate", "96000", "-o", scratch("long.wav")));
    g_autoptr(Signal) sweep = signal_load(scratch("long.wav"));
    g_autoptr(Signal) heard = signal_new(sweep->frames + 24000, 1, 96000);
    for (size_t j = 0; j < sweep->frames; j++) {
        const double x = sweep->samples[j];
        heard->samples[j + 1000] = x + x * x / 5 + x * x * x / 5;
    }
    g_autoptr(JsonObject) report = report_run(
        CLI("sweep", signal_save(heard, "heard.wav", WAV_FLOAT), "--level", "-6", "--response"));
    const double worst_db = deviation_db(report, 20 * log10(1 + 0.15 * pow(10, -0.6)), 20);
    g_test_message("figure distorting system within %.4f dB", worst_db);
    assert_near(worst_db, 0, 0.1);
}

/* A resonator at 1 kHz, which falls by 60 dB in half a second. */
static void test_impulse_response_reopens(void)
{
    g_autoptr(Signal) heard = recorded_sweep("16000", 0.2);
    const double complex pole = pow(10, -3 / 8000.0) * cexp(2 * G_PI * I / 16);
    double complex state = 0;
    for (size_t j = 0; j < heard->frames; j++) {
        state = pole * state + heard->samples[j];
        heard->samples[j] = 0.005 * creal(state);
    }
    signal_add_noise(heard, 1e-5, 1);
    const char *path = scratch("impulse.wav");
    g_autoptr(JsonObject) swept = report_run(
        CLI("sweep", signal_save(heard, "heard.wav", WAV_FLOAT), SWEEP, "--impulse", path));
    g_autoptr(JsonObject) reopened = report_run(CLI("room", path));
    assert_near(report_cell(swept, "nominal_hz", 4), 1000, 0);
    assert_near(report_cell(swept, "t30_s", 4), 0.5, 0.005);
    assert_near(report_cell(swept, "c50_db", 4), decibels(pow(10, 0.6) - 1), 0.1);
    for (const char *const *name = ARGS("edt_s", "t20_s", "t30_s", "c50_db", "c80_db", "d50");
         *name; name++)
        assert_near(report_cell(reopened, *name, 4), report_cell(swept, *name, 4), 1e-4);

    /* A sample of 1 is a gain of 0 dB. */
    g_autoptr(Signal) impulse = signal_load(path);
    const size_t onset = (size_t)lround(report_number(reopened, "summary", "onset_s") * 16000);
    double energy = 0;
    for (size_t j = onset; j < impulse->frames; j++)
        energy += pow(impulse->samples[j], 2);
    assert_near(energy / (0.005 * 0.005 / 2 / (1 - pow(cabs(pole), 2))), 1, 0.01);

    for (const char *const *part = ARGS("--decay", "--response"); *part; part++) {
        run_or_fail(CLI("room", path, *part, "-o", scratch("room.svg")));
        g_autofree char *figure = read_text(scratch("room.svg"));
        assert_contains(figure, "</svg>");
    }
}

static void test_other_recordings_are_refused(void)
{
    g_autoptr(Signal) noise = signal_noise(48000, 16000, 0.1, 1);
    const char *path = signal_save(noise, "noise.wav", WAV_FLOAT);
    assert_refused(CLI("sweep", path, SWEEP), 1, "not heard");
    assert_refused(CLI("sweep", path), 1, "shorter than the sweep");
    g_autoptr(JsonObject) report = report_run(CLI("room", path));
    g_assert_true(isnan(report_cell(report, "t30_s", 4)));
    assert_contains(json_array_get_string_element(report_column(report, "remark"), 4), "die away");

    /* A door slams while the loudspeaker is off. */
    for (size_t j = 4000; j < 40000; j += 8000) {
        noise->samples[j] = 300;
        assert_refused(CLI("sweep", signal_save(noise, "slam.wav", WAV_FLOAT), SWEEP), 1,
                       "not heard");
        noise->samples[j] = 0;
    }
    g_autoptr(Signal) other = recorded_sweep("16000", 1);
    assert_refused(CLI("sweep", signal_save(other, "other.wav", WAV_FLOAT), "--sweep-time", "2"), 1,
                   "not heard");

    g_autoptr(Signal) silence = signal_new(48000, 1, 16000);
    assert_refused(CLI("room", signal_save(silence, "silence.wav", WAV_16)), 1, "digital silence");
}

static void test_bad_options(void)
{
    const char *path = scratch("refused.wav");
    assert_refused(CLI("generate", "-o", path), 2, "Name a signal");
    assert_refused(CLI("generate", "triangle", "-o", path), 2, "Name a signal");
    assert_refused(CLI("generate", "sine", "--level", "3", "-o", path), 2, "--level");
    assert_refused(CLI("generate", "pink-noise", "--level", "-6", "-o", path), 2, "would clip");
    assert_refused(CLI("generate", "square", "--frequency", "24000", "-o", path), 2, "too high");
    assert_refused(CLI("generate", "sine", "--frequency", "nan", "-o", path), 2, "--frequency");
    assert_refused(CLI("generate", "two-tones", "--frequency", "1100", "-o", path), 2, "different");
    assert_refused(CLI("generate", "sine", "--duration", "0", "-o", path), 2, "--duration");
    assert_refused(CLI("generate", "sine", "--outputs", "left", "-o", path), 2, "mono");
    assert_refused(CLI("generate", "sweep", "--sweep-range", "100:150", "-o", path), 2, "octave");
    assert_refused(CLI("generate", "sine", "-o", scratch("tone.txt")), 2, ".wav");
    assert_refused(CLI("sweep", "--demo", "tone", "-o", path, "--impulse", path), 2, "only one");
    assert_refused(CLI("room", "--demo", "tone", "--decay", "--response"), 2, "only one");
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

static void test_file_is_quiet_by_default(void)
{
    run_or_fail(CLI("generate", "sine", "--rate", "8000", "-o", scratch("tone.wav")));
    g_autoptr(Signal) tone = signal_load(scratch("tone.wav"));
    g_assert_cmpuint(tone->frames, ==, 80000);
    for (size_t j = 400; j < tone->frames - 400; j++)
        assert_near(tone->samples[j], pow(10, -1.5) * sin(2 * G_PI * (double)j / 8), 1e-8);
}

static void test_loopback_is_flat(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(JsonObject) report =
        report_run(CLI("sweep", "--device", "loop.monitor", "--sweep-time", "1", "--tail", "0.5",
                       "--response", "--impulse", scratch("loop.wav")));
    g_autoptr(JsonObject) reopened = report_run(CLI("room", scratch("loop.wav"), "--response"));
    g_test_message("figure loopback flat within %.4f dB", deviation_db(report, 0, 20));
    assert_near(deviation_db(report, 0, 20), 0, 0.1);
    assert_near(deviation_db(reopened, 0, 20), 0, 0.1);
}

/* What the server heard is the file's signal, fades and all, on the chosen side alone. */
static void test_played_tone_is_whole(void)
{
    g_autoptr(Process) server = sound_server_start();
    Process *recorder =
        process_start(CLI("record", "--device", "loop.monitor", "-o", scratch("played.wav")), NULL);
    sound_server_await_recorder();
    run_or_fail(CLI("generate", "sine", "--duration", "0.4", "--outputs", "right"));
    run_or_fail(CLI("generate", "sine", "--duration", "0.4", "-o", scratch("tone.wav")));
    kill(process_id(recorder), SIGINT);
    g_auto(Outcome) outcome = process_finish(recorder);
    g_assert_cmpint(outcome.status, ==, 0);

    g_autoptr(Signal) tone = signal_load(scratch("tone.wav"));
    g_autoptr(Signal) take = signal_load(scratch("played.wav"));
    size_t heard = 0;
    size_t made = 0;
    while (heard < take->frames && take->samples[2 * heard + 1] < 0.01)
        heard++;
    while (tone->samples[made] < 0.01)
        made++;
    g_assert_true(heard >= made && heard - made + tone->frames <= take->frames);
    for (size_t j = 0; j < tone->frames; j++) {
        assert_near(take->samples[2 * (heard - made + j)], 0, 0);
        assert_near(take->samples[2 * (heard - made + j) + 1], tone->samples[j], 1e-6);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/cli-sweep/known-filter", test_known_filter);
    g_test_add_func("/cli-sweep/distortion-is-left-out", test_distortion_is_left_out);
    g_test_add_func("/cli-sweep/impulse-response-reopens", test_impulse_response_reopens);
    g_test_add_func("/cli-sweep/other-recordings-are-refused", test_other_recordings_are_refused);
    g_test_add_func("/cli-sweep/bad-options", test_bad_options);
    g_test_add_func("/cli-sweep/file-is-quiet-by-default", test_file_is_quiet_by_default);
    g_test_add_func("/cli-sweep/loopback-is-flat", test_loopback_is_flat);
    g_test_add_func("/cli-sweep/played-tone-is-whole", test_played_tone_is_whole);
    return test_finish();
}
