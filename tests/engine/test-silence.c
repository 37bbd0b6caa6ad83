#include "engine/silence-analyzer.h"
#include "support/check.h"
#include "support/signals.h"

#define RATE_HZ 8000

/* Three channels of an interface's hiss, at −90 dBFS. */
static Signal *open_inputs(double seconds)
{
    Signal *signal = signal_new((size_t)(seconds * RATE_HZ), 3, RATE_HZ);
    signal_add_noise(signal, 3e-5, 1);
    return signal;
}

static void sound(Signal *signal, unsigned channel, double from_s, double to_s, double amplitude)
{
    for (size_t j = (size_t)(from_s * RATE_HZ); j < (size_t)(to_s * RATE_HZ); j++)
        signal->samples[j * signal->channels + channel] += amplitude * sin(0.3 * (double)j);
}

static PvSilenceResult judge(const Signal *signal, bool live, size_t block_frames)
{
    PvAnalyzer *analyzer = pv_silence_analyzer_new(first_channel());
    const PvStreamInfo info = {
        .sample_rate_hz = RATE_HZ, .channels = signal->channels, .live = live};
    g_autoptr(PvSplitter) splitter = pv_splitter_new(&info);
    analyzer_start(analyzer, &info);
    for (size_t j = 0; j < signal->frames; j += block_frames) {
        const PvBlock block = {.samples = signal->samples + j * info.channels,
                               .frames = MIN(block_frames, signal->frames - j),
                               .channels = info.channels};
        pv_splitter_set_block(splitter, &block);
        pv_analyzer_push(analyzer, splitter);
    }
    if (!live)
        pv_analyzer_finish(analyzer);
    g_autoptr(PvResult) result = analyzer_end(analyzer);
    return *pv_silence_result(result);
}

static void test_loudest_channel_is_offered_through_its_pauses(void)
{
    g_autoptr(Signal) signal = open_inputs(4);
    sound(signal, 2, 0.3, 0.6, 0.5);
    sound(signal, 1, 0.3, 0.6, 0.02);
    sound(signal, 0, 0.3, 0.6, 0.0005); /* crosstalk */
    for (size_t j = 0; j < signal->frames; j++)
        signal->samples[3 * j] += 0.05; /* an offset is no sound */
    for (size_t block = 1; block <= 4096; block *= 8) {
        const PvSilenceResult result = judge(signal, block != 8, block);
        g_assert_cmpint(result.silence, ==, PV_SILENCE_CHANNEL);
        g_assert_cmpuint(result.loudest, ==, 2);
    }
}

static void test_rest_in_a_mix_is_not_silence(void)
{
    g_autoptr(Signal) signal = open_inputs(13);
    sound(signal, 1, 0, 13, 0.5);
    sound(signal, 0, 0, 1, 0.01);
    g_assert_cmpint(judge(signal, false, 500).silence, ==, PV_SILENCE_NONE);
    g_assert_cmpint(judge(signal, true, 500).silence, ==, PV_SILENCE_CHANNEL);
    sound(signal, 0, 5, 6, 0.01);
    g_assert_cmpint(judge(signal, true, 500).silence, ==, PV_SILENCE_NONE);
}

static void test_quiet_room_is_not_a_dead_input(void)
{
    g_autoptr(Signal) room = open_inputs(4);
    g_autoptr(Signal) zeros = signal_new(4L * RATE_HZ, 2, RATE_HZ);
    g_assert_cmpint(judge(room, true, 500).silence, ==, PV_SILENCE_NONE);
    g_assert_cmpint(judge(zeros, true, 500).silence, ==, PV_SILENCE_INPUT);
    g_assert_cmpint(judge(zeros, false, 500).silence, ==, PV_SILENCE_NONE);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/silence/loudest-channel-is-offered-through-its-pauses",
                    test_loudest_channel_is_offered_through_its_pauses);
    g_test_add_func("/silence/rest-in-a-mix-is-not-silence", test_rest_in_a_mix_is_not_silence);
    g_test_add_func("/silence/quiet-room-is-not-a-dead-input", test_quiet_room_is_not_a_dead_input);
    return test_finish();
}
