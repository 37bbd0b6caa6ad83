/* denoise, convolve, deconvolve, correlate, trigfit and the maximum-entropy method. */
#include "support/check.h"
#include "support/process.h"
#include "support/signals.h"

#include <complex.h>

#define OUT scratch("out.wav")

static const char *taps_file(const char *name, double rate_hz, size_t count, const double *taps)
{
    return signal_save(&(Signal){(double *)taps, count, 1, rate_hz}, name, WAV_FLOAT);
}

static int encoding_of(const char *path)
{
    SF_INFO info = {0};
    sf_close(sf_open(path, SFM_READ, &info));
    return info.format & SF_FORMAT_SUBMASK;
}

static void test_denoise_keeps_length_channels_and_format(void)
{
    static const int encodings[] = {SF_FORMAT_PCM_U8, SF_FORMAT_PCM_16, SF_FORMAT_PCM_24,
                                    SF_FORMAT_ULAW, SF_FORMAT_FLOAT};
    static const size_t lengths[] = {1, 100, 30001, 9000, 4096};
    for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
        g_autoptr(Signal) made = signal_new(lengths[i], 3, 44100);
        signal_add_noise(made, 0.2, 1);
        const char *path = signal_save(made, "in.wav", SF_FORMAT_WAV | encodings[i]);
        run_or_fail(CLI("denoise", path, "--limit", "0", "-o", OUT));

        g_autoptr(Signal) before = signal_load(path);
        g_autoptr(Signal) after = signal_load(OUT);
        g_assert_cmpint(encoding_of(OUT), ==, encodings[i]);
        g_assert_true(after->frames == before->frames && after->channels == 3);
        for (size_t j = 0; j < 3 * before->frames; j++)
            assert_near(after->samples[j], before->samples[j], 1e-12);
    }
}

static void test_denoise_from_a_file_a_sample_and_a_pipe(void)
{
    g_autoptr(Signal) clean = signal_new(144000, 2, 48000);
    g_autoptr(Signal) noisy = signal_new(144000, 2, 48000);
    for (unsigned c = 0; c < 4; c++)
        signal_add_tone(c < 2 ? clean : noisy, c % 2, 440 + 300 * (c % 2), 0.2, 0);
    signal_add_noise(noisy, 0.08, 1);
    g_autoptr(Signal) sample = signal_noise(48000, 48000, 0.08, 2);
    const char *path = signal_save(noisy, "noisy.wav", WAV_16);
    const char *noise = signal_save(sample, "noise.wav", WAV_16);

    const char *const *commands[] = {
        CLI("denoise", path, "-o", OUT),
        CLI("denoise", path, "--noise", noise, "--mode", "stationary", "-o", OUT),
        ARGS("sh", "-c", "cat \"$1\" | \"$0\" denoise - -o \"$2\"", g_getenv("PARSEVAL_CLI"), path,
             OUT),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        run_or_fail(commands[i]);
        g_autoptr(Signal) output = signal_load(OUT);
        g_assert_cmpfloat(snr_db(clean, output->samples), >, 5 + 12);
    }
}

static void test_overload_clips_and_never_wraps(void)
{
    g_autoptr(Signal) loud = signal_tone(20000, 48000, 100, 0.9);
    g_auto(Outcome) outcome =
        run(CLI("denoise", signal_save(loud, "loud.wav", WAV_16), "--response",
                taps_file("half.wav", 48000, 1, (double[]){0.5}), "-o", OUT));
    assert_contains(outcome.err, "were clipped");
    g_autoptr(Signal) output = signal_load(OUT);
    for (size_t j = 2000; j < 18000; j++)
        assert_near(output->samples[j], CLAMP(2 * loud->samples[j], -1, 1), 0.01);
}

static void test_convolve_and_deconvolve(void)
{
    const double taps[] = {0.25, 1, -0.5, 0.125};
    g_autoptr(Signal) dry = signal_noise(10000, 48000, 0.5, 1);
    g_autoptr(Signal) direct = signal_convolve(dry, (PvSamples){taps, 4});
    const char *response = taps_file("response.wav", 48000, 4, taps);
    run_or_fail(CLI("convolve", signal_save(dry, "dry.wav", WAV_DOUBLE), response, "-o",
                    scratch("wet.wav")));
    g_autoptr(Signal) wet = signal_load(scratch("wet.wav"));
    g_assert_cmpuint(wet->frames, ==, 10003);
    g_assert_cmpfloat(snr_db(direct, wet->samples), >, 280);

    run_or_fail(CLI("deconvolve", scratch("wet.wav"), response, "-o", OUT));
    g_autoptr(Signal) restored = signal_load(OUT);
    g_assert_cmpfloat(snr_db(dry, restored->samples), >, 180);
}

