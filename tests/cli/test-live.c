/* parseval-cli on a real PulseAudio. */
#include "support/check.h"
#include "support/servers.h"

#include <signal.h>

static Process *play_tone(void)
{
    g_autoptr(Signal) tone = signal_new(960000, 2, 48000);
    signal_add_tone(tone, 1, 1000, 0.25, 0);
    return sound_server_play(signal_save(tone, "tone.wav", WAV_FLOAT), "loop");
}

static void test_lists_and_measures(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Process) player = play_tone();
    g_auto(Outcome) devices = run(CLI("devices"));
    assert_contains(devices.out, "loop.monitor,Monitor of Loopback,2,48000,playback\n");
    g_assert_cmpstr(devices.err, ==, "");

    g_autoptr(JsonObject) report = report_run(CLI("peaks", "--device", "loop.monitor", "--channel",
                                                  "2", "--start", "0.5", "--duration", "1"));
    assert_near(report_cell(report, "frequency_hz", 0), 1000, 0.001);
    assert_near(report_cell(report, "level_dbfs", 0), -12.041, 0.001);
    assert_near(report_number(report, "meta", "frames"), 48000, 0);
    assert_near(report_number(report, "meta", "dropped_frames"), 0, 0);

    assert_refused(CLI("peaks", "--device", "nowhere"), 1, "no input device “nowhere”");
    assert_refused(CLI("peaks", "--device", "default", "--channel", "3"), 1, "no channel 3");
}

static void assert_found_the_tone(Process *cli)
{
    g_auto(Outcome) outcome = process_finish(cli);
    g_assert_cmpint(outcome.status, ==, 0);
    g_autoptr(JsonObject) report = report_parse(outcome.out);
    assert_near(report_cell(report, "frequency_hz", 0), 1000, 0.1);
}

static void test_interrupt_gives_the_result(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Process) player = play_tone();
    Process *cli = process_start(
        CLI("peaks", "--device", "default", "--channel", "2", "--format", "json"), NULL);
    sound_server_await_recorder();
    g_usleep(2L * G_USEC_PER_SEC);

    /* A terminal sends it to the helper too. */
    kill(child_of(process_id(cli)) ?: process_id(cli), SIGINT);
    kill(process_id(cli), SIGINT);
    g_usleep(200);
    kill(process_id(cli), SIGINT); /* as `timeout` does */
    assert_found_the_tone(cli);
}

static void test_timeout_gives_the_result(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Process) player = play_tone();
    Process *timeout =
        process_start(ARGS("timeout", "--preserve-status", "1h", g_getenv("PARSEVAL_CLI"), "peaks",
                           "--device", "default", "--channel", "2", "--format", "json"),
                      NULL);
    sound_server_await_recorder();
    g_usleep(G_USEC_PER_SEC);

    kill(process_id(timeout), SIGALRM); /* its time is up */
    assert_found_the_tone(timeout);
}

static void test_lost_device_fails_the_measurement(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autofree char *module = sound_server_add_sink("sink_name=brief");
    Process *cli = process_start(CLI("spectrum", "--device", "brief.monitor"), NULL);
    sound_server_await_recorder();
    sound_server_remove_sink(module);

    g_auto(Outcome) outcome = process_finish(cli);
    g_assert_cmpint(outcome.status, ==, 1);
    assert_contains(outcome.err, "Monitor of Null Output");
    g_assert_cmpstr(outcome.out, ==, "");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/cli-live/lists-and-measures", test_lists_and_measures);
    g_test_add_func("/cli-live/interrupt-gives-the-result", test_interrupt_gives_the_result);
    g_test_add_func("/cli-live/timeout-gives-the-result", test_timeout_gives_the_result);
    g_test_add_func("/cli-live/lost-device-fails-the-measurement",
                    test_lost_device_fails_the_measurement);
    return test_finish();
}
