/* parseval-cli on files, as a script would use it. */
#include "support/check.h"
#include "support/process.h"
#include "support/signals.h"

#include <cairo.h>

static const char *tone_file(void)
{
    g_autoptr(Signal) tone = signal_tone(48000, 48000, 1234.5, 0.5);
    return signal_save(tone, "tone.wav", WAV_16);
}

static void test_peak_between_bins(void)
{
    g_autoptr(Signal) tone = signal_tone(88200, 44100, 40.5 * 44100 / 4096, 0.8);
    g_autoptr(JsonObject) report = report_run(
        CLI("peaks", signal_save(tone, "between.wav", WAV_16), "--size", "4096", "--count", "1"));
    assert_near(report_cell(report, "level_dbfs", 0), -1.94, 0.02);
    assert_near(report_cell(report, "frequency_hz", 0), 436.047, 0.05);
    g_assert_cmpstr(json_array_get_string_element(report_column(report, "note"), 0), ==, "A4");
    assert_near(report_cell(report, "cents", 0), -15.62, 0.05);
}

static void test_dc_and_nyquist(void)
{
    g_autoptr(Signal) ends = signal_tone(48000, 48000, 0, 0.05);
    signal_add_tone(ends, 0, 24000, 0.05, 0);
    g_autoptr(JsonObject) report =
        report_run(CLI("spectrum", signal_save(ends, "ends.wav", WAV_FLOAT), "--size", "4096"));
    g_assert_cmpuint(report_rows(report, "level_dbfs"), ==, 2049);
    assert_near(report_cell(report, "level_dbfs", 0), -26.02, 0.005);
    assert_near(report_cell(report, "level_dbfs", 2048), -26.02, 0.005);
    assert_near(report_cell(report, "frequency_hz", 2048), 24000, 0);
}

static void test_channels_in_opposite_phase(void)
{
    g_autoptr(Signal) stereo = signal_new(48000, 2, 48000);
    signal_add_tone(stereo, 0, 3000, 0.5, 0);
    signal_add_tone(stereo, 1, 3000, -0.5, 0);
    const char *path = signal_save(stereo, "opposed.wav", WAV_FLOAT);

    g_autoptr(JsonObject) left = report_run(CLI("peaks", path));
    g_autoptr(JsonObject) right = report_run(CLI("peaks", path, "--channel", "2"));
    g_autoptr(JsonObject) both = report_run(CLI("spectrum", path, "--overlay", "2"));
    assert_near(report_cell(left, "level_dbfs", 0), -6.02, 0.005);
    assert_near(report_cell(right, "level_dbfs", 0), -6.02, 0.005);
    assert_near(report_cell(both, "level_dbfs", 512), -6.02, 0.005);
    assert_near(report_cell(both, "overlay_level_dbfs", 512), -6.02, 0.005);
}

static void test_channel_and_span_are_the_ones_asked_for(void)
{
    g_autoptr(Signal) stereo = signal_new(96000, 2, 48000);
    signal_add_tone(stereo, 0, 500, 0.5, 0);
    signal_add_tone(stereo, 1, 700, 0.5, 0);
    for (size_t j = 0; j < 96000; j++)
        stereo->samples[j] = 0;
    g_autoptr(JsonObject) report = report_run(
        CLI("peaks", signal_save(stereo, "late.wav", WAV_FLOAT), "--channel", "2", "--start", "1"));
    assert_near(report_cell(report, "frequency_hz", 0), 700, 0.001);
    assert_near(report_cell(report, "level_dbfs", 0), -6.02, 0.005);
    assert_near(report_number(report, "meta", "duration_s"), 1, 0);
}

static void test_minus_140_db_beside_full_scale(void)
{
    g_autoptr(Signal) tones = signal_tone(96000, 48000, 1000, 1);
    signal_add_tone(tones, 0, 1100, 1e-7, 0);
    g_autoptr(JsonObject) report =
        report_run(CLI("peaks", signal_save(tones, "pair.wav", WAV_DOUBLE), "--window", "kaiser:25",
                       "--count", "2"));
    assert_near(report_cell(report, "level_dbfs", 0), 0, 0.01);
    assert_near(report_cell(report, "level_dbfs", 1), -140, 0.05);
    assert_near(report_cell(report, "frequency_hz", 1), 1100, 0.05);
}

static void test_csv_and_json_carry_the_exact_numbers(void)
{
    const char *path = tone_file();
    g_autoptr(PvResult) result = file_spectrum(path, welch_settings(1001, "parzen", 62.5));
    const PvSpectrum *spectrum = pv_spectrum_result(result)->spectra[0];
#define SAME "spectrum", path, "--size", "1001", "--window", "parzen", "--overlap", "62.5"
    g_autoptr(JsonObject) report = report_run(CLI(SAME));
    g_autofree char *csv = run_for_output(CLI(SAME));
#undef SAME

    assert_contains(csv, "# size: 1001\n# window: parzen\n# overlap: 62.5\n");
    g_auto(GStrv) rows = g_strsplit(strstr(csv, "\nfrequency_hz,") + 1, "\n", -1);
    g_assert_cmpstr(rows[0], ==, "frequency_hz,level_dbfs,psd,psd_low,psd_high,power");
    for (size_t k = 0; k < spectrum->bin_count; k++) {
        g_auto(GStrv) cells = g_strsplit(rows[k + 1], ",", -1);
        const double density = spectrum_value(spectrum, PV_UNIT_DENSITY, k);
        assert_near(g_ascii_strtod(cells[2], NULL), density, 0);
        assert_near(report_cell(report, "psd", k), density, 0);
    }
}

