/* The pitch and spectrogram commands. */
#include "acoustics/note.h"
#include "acoustics/pitch.h"
#include "plot/colour-map.h"
#include "support/check.h"
#include "support/process.h"
#include "support/signals.h"

#include <cairo.h>
#include <glib/gstdio.h>

static const char *tone_file(const char *name, double frequency_hz)
{
    g_autoptr(Signal) tone = signal_tone(24000, 8000, frequency_hz, 0.5);
    return signal_save(tone, name, WAV_FLOAT);
}

static void test_recorded_notes_get_their_names(void)
{
    const char *folder = outside_data("notes");
    if (!folder)
        return;
    g_autoptr(GPtrArray) paths = list_folder(folder);
    g_assert_cmpuint(paths->len, >, 0);
    for (guint i = 0; i < paths->len; i++) {
        const char *path = paths->pdata[i];
        const char *start = strrchr(path, '-') + 1;
        g_autofree char *name = g_strndup(start, strcspn(start, "."));
        g_autoptr(JsonObject) report = report_run(CLI("pitch", path));
        const double hz = report_number(report, "summary", "frequency_hz");
        g_test_message("%s: %.2f Hz", path, hz);
        if (g_str_equal(name, "C8")) { /* this piano's top string is a semitone sharp */
            assert_near(pv_cents_between(4434, hz), 0, 15);
        } else {
            g_assert_cmpstr(report_text(report, "summary", "note"), ==, name);
            assert_near(report_number(report, "summary", "cents"), 0, 45);
        }
    }
}

static void test_pitch_follows_its_options(void)
{
    const char *path = tone_file("a.wav", 550);
    g_autoptr(JsonObject) equal =
        report_run(CLI("pitch", path, "--reference", "442", "--start", "1"));
    g_assert_cmpstr(report_text(equal, "summary", "note"), ==, "C#5");
    assert_near(report_number(equal, "summary", "cents"), pv_cents_between(442, 550) - 400, 0.01);
    assert_near(report_cell(equal, "time_s", 99), 2, 1e-9);
    assert_near(report_cell(equal, "frequency_hz", 99), 550, 0.01);
    assert_near(report_cell(equal, "confidence", 99), 1, 0.01);

    g_autoptr(JsonObject) just =
        report_run(CLI("pitch", path, "--temperament", "just", "--key", "b", "--transpose", "2"));
    g_assert_cmpstr(report_text(just, "summary", "note"), ==, "D#5");
    assert_near(report_number(just, "summary", "cents"), 0, 0.01);

    g_autoptr(JsonObject) partials = report_run(CLI("pitch", path, "--partials"));
    g_assert_cmpuint(report_rows(partials, "partial"), ==, 1);
    assert_near(report_cell(partials, "level_dbfs", 0), -6.02, 0.01);
    assert_refused(CLI("pitch", path, "--key", "H"), 2, "not “H”");
    assert_refused(CLI("pitch", path, "--reference", "44"), 2, "--reference");
}

static void test_no_pitch_is_null(void)
{
    g_autoptr(Signal) noise = signal_noise(48000, 48000, 0.1, 1);
    g_autoptr(JsonObject) report =
        report_run(CLI("pitch", signal_save(noise, "noise.wav", WAV_16)));
    JsonObject *summary = json_object_get_object_member(report, "summary");
    g_assert_true(json_object_get_null_member(summary, "note"));
    g_assert_true(json_object_get_null_member(summary, "frequency_hz"));
    g_assert_true(isnan(report_cell(report, "cents", 50)));
}

