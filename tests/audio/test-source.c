#include "acoustics/peaks.h"
#include "audio/demo.h"
#include "audio/source.h"
#include "base/error.h"
#include "support/check.h"
#include "support/process.h"
#include "support/signals.h"

#include <glib/gstdio.h>
#include <unistd.h>

typedef struct {
    GArray *samples; /* of the first channel */
    char *warning;
    GError *error;
} Reading;

static void reading_clear(Reading *reading)
{
    g_array_unref(reading->samples);
    g_free(reading->warning);
    g_clear_error(&reading->error);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

static Reading read_all(PvInput input)
{
    Reading reading = {.samples = g_array_new(FALSE, FALSE, sizeof(double))};
    g_autoptr(PvSource) source = pv_source_open(&input, NULL, &reading.error);
    PvBlock block;
    double first[PV_BLOCK_FRAMES_MAX];
    while (source && pv_source_read(source, &block, &reading.error) == PV_READ_OK)
        g_array_append_vals(reading.samples, pv_block_channel(&block, 0, first),
                            (guint)block.frames);
    reading.warning = source ? g_strdup(pv_source_info(source)->remark.cause) : NULL;
    return reading;
}

static Reading read_file(const char *path)
{
    return read_all((PvInput){.kind = PV_SOURCE_FILE, .name = path});
}

static const struct {
    const char *name;
    int format;
} containers[] = {
    {"a.wav", WAV_16},
    {"a.rf64", SF_FORMAT_RF64 | SF_FORMAT_PCM_24},
    {"a.w64", SF_FORMAT_W64 | SF_FORMAT_PCM_16},
    {"a.aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16},
    {"a.au", SF_FORMAT_AU | SF_FORMAT_PCM_16},
    {"a.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16},
    {"a.ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS},
    {"a.opus", SF_FORMAT_OGG | SF_FORMAT_OPUS},
    {"a.mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III},
};

static void test_truncation_is_noticed_in_every_container(void)
{
    g_autoptr(Signal) noise = signal_noise(144000, 48000, 0.1, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(containers); i++) {
        const char *path = signal_save(noise, containers[i].name, containers[i].format);
        g_auto(Reading) whole = read_file(path);
        g_assert_cmpuint(whole.samples->len, ==, noise->frames);
        g_assert_null(whole.warning);

        GStatBuf file;
        g_assert_true(g_stat(path, &file) == 0 && truncate(path, file.st_size * 3 / 4) == 0);
        g_auto(Reading) cut = read_file(path);
        g_assert_no_error(cut.error);
        g_assert_cmpuint(cut.samples->len, >, noise->frames / 3);
        assert_contains(cut.warning, "truncated");
    }
}

static void test_span_is_exact_in_every_container(void)
{
    g_autoptr(Signal) noise = signal_noise(48000, 48000, 0.1, 2);
    for (size_t i = 0; i < G_N_ELEMENTS(containers); i++) {
        const char *path = signal_save(noise, containers[i].name, containers[i].format);
        g_auto(Reading) whole = read_file(path);
        g_auto(Reading) span = read_all(
            (PvInput){.kind = PV_SOURCE_FILE, .name = path, .start_s = 0.3, .duration_s = 0.25});
        g_assert_cmpmem(span.samples->data, span.samples->len * sizeof(double),
                        &g_array_index(whole.samples, double, 14400), 12000 * sizeof(double));

        g_auto(Reading) beyond =
            read_all((PvInput){.kind = PV_SOURCE_FILE, .name = path, .start_s = 2});
        g_assert_error(beyond.error, PV_ERROR, PV_ERROR_INPUT);
        assert_contains(beyond.error->message, "is 1 s long");
    }
}

static void assert_file_refused(const char *path, const char *cause)
{
    g_auto(Reading) reading = read_file(path);
    g_assert_error(reading.error, PV_ERROR, PV_ERROR_INPUT);
    assert_contains(reading.error->message, path);
    assert_contains(reading.error->message, cause);
}

static void test_bad_files_are_refused_by_cause(void)
{
    g_file_set_contents(scratch("nothing.wav"), "", 0, NULL);
    g_file_set_contents(scratch("text.wav"), "This is not a sound, only a line of text.\n", -1,
                        NULL);
    g_autoptr(Signal) no_frames = signal_new(0, 1, 48000);
    g_autoptr(Signal) wide = signal_new(10, 65, 48000);
    g_autoptr(Signal) fast = signal_new(10, 1, 768001);

    assert_file_refused(scratch("missing.wav"), "No such file");
    assert_file_refused(scratch(""), "directory");
    assert_file_refused(scratch("nothing.wav"), "empty");
    assert_file_refused(signal_save(no_frames, "header.wav", WAV_16), "empty");
    assert_file_refused(scratch("text.wav"), "not audio");
    assert_file_refused(signal_save(wide, "wide.wav", WAV_16), "65 channels");
    assert_file_refused(signal_save(fast, "fast.wav", WAV_16), "768001 Hz");

    g_autoptr(Signal) limit = signal_new(10, 64, 768000);
    g_auto(Reading) reading = read_file(signal_save(limit, "limit.wav", WAV_16));
    g_assert_cmpuint(reading.samples->len, ==, 10);
}

static void test_demos_are_audible_and_never_clip(void)
{
    for (size_t i = 0; i < pv_demo_count(); i++) {
        g_auto(Reading) demo = read_all((PvInput){
            .kind = PV_SOURCE_DEMO, .name = pv_demo_info(i)->name, .sample_rate_hz = 16000});
        g_assert_cmpuint(demo.samples->len, ==, 160000);
        double peak = 0;
        for (guint j = 0; j < demo.samples->len; j++) {
            const double size = fabs(g_array_index(demo.samples, double, j));
            g_assert_cmpfloat(size, <, 1);
            peak = fmax(peak, size);
        }
        g_assert_cmpfloat(peak, >, 0.2);
    }
}

static void test_pink_noise_has_equal_power_in_each_octave(void)
{
    g_auto(Reading) demo = read_all((PvInput){.kind = PV_SOURCE_DEMO, .name = "pink-noise"});
    const Signal pink = {(double *)demo.samples->data, demo.samples->len, 1, 48000};
    g_autoptr(PvSpectrum) spectrum = signal_spectrum(&pink, welch_settings(8192, "hann", 50));

    g_autoptr(GArray) peaks = pv_find_peak_bins(spectrum, PV_PEAKS_PROMINENT);
    g_assert_cmpuint(peaks->len, ==, 0);

    double octaves[8] = {0};
    for (size_t octave = 0; octave < G_N_ELEMENTS(octaves); octave++)
        for (size_t k = 12U << octave; k < 24U << octave; k++)
            octaves[octave] += spectrum->power[k];
    for (size_t octave = 0; octave < G_N_ELEMENTS(octaves); octave++)
        assert_near(decibels(octaves[octave] / octaves[4]), 0, 0.7);
}

static void test_mp3_longer_than_its_header_says(void)
{
    g_autoptr(Signal) noise = signal_noise(96000, 48000, 0.1, 1);
    const char *once = signal_save(noise, "once.mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III);
    run_or_fail(ARGS("sh", "-c", "cat \"$0\" \"$0\" >\"$1\"", once, scratch("twice.mp3")));
    g_auto(Reading) twice = read_file(scratch("twice.mp3"));
    if (twice.samples->len < 2 * noise->frames)
        assert_contains(twice.warning, "the rest was not read");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/source/truncation-is-noticed-in-every-container",
                    test_truncation_is_noticed_in_every_container);
    g_test_add_func("/source/span-is-exact-in-every-container",
                    test_span_is_exact_in_every_container);
    g_test_add_func("/source/bad-files-are-refused-by-cause", test_bad_files_are_refused_by_cause);
    g_test_add_func("/source/demos-are-audible-and-never-clip",
                    test_demos_are_audible_and_never_clip);
    g_test_add_func("/source/pink-noise-has-equal-power-in-each-octave",
                    test_pink_noise_has_equal_power_in_each_octave);
    g_test_add_func("/source/mp3-longer-than-its-header-says",
                    test_mp3_longer_than_its_header_says);
    return test_finish();
}