static void test_stereo_response_with_unequal_inverses(void)
{
    double taps[] = {1, 0.2, 0.5, 1}; /* the right channel's inverse begins long before time 0 */
    const char *response = signal_save(&(Signal){taps, 2, 2, 48000}, "stereo.wav", WAV_DOUBLE);
    g_autoptr(Signal) dry = signal_noise(5000, 48000, 0.1, 1);
    run_or_fail(CLI("convolve", signal_save(dry, "dry.wav", WAV_FLOAT), response, "-o",
                    scratch("wet.wav")));
    g_assert_cmpint(encoding_of(scratch("wet.wav")), ==, SF_FORMAT_FLOAT);
    run_or_fail(CLI("deconvolve", scratch("wet.wav"), response, "-o", OUT));

    g_autoptr(Signal) restored = signal_load(OUT);
    g_assert_cmpuint(restored->channels, ==, 2);
    for (size_t j = 0; j < 2 * dry->frames; j++)
        assert_near(restored->samples[j], dry->samples[j / 2], 1e-6);
}

static void test_correlate_finds_the_lag(void)
{
    static const double delay[38] = {[37] = -0.5};
    g_autoptr(Signal) early = signal_noise(2000, 48000, 0.1, 1);
    g_autoptr(Signal) late = signal_convolve(early, (PvSamples){delay, 38});
    const char *a = signal_save(late, "late.wav", WAV_DOUBLE);
    const char *b = signal_save(early, "early.wav", WAV_DOUBLE);

    g_autoptr(JsonObject) cross = report_run(CLI("correlate", a, b));
    assert_near(report_number(cross, "summary", "lag_samples"), 37, 0);
    assert_near(report_number(cross, "summary", "coefficient"), -1, 1e-12);
    g_assert_cmpuint(report_rows(cross, "correlation"), ==, 2037 + 2000 - 1);
    assert_near(report_cell(cross, "lag_samples", 0), -1999, 0);

    g_autoptr(JsonObject) own = report_run(CLI("correlate", b, "--max-lag", "5"));
    assert_near(report_cell(own, "correlation", 5), pv_samples_energy(signal_samples(early)),
                1e-10);
    run_or_fail(CLI("correlate", a, b, "-o", scratch("c.svg")));
}

static void test_trigfit(void)
{
    g_autoptr(Signal) note = signal_new(44100, 1, 44100);
    for (int k = 1; k <= 5; k++)
        signal_add_tone(note, 0, 311.3 * k, 0.3 / k, k);
    const char *path = signal_save(note, "note.wav", WAV_FLOAT);
    g_autoptr(JsonObject) locked = report_run(CLI("trigfit", path, "--samples", "3000", "--start",
                                                  "0.1", "--fundamental", "auto", "--degree", "5"));
    assert_near(report_number(locked, "summary", "fundamental_hz"), 311.3, 0.001);
    for (size_t k = 1; k <= 5; k++)
        assert_near(report_cell(locked, "amplitude", k), 0.3 / (double)k, 1e-4);

    /* By hand, at x = −π, −π/2, 0 and π/2. */
    g_autoptr(JsonObject) four =
        report_run(CLI("trigfit", taps_file("four.wav", 8000, 4, (double[]){0.5, 0.25, 0, -0.5}),
                       "--samples", "4", "--degree", "1"));
    assert_near(report_cell(four, "a", 0), 0.125, 1e-15);
    assert_near(report_cell(four, "a", 1), -0.25, 1e-15);
    assert_near(report_cell(four, "b", 1), -0.375, 1e-15);
    assert_near(report_cell(four, "frequency_hz", 1), 2000, 0);
    assert_near(report_number(four, "summary", "residual_rms"), 0.1875, 1e-15);
    run_or_fail(CLI("trigfit", path, "--fundamental", "311.3", "-o", scratch("fit.png")));
}