/* Of the picture's middle column: the height of the line, from 0 to 1 up the dark area. */
static double line_height(const char *path)
{
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    const int width = cairo_image_surface_get_width(image);
    const uint32_t *pixels = (const uint32_t *)(const void *)cairo_image_surface_get_data(image);
    int top = 0;
    int bottom = 0;
    int line = 0;
    int thickness = 0;
    for (int y = 0; y < cairo_image_surface_get_height(image); y++) {
        const uint32_t pixel = pixels[y * width + width / 2] | 0xFF000000;
        if (pixel == pv_colour_map()[0]) {
            top = top ? top : y;
            bottom = y + 1;
        }
        for (int i = 200; i < PV_COLOUR_MAP_SIZE; i++)
            if (pixel == pv_colour_map()[i] && thickness++ == 0)
                line = y;
    }
    cairo_surface_destroy(image);
    g_assert_true(thickness >= 1 && thickness <= 2);
    return (bottom - line - 0.5) / (bottom - top);
}

static void test_spectrogram_draws_many_files_and_goes_past_a_bad_one(void)
{
    g_mkdir(scratch("pictures"), 0700);
    g_file_set_contents(scratch("bad.wav"), "no sound", -1, NULL);
    assert_refused(CLI("spectrogram", tone_file("low.wav", 10), scratch("bad.wav"),
                       tone_file("<high>.wav", 2000), "--reassign", "-o", scratch("pictures")),
                   1, "1 of 3 files");
    assert_near(line_height(scratch("pictures/low.png")), log(10 / 8.0) / log(4000 / 8.0), 0.002);
    assert_near(line_height(scratch("pictures/<high>.png")), log(2000 / 8.0) / log(4000 / 8.0),
                0.002);
}

static void test_spectrogram_table_keeps_a_tone(void)
{
    g_autoptr(Signal) tone = signal_tone(96000, 48000, 750, 0.1);
    run_or_fail(CLI("spectrogram", signal_save(tone, "steady.wav", WAV_FLOAT), "--size", "1024",
                    "-o", scratch("steady.json")));
    g_autofree char *text = read_text(scratch("steady.json"));
    g_autoptr(JsonObject) report = report_parse(text);
    const size_t count = (size_t)report_number(report, "summary", "frequencies");
    const size_t first = (size_t)report_number(report, "summary", "times") / 2 * count;
    size_t loudest = first;
    for (size_t row = first; row < first + count; row++)
        if (report_cell(report, "level_dbfs", row) > report_cell(report, "level_dbfs", loudest))
            loudest = row;
    assert_near(report_cell(report, "time_s", loudest), 1, 0.01);
    assert_near(report_cell(report, "frequency_hz", loudest), 750, 20);
    assert_near(report_cell(report, "level_dbfs", loudest), -20, 0.05);
}

static void test_spectrogram_names_its_outputs(void)
{
    const char *one = tone_file("one.wav", 100);
    const char *two = tone_file("two.wav", 200);
    assert_refused(CLI("spectrogram", one, two, "-o", scratch("both.png")), 2, "both be drawn");
    assert_refused(CLI("spectrogram", one, "-o", scratch("one.txt")), 2, ".png, .svg or .pdf");
    run_or_fail(
        CLI("spectrogram", one, two, "--size", "512", "--keyboard", "-o", scratch("{}.pdf")));
    g_autofree char *text = run_for_output(ARGS("pdftotext", scratch("two.pdf"), "-"));
    assert_contains(text, "two.wav");
    assert_contains(text, "Hann 512");
    assert_contains(text, "C4");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/cli-music/recorded-notes-get-their-names",
                    test_recorded_notes_get_their_names);
    g_test_add_func("/cli-music/pitch-follows-its-options", test_pitch_follows_its_options);
    g_test_add_func("/cli-music/no-pitch-is-null", test_no_pitch_is_null);
    g_test_add_func("/cli-music/spectrogram-draws-many-files-and-goes-past-a-bad-one",
                    test_spectrogram_draws_many_files_and_goes_past_a_bad_one);
    g_test_add_func("/cli-music/spectrogram-names-its-outputs", test_spectrogram_names_its_outputs);
    g_test_add_func("/music/spectrogram-table-keeps-a-tone", test_spectrogram_table_keeps_a_tone);
    return test_finish();
}
