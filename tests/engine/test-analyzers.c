#include "engine/meter-analyzer.h"
#include "measurements/spectrum/report.h"
#include "support/check.h"
#include "support/signals.h"

static const PvStreamInfo stereo = {.sample_rate_hz = 4000, .channels = 2, .clip_level = 1};

static void push(PvAnalyzer *analyzer, const Signal *signal, uint64_t lost_frames)
{
    analyzer_push(analyzer, (PvBlock){.samples = signal->samples,
                                      .frames = signal->frames,
                                      .lost_frames = lost_frames});
}

static void test_spectrum_restarts_its_segment_after_a_loss(void)
{
    const PvWelchSettings settings = welch_settings(1000, "hann", 0);
    PvAnalyzer *analyzer = analyzer_start(
        pv_spectrum_analyzer_new(&settings, (PvChannels){2, {0, 1}, false}), &stereo);
    g_autoptr(Signal) signal = signal_new(1500, 2, 4000);
    push(analyzer, signal, 0);
    push(analyzer, signal, 7);

    g_autoptr(PvResult) result = analyzer_end(analyzer);
    for (int i = 0; i < 2; i++)
        g_assert_cmpuint(pv_spectrum_result(result)->spectra[i]->segments, ==, 2);
    g_assert_cmpuint(result->remarks.count, ==, 1);
    g_assert_cmpstr(remark_cause(result, "dropped-frames"), ==, "7 frames were dropped.");
}

static void test_meter_falls_and_holds_clipping(void)
{
    for (int seconds = 1; seconds <= 3; seconds += 2) {
        PvAnalyzer *meter =
            analyzer_start(pv_meter_analyzer_new((PvChannels){2, {1, 0}, false}), &stereo);
        g_autoptr(Signal) silence = signal_new(4000, 2, 4000);
        push(meter, &(Signal){(double[]){NAN, 0, 0.1, -1}, 2, 2, 4000}, 0);
        for (int i = 0; i < seconds; i++)
            push(meter, silence, 0);

        g_autoptr(PvResult) result = analyzer_end(meter);
        const PvMeterResult *needles = pv_meter_result(result);
        assert_near(needles->peak_dbfs[0], -24.0 * seconds, 1e-6);
        assert_near(needles->peak_dbfs[1], -20 - 24.0 * seconds, 1e-6);
        g_assert_true(needles->clipping[0] == (seconds == 1) && !needles->clipping[1]);
    }
}

static void test_remembered_channels_give_way(void)
{
    PvChannels used;
    g_assert_true(pv_channels_resolve((PvChannels){2, {5, 1}, true}, &stereo, &used, NULL));
    g_assert_true(used.count == 2 && used.index[0] == 0 && used.index[1] == 1);
    g_assert_true(pv_channels_resolve((PvChannels){2, {1, 5}, true}, &stereo, &used, NULL));
    g_assert_true(used.count == 1 && used.index[0] == 1);
    g_assert_true(pv_channels_resolve((PvChannels){2, {1, 1}, true}, &stereo, &used, NULL));
    g_assert_cmpuint(used.count, ==, 1);
}

static void test_results_in_words(void)
{
    g_autoptr(Signal) tone = signal_tone(48000, 48000, 440, 0.5);
    g_autoptr(PvResult) result =
        file_spectrum(signal_save(tone, "t.wav", WAV_FLOAT), pv_welch_settings_default());
    g_autofree char *resolution = pv_spectrum_resolution_text(pv_spectrum_result(result));
    g_assert_cmpstr(resolution, ==, "48 kHz · Hann 8192 · bin 5.86 Hz · noise bandwidth 8.79 Hz");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/analyzers/spectrum-restarts-its-segment-after-a-loss",
                    test_spectrum_restarts_its_segment_after_a_loss);
    g_test_add_func("/analyzers/meter-falls-and-holds-clipping",
                    test_meter_falls_and_holds_clipping);
    g_test_add_func("/analyzers/remembered-channels-give-way", test_remembered_channels_give_way);
    g_test_add_func("/analyzers/results-in-words", test_results_in_words);
    return test_finish();
}