static void test_burg_recovers_an_all_poles_process(void)
{
    /* Two resonances. It is longer than one record. */
    static const double a[] = {2.7607, -3.8106, 2.6535, -0.9238};
    g_autoptr(Signal) process = signal_noise(400000, 48000, 0.002, 1);
    for (size_t j = 4; j < process->frames; j++)
        for (size_t m = 1; m <= 4; m++)
            process->samples[j] += a[m - 1] * process->samples[j - m];
    const char *path = signal_save(process, "poles.wav", WAV_FLOAT);

    static const char *const orders[] = {"4", "auto"};
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autoptr(JsonObject) report =
            report_run(CLI("spectrum", path, "--method", "maximum-entropy", "--order", orders[i],
                           "--size", "1024"));
        double worst_db = 0;
        for (size_t k = 0; k <= 512; k++) {
            double complex filter = 1;
            for (size_t m = 1; m <= 4; m++)
                filter -= a[m - 1] * cexp(-2 * G_PI * I * (double)(k * m) / 1024);
            const double truth = (k % 512 ? 2 : 1) * 0.002 * 0.002 / 48000 / pow(cabs(filter), 2);
            assert_near(decibels(report_cell(report, "psd", k) / truth), 0, 0.5);
            worst_db = fmax(worst_db, fabs(decibels(report_cell(report, "psd", k) / truth)));
        }
        g_test_message("order %s: within %.2f dB", orders[i], worst_db);
    }
}

static size_t peaks_between(JsonObject *report, double low_hz, double high_hz)
{
    size_t count = 0;
    for (size_t i = 0; i < report_rows(report, "frequency_hz"); i++)
        count += report_cell(report, "frequency_hz", i) > low_hz &&
                 report_cell(report, "frequency_hz", i) < high_hz;
    return count;
}

static void test_burg_separates_what_the_periodogram_merges(void)
{
    /* 256 samples resolve 31 Hz. The tones are in phase at the middle of the record. */
    g_autoptr(Signal) pair = signal_noise(256, 8000, 0.01, 1);
    signal_add_tone(pair, 0, 1000, 0.4, 0);
    signal_add_tone(pair, 0, 1024, 0.4, -2 * G_PI * 24 * 128 / 8000);
    const char *path = signal_save(pair, "pair.wav", WAV_FLOAT);

    g_autoptr(JsonObject) periodogram =
        report_run(CLI("peaks", path, "--window", "square", "--include-noise"));
    g_assert_cmpuint(peaks_between(periodogram, 980, 1044), ==, 1);

    g_autoptr(JsonObject) model =
        report_run(CLI("peaks", path, "--method", "maximum-entropy", "--count", "2"));
    g_assert_cmpuint(peaks_between(model, 992, 1008), ==, 1);
    g_assert_cmpuint(peaks_between(model, 1016, 1032), ==, 1);
}

static void test_silence_gives_sound_results(void)
{
    g_autoptr(Signal) silence = signal_new(10000, 1, 48000);
    const char *path = signal_save(silence, "silence.wav", WAV_FLOAT);
    run_or_fail(CLI("denoise", path, "--noise", path, "-o", OUT));
    g_autoptr(Signal) output = signal_load(OUT);
    assert_near(pv_samples_energy(signal_samples(output)), 0, 0);

    g_autoptr(JsonObject) fit = report_run(CLI("trigfit", path));
    assert_near(report_cell(fit, "a", 0), 0, 0);
    g_autoptr(JsonObject) correlation = report_run(CLI("correlate", path, "--max-lag", "2"));
    g_assert_true(isnan(report_number(correlation, "summary", "lag_samples")));
    g_autoptr(JsonObject) model = report_run(CLI("spectrum", path, "--method", "maximum-entropy"));
    assert_near(report_cell(model, "psd", 100), 0, 0);
    assert_refused(CLI("trigfit", path, "--fundamental", "auto"), 1, "no fundamental");
}

