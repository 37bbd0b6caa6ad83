/* A source's volume and mute switch, as the command line tells of them on both sound servers. */
#include "support/check.h"
#include "support/rig.h"

#include <signal.h>

#define SOURCE "loop.monitor"
#define BRIEFLY "--device", SOURCE, "--duration", "0.2"

/* At 1 kHz in both channels, and clipped as a 16-bit converter would. */
static Process *play_tone(double amplitude)
{
    g_autoptr(Signal) tone = signal_new(30L * 48000, 2, 48000);
    for (unsigned c = 0; c < 2; c++)
        signal_add_tone(tone, c, 1000, amplitude, 0);
    for (size_t j = 0; j < 2 * tone->frames; j++)
        tone->samples[j] = CLAMP(tone->samples[j], -1, 1 - 0x1p-15);
    return sound_server_play(signal_save(tone, "tone.wav", WAV_FLOAT), "loop");
}

static void assert_lacks(const char *const *argv, const char *warning)
{
    g_auto(Outcome) outcome = run(argv);
    g_assert_cmpint(outcome.status, ==, 0);
    g_assert_null(strstr(outcome.err, warning));
}

static void test_muted_source(Rig *rig)
{
    g_autoptr(Process) player = play_tone(0.5);
    sound_server_set_muted(SOURCE, true);
    assert_warns(CLI("spectrum", BRIEFLY), "was muted");
    assert_warns(CLI("level", BRIEFLY), "was muted");
    assert_refused(CLI("calibrate", BRIEFLY, "--calibrator", "94"), 1, "is muted");
    sound_server_set_muted(SOURCE, false);
    assert_lacks(CLI("level", BRIEFLY), "muted");
}

static void assert_noticed(const char *const *change)
{
    const char *path = scratch("taken.wav");
    (void)remove(path);
    Process *command = process_start(CLI("record", "--device", SOURCE, "-o", path), NULL);
    wait_until(file_size(path) > 4096);
    g_auto(Outcome) changed = run(change);
    g_assert_cmpint(changed.status, ==, 0);
    const goffset size = file_size(path);
    wait_until(file_size(path) > size + 200000);
    kill(process_id(command), SIGINT);

    g_auto(Outcome) outcome = process_finish(command);
    assert_contains(outcome.err, "changed during the measurement");
    g_assert_null(strstr(outcome.err, "clipped"));
}

static void test_volume_changed_during_a_run(Rig *rig)
{
    g_autoptr(Process) player = play_tone(0.5);
    assert_noticed(ARGS("pactl", "set-source-volume", SOURCE, "30%"));
    assert_noticed(ARGS("pactl", "set-source-volume", SOURCE, "100%"));
    assert_noticed(ARGS("sh", "-c",
                        "pactl set-source-output-volume "
                        "$(pactl list short source-outputs | tail -n 1 | cut -f 1) 80%"));
}

static void test_volume_changed_since_calibration(Rig *rig)
{
    g_autoptr(Process) player = play_tone(0.5);
    sound_server_set_volume(SOURCE, "80%");
    run_or_fail(CLI("calibrate", "--device", SOURCE, "--full-scale-spl", "100"));
    assert_lacks(CLI("level", BRIEFLY, "--calibrated"), "volume");

    /* 60 log₁₀(56/80) = −9.29 dB, and 60 log₁₀(100/80) = 5.81 dB. */
    sound_server_set_volume(SOURCE, "56%");
    assert_warns(CLI("level", BRIEFLY, "--calibrated"),
                 "80% and is at 56%, so it reads 9.3 dB too low");
    assert_lacks(CLI("level", BRIEFLY), "volume");
    sound_server_set_volume(SOURCE, "100%");
    assert_warns(CLI("spectrum", BRIEFLY, "--calibrated"), "5.8 dB too high");
}

static void test_clipping_ahead_of_the_volume(Rig *rig)
{
    sound_server_set_volume(SOURCE, "70%");
    g_autoptr(Process) clipped = play_tone(1.5);
    assert_warns(CLI("level", BRIEFLY), "may be clipped");
    assert_warns(CLI("spectrum", BRIEFLY), "may be clipped");
    assert_refused(CLI("calibrate", "--device", SOURCE, "--duration", "0.5", "--calibrator", "94"),
                   1, "clips");
    g_clear_pointer(&clipped, process_end);

    g_autoptr(Process) loud = play_tone(0.99);
    assert_lacks(CLI("level", BRIEFLY, "--start", "0.2"), "clipped");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    rig_add_test("/volume/muted-source", test_muted_source);
    rig_add_test("/volume/changed-during-a-run", test_volume_changed_during_a_run);
    rig_add_test("/volume/changed-since-calibration", test_volume_changed_since_calibration);
    rig_add_test("/volume/clipping-ahead-of-it", test_clipping_ahead_of_the_volume);
    return test_finish();
}