static void test_german_locale_changes_no_export(void)
{
    g_auto(GStrv) german = german_environment();
    g_auto(Outcome) probe = process_finish(process_start(ARGS("locale", "decimal_point"), german));
    g_assert_cmpstr(probe.out, ==, ",\n");

    static const char *const names[] = {"out.csv", "out.json"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *const *argv =
            CLI("spectrum", tone_file(), "--overlap", "62.5", "--window", "kaiser:8.5", "--average",
                "exponential:0.25", "-o", scratch(names[i]));
        run_or_fail(argv);
        g_autofree char *plain = read_text(scratch(names[i]));
        g_auto(Outcome) outcome = process_finish(process_start(argv, german));
        g_autofree char *localised = read_text(scratch(names[i]));
        g_assert_cmpint(outcome.status, ==, 0);
        g_assert_true(g_str_equal(localised, plain));
    }
}

static void test_standard_input(void)
{
    g_autofree char *text =
        run_for_output(ARGS("sh", "-c", "cat \"$1\" | \"$0\" peaks - --format json",
                            g_getenv("PARSEVAL_CLI"), tone_file()));
    g_autoptr(JsonObject) report = report_parse(text);
    assert_near(report_cell(report, "frequency_hz", 0), 1234.5, 0.001);

    g_autoptr(Signal) noise = signal_noise(48000, 48000, 0.1, 1);
    assert_refused(ARGS("sh", "-c", "cat \"$1\" | \"$0\" peaks -", g_getenv("PARSEVAL_CLI"),
                        signal_save(noise, "n.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16)),
                   1, "FLAC cannot be read from a pipe");
}

static void test_doubtful_input_is_reported(void)
{
    g_autoptr(Signal) tone = signal_tone(96000, 48000, 3000, 0.5);
    tone->samples[100] = NAN;
    tone->samples[50000] = INFINITY;
    tone->samples[95999] = 1.5;
    g_auto(Outcome) outcome =
        run(CLI("spectrum", signal_save(tone, "nan.wav", WAV_FLOAT), "--format", "json"));
    assert_contains(outcome.err, "2 samples are NaN or infinite");
    g_autoptr(JsonObject) report = report_parse(outcome.out);
    assert_near(report_number(report, "meta", "non_finite_samples"), 2, 0);
    assert_near(report_number(report, "meta", "clipped_samples"), 1, 0);
    assert_near(report_cell(report, "level_dbfs", 512), -6.0206, 1e-4);

    g_auto(Outcome) brief = run(CLI("spectrum", tone_file(), "--duration", "0.01"));
    g_assert_cmpint(brief.status, ==, 0);
    assert_contains(brief.err, "zero-padded");
}

static void test_pictures(void)
{
    g_autoptr(Signal) tone = signal_tone(48000, 48000, 440, 0.5);
    const char *path = signal_save(tone, "<b>R&D.wav", WAV_16);
    run_or_fail(CLI("spectrum", path, "-o", scratch("p.PNG")));
    run_or_fail(CLI("spectrum", path, "--band", "--peak-hold", "-o", scratch("p.svg")));
    run_or_fail(CLI("peaks", path, "-o", scratch("p.pdf")));

    cairo_surface_t *png = cairo_image_surface_create_from_png(scratch("p.PNG"));
    g_assert_cmpint(cairo_image_surface_get_width(png), ==, 2000);
    cairo_surface_destroy(png);

    g_autofree char *svg = read_text(scratch("p.svg"));
    assert_contains(svg, "</svg>");
    g_assert_null(strstr(svg, "<image"));

    g_autofree char *words = run_for_output(ARGS("pdftotext", scratch("p.pdf"), "-"));
    g_autoptr(GString) joined = g_string_new(words);
    g_string_replace(joined, " ", "", 0);
    assert_contains(joined->str, "<b>R&D.wav");
    assert_contains(joined->str, "440.00Hz");
    assert_contains(joined->str, "Hann8192");
}

static void test_wrong_usage(void)
{
    static const char *const cases[][3] = {
        {"--size", "15", "from 16 to 1048576"},
        {"--size", "1048577", "from 16 to 1048576"},
        {"--size", "100.5", "whole number"},
        {"--overlap", "96", "from 0 to 95"},
        {"--overlap", "nan", "from 0 to 95"},
        {"--window", "hanning", "no window “hanning”"},
        {"--average", "last:0", "from 1 to 1000 segments"},
        {"--average", "exponential:0", "time constant"},
        {"--smooth", "bins:4", "odd"},
        {"--channel", "0", "--channel"},
        {"--start", "-1", "--start"},
        {"--duration", "0", "--duration"},
        {"--format", "xml", "csv, json"},
        {"--frequency-range", "100:20", "LOW:HIGH"},
        {"--frequency-range", "0:100", "--axis linear"},
        {"--demo", "tone", "only one input"},
        {"--colour", "red", "--colour"},
        {"-o", "out.txt", "extension"},
    };
    const char *path = tone_file();
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(CLI("spectrum", path, cases[i][0], cases[i][1]), 2, cases[i][2]);
    assert_refused(CLI("spectrum"), 2, "no input");
    assert_refused(CLI("spectrum", "--demo", "opera"), 2, "no demo “opera”");
    assert_refused(CLI("spectre"), 2, "no command “spectre”");
    assert_refused(CLI("windows", "-o", scratch("w.png")), 2, "no plot");
}

static void test_failure_leaves_the_output_as_it_was(void)
{
    const char *kept = scratch("kept.csv");
    g_file_set_contents(kept, "old", -1, NULL);
    assert_refused(CLI("spectrum", scratch("missing.wav"), "-o", kept), 1, "missing.wav");
    assert_refused(CLI("spectrum", tone_file(), "--channel", "2", "-o", kept), 1, "no channel 2");
    assert_refused(CLI("spectrum", kept, "-o", kept), 2, "also an input");
    assert_refused(CLI("spectrum", tone_file(), "-o", scratch("no/such.csv")), 1, "No such file");
    assert_refused(ARGS("sh", "-c", "ulimit -f 8; exec \"$0\" spectrum \"$1\" -o \"$2\"",
                        g_getenv("PARSEVAL_CLI"), tone_file(), kept),
                   1, "File too large");
    g_autofree char *text = read_text(kept);
    g_assert_cmpstr(text, ==, "old");
}

static void test_windows_and_help(void)
{
    g_autoptr(JsonObject) report = report_run(CLI("windows", "--size", "4096"));
    g_assert_cmpuint(report_rows(report, "name"), ==, 11);
    g_assert_cmpstr(json_array_get_string_element(report_column(report, "name"), 2), ==, "hann");
    assert_near(report_cell(report, "enbw_bins", 2), 1.5, 1e-12);
    assert_near(report_cell(report, "bandwidth_3db_bins", 2), 1.44, 0.005);

    static const char *const commands[] = {"devices", "spectrum", "peaks", "windows"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *help = run_for_output(CLI(commands[i], "--help"));
        assert_contains(help, "Example:");
    }
}

static void test_files_as_other_programs_write_them(void)
{
    const char *folder = outside_data("formats");
    if (!folder)
        return;

    g_autoptr(GPtrArray) paths = list_folder(folder);
    g_assert_cmpuint(paths->len, >, 2);
    for (guint i = 0; i < paths->len; i++) {
        const char *path = paths->pdata[i];
        const char *name = strrchr(path, '/');
        if (strstr(name, "45bit") || strstr(name, "empty")) {
            assert_refused(CLI("spectrum", path), 1,
                           strstr(name, "empty") ? "is empty" : "bit depth");
            continue;
        }
        g_auto(Outcome) outcome = run(CLI("spectrum", path));
        g_assert_cmpint(outcome.status, ==, 0);
        g_assert_null(strstr(outcome.out, "nan"));
        g_assert_true(!strstr(outcome.err, "truncated") == !strstr(name, "early-eof"));
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/cli/peak-between-bins", test_peak_between_bins);
    g_test_add_func("/cli/dc-and-nyquist", test_dc_and_nyquist);
    g_test_add_func("/cli/channels-in-opposite-phase", test_channels_in_opposite_phase);
    g_test_add_func("/cli/channel-and-span-are-the-ones-asked-for",
                    test_channel_and_span_are_the_ones_asked_for);
    g_test_add_func("/cli/minus-140-db-beside-full-scale", test_minus_140_db_beside_full_scale);
    g_test_add_func("/cli/csv-and-json-carry-the-exact-numbers",
                    test_csv_and_json_carry_the_exact_numbers);
    g_test_add_func("/cli/german-locale-changes-no-export", test_german_locale_changes_no_export);
    g_test_add_func("/cli/standard-input", test_standard_input);
    g_test_add_func("/cli/doubtful-input-is-reported", test_doubtful_input_is_reported);
    g_test_add_func("/cli/pictures", test_pictures);
    g_test_add_func("/cli/wrong-usage", test_wrong_usage);
    g_test_add_func("/cli/failure-leaves-the-output-as-it-was",
                    test_failure_leaves_the_output_as_it_was);
    g_test_add_func("/cli/windows-and-help", test_windows_and_help);
    g_test_add_func("/cli/files-as-other-programs-write-them",
                    test_files_as_other_programs_write_them);
    return test_finish();
}