static void test_bad_input_is_refused_and_harms_nothing(void)
{
    g_autoptr(Signal) noise = signal_noise(5000, 48000, 0.1, 1);
    const char *path = signal_save(noise, "in.wav", WAV_DOUBLE);
    const char *zeros = taps_file("zeros.wav", 48000, 3, (double[3]){0});
    const char *slow = taps_file("slow.wav", 44100, 1, (double[]){1});

    assert_refused(CLI("deconvolve", path, zeros, "-o", OUT), 1, "all zeros");
    assert_refused(CLI("denoise", path, "--response", zeros, "-o", OUT), 1, "all zeros");
    assert_refused(CLI("convolve", path, slow, "-o", OUT), 1, "sample rates differ");
    assert_refused(CLI("correlate", path, slow), 1, "sample rates differ");
    assert_refused(CLI("denoise", path, "--noise", slow, "-o", OUT), 1, "sample rates differ");
    assert_refused(CLI("trigfit", path, "--samples", "64", "--degree", "33"), 2, "at most half");
    assert_refused(CLI("trigfit", path, "--samples", "6000"), 1, "only 5000 samples");
    assert_refused(CLI("trigfit", path, "--samples", "64", "--fundamental", "100"), 2,
                   "one whole period");
    assert_refused(CLI("denoise", path), 2, "no output");
    assert_refused(CLI("denoise", path, "-o", scratch("out.csv")), 2, "extension");
    assert_refused(CLI("denoise", path, "-o", scratch("./in.wav")), 2, "also an input");
    assert_refused(CLI("denoise", zeros, "--noise", path, "-o", path), 2, "also an input");
    assert_refused(CLI("convolve", zeros, path, "-o", path), 2, "also an input");

    g_autoptr(Signal) kept = signal_load(path);
    g_assert_cmpmem(kept->samples, kept->frames * sizeof(double), noise->samples,
                    noise->frames * sizeof(double));

    g_auto(Outcome) notched = run(
        CLI("deconvolve", path, taps_file("notch.wav", 48000, 2, (double[]){0.5, 0.5}), "-o", OUT));
    assert_contains(notched.err, "regularised");
    g_autoptr(Signal) output = signal_load(OUT);
    g_assert_true(isfinite(pv_samples_energy(signal_samples(output))));
}

static void test_burg_peaks_read_their_area(void)
{
    g_autoptr(Signal) tones = signal_noise(48000, 48000, 1e-3, 1);
    signal_add_tone(tones, 0, 1000, 0.5, 0);
    signal_add_tone(tones, 0, 7003, 0.05, 0);
    g_autoptr(JsonObject) report = report_run(
        CLI("peaks", signal_save(tones, "tones.wav", WAV_FLOAT), "--method", "maximum-entropy"));
    assert_near(report_cell(report, "frequency_hz", 0), 1000, 0.1);
    assert_near(report_cell(report, "level_dbfs", 0), -6.02, 0.1);
    assert_near(report_cell(report, "frequency_hz", 1), 7003, 0.1);
    assert_near(report_cell(report, "level_dbfs", 1), -26.02, 0.1);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/cli-filters/denoise-keeps-length-channels-and-format",
                    test_denoise_keeps_length_channels_and_format);
    g_test_add_func("/cli-filters/denoise-from-a-file-a-sample-and-a-pipe",
                    test_denoise_from_a_file_a_sample_and_a_pipe);
    g_test_add_func("/cli-filters/overload-clips-and-never-wraps",
                    test_overload_clips_and_never_wraps);
    g_test_add_func("/cli-filters/convolve-and-deconvolve", test_convolve_and_deconvolve);
    g_test_add_func("/cli-filters/stereo-response-with-unequal-inverses",
                    test_stereo_response_with_unequal_inverses);
    g_test_add_func("/cli-filters/correlate-finds-the-lag", test_correlate_finds_the_lag);
    g_test_add_func("/cli-filters/trigfit", test_trigfit);
    g_test_add_func("/cli-filters/burg-recovers-an-all-poles-process",
                    test_burg_recovers_an_all_poles_process);
    g_test_add_func("/cli-filters/burg-separates-what-the-periodogram-merges",
                    test_burg_separates_what_the_periodogram_merges);
    g_test_add_func("/cli-filters/silence-gives-sound-results", test_silence_gives_sound_results);
    g_test_add_func("/cli-filters/bad-input-is-refused-and-harms-nothing",
                    test_bad_input_is_refused_and_harms_nothing);
    g_test_add_func("/cli-filters/burg-peaks-read-their-area", test_burg_peaks_read_their_area);
    return test_finish();
}
