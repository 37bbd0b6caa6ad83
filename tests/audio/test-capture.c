/* Live capture, through PortAudio and the helper, from a real PulseAudio. */
#include "audio/helper-process.h"
#include "audio/source.h"
#include "support/check.h"
#include "support/listening.h"
#include "support/servers.h"

#include <signal.h>
#include <unistd.h>

#define COUNTER_UNIT 0x1p-22

/* The left channel numbers the frames, and the right holds a tone. */
static Signal *numbered_tone(double seconds)
{
    Signal *signal = signal_new((size_t)(seconds * 48000), 2, 48000);
    signal_add_tone(signal, 1, 997, 0.5, 0);
    for (size_t j = 0; j < signal->frames; j++)
        signal->samples[2 * j] = (double)j * COUNTER_UNIT;
    return signal;
}

/* Checks each frame against what was played, and returns the number of the next. */
static size_t follow(const Signal *played, PvBlock block, size_t next)
{
    next += block.lost_frames;
    for (size_t j = 0; j < 2 * block.frames; j++)
        assert_near(block.samples[j], (float)played->samples[2 * next + j], 0);
    return next + block.frames;
}

static void test_no_sample_is_lost_or_repeated(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Signal) played = numbered_tone(30);
    g_autoptr(Process) player = sound_server_play(signal_save(played, "n.wav", WAV_FLOAT), "loop");
    g_autoptr(PvSource) source = open_device("default", 0);
    g_assert_cmpstr(pv_source_info(source)->name, ==, "loop.monitor");

    PvBlock block = first_sound(source);
    const size_t first = (size_t)(block.samples[0] / COUNTER_UNIT);
    /* Five seconds take it once round the ring. */
    for (size_t next = first; next < first + 240000; block = next_block(source)) {
        g_assert_cmpuint(block.lost_frames, ==, 0);
        next = follow(played, block, next);
    }
}

static void test_overflow_is_counted_exactly(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Signal) played = numbered_tone(30);
    g_autoptr(Process) player = sound_server_play(signal_save(played, "n.wav", WAV_FLOAT), "loop");
    g_autoptr(PvSource) source = open_device("loop.monitor", 0);

    PvBlock block = first_sound(source);
    size_t next = follow(played, block, (size_t)(block.samples[0] / COUNTER_UNIT));
    g_usleep(5L * G_USEC_PER_SEC); /* longer than the ring */
    do {
        block = next_block(source);
        next = follow(played, block, next);
    } while (block.lost_frames == 0);
    for (int i = 0; i < 10; i++)
        next = follow(played, next_block(source), next);
}

static const PvDevice *listed(const GPtrArray *devices, const char *name)
{
    for (guint i = 0; i < devices->len; i++)
        if (g_str_equal(((const PvDevice *)devices->pdata[i])->name, name))
            return devices->pdata[i];
    return NULL;
}

static void test_devices_have_real_names_and_native_formats(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_free(sound_server_add_sink("sink_name=narrow rate=96000 channels=1"));
    g_autoptr(GPtrArray) devices = pv_list_devices(NULL);

    const PvDevice *loop = listed(devices, "loop.monitor");
    g_assert_cmpstr(loop->description, ==, "Monitor of Loopback");
    g_assert_true(loop->is_default && loop->kind == PV_DEVICE_PLAYBACK && loop->channels == 2);
    g_assert_null(listed(devices, "pulse"));

    g_autoptr(PvSource) native = open_device("narrow.monitor", 0);
    assert_near(pv_source_info(native)->sample_rate_hz, 96000, 0);
    g_assert_cmpuint(pv_source_info(native)->channels, ==, 1);
    g_autoptr(PvSource) chosen = open_device("narrow.monitor", 16000);
    assert_near(pv_source_info(chosen)->sample_rate_hz, 16000, 0);
}

static void test_channels_keep_the_devices_order(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_free(sound_server_add_sink("sink_name=six rate=48000 channels=6 channel_map=front-left,"
                                 "front-right,front-center,lfe,rear-left,rear-right"));
    g_autoptr(Signal) played = signal_new(480000, 6, 48000);
    for (unsigned c = 0; c < 6; c++)
        signal_add_tone(played, c, 0, (c + 1) / 8.0, 0);
    g_autoptr(Process) player = sound_server_play(signal_save(played, "6.wav", WAV_FLOAT), "six");

    g_autoptr(PvSource) six = open_device("six.monitor", 0);
    const PvBlock block = first_sound(six);
    for (unsigned c = 0; c < 6; c++)
        assert_near(block.samples[c], (c + 1) / 8.0, 0);
    g_assert_null(pv_source_info(six)->remark.cause);
}

static void test_removed_source_is_not_replaced(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autofree char *module = sound_server_add_sink("sink_name=brief");
    g_autoptr(PvSource) source = open_device("brief.monitor", 0);
    next_block(source);
    sound_server_remove_sink(module);
    assert_lost(source, "no longer has it");
}

static void test_moved_recording_is_noticed(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(PvSource) source = open_device("loop.monitor", 0);
    next_block(source);
    g_autofree char *streams = run_for_output(ARGS("pactl", "list", "short", "source-outputs"));
    streams[strcspn(streams, "\t")] = '\0';
    run_or_fail(ARGS("pactl", "move-source-output", streams, "other.monitor"));
    assert_lost(source, "another source");
}

static void test_server_killed_or_stalled(void)
{
    static const struct {
        int signal;
        const char *cause;
    } faults[] = {{SIGKILL, "server has ended"}, {SIGSTOP, "stopped delivering"}};
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(Process) server = sound_server_start();
        g_autoptr(PvSource) source = open_device("default", 0);
        next_block(source);
        kill(process_id(server), faults[i].signal);
        assert_lost(source, faults[i].cause);
    }
}

static void test_helper_killed(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(PvSource) source = open_device("default", 0);
    const GPid helper = child_of(getpid());
    g_assert_cmpint(helper, >, 0);
    kill(helper, SIGKILL);
    assert_lost(source, "helper ended");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/capture/no-sample-is-lost-or-repeated", test_no_sample_is_lost_or_repeated);
    g_test_add_func("/capture/overflow-is-counted-exactly", test_overflow_is_counted_exactly);
    g_test_add_func("/capture/devices-have-real-names-and-native-formats",
                    test_devices_have_real_names_and_native_formats);
    g_test_add_func("/capture/channels-keep-the-devices-order",
                    test_channels_keep_the_devices_order);
    g_test_add_func("/capture/removed-source-is-not-replaced", test_removed_source_is_not_replaced);
    g_test_add_func("/capture/moved-recording-is-noticed", test_moved_recording_is_noticed);
    g_test_add_func("/capture/server-killed-or-stalled", test_server_killed_or_stalled);
    g_test_add_func("/capture/helper-killed", test_helper_killed);
    return test_finish();
}
