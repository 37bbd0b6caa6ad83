/* The level log however it ends, and the options of the other meters. */
#include "support/check.h"
#include "support/servers.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>

/* Checks that each row is whole, follows the last, and reads a tone at −20 dBFS. */
static size_t rows_in(const char *path, double interval_s)
{
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return 0;
    g_autofree char *text = read_text(path);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    size_t count = 0;
    for (char **line = lines; line[0] && line[1]; line++) {
        if (!g_ascii_isdigit(**line))
            continue;
        g_auto(GStrv) cells = g_strsplit(*line, ",", -1);
        g_assert_cmpuint(g_strv_length(cells), ==, 8);
        assert_near(g_ascii_strtod(cells[0], NULL), interval_s * (double)count++, 1e-9);
        assert_near(g_ascii_strtod(cells[2], NULL), -20, 0.5);
    }
    return count;
}

static void assert_log_ends_whole(const char *path)
{
    g_autofree char *text = read_text(path);
    assert_contains(text, "# unit: dBFS");
    g_assert_true(g_str_has_suffix(text, "\n"));
}

static const char *save_tone(double duration_s)
{
    g_autoptr(Signal) tone = signal_tone((size_t)(duration_s * 48000), 48000, 1000, 0.1);
    return signal_save(tone, "tone.wav", WAV_16);
}

/* The pipe gets 5.5 s of a longer sound and stays open, so exactly five rows are finished. */
static void kill_after_five_rows(const char *output, const char *log)
{
    const char *pipe = scratch("pipe");
    g_autofree char *bytes = read_text(save_tone(10));
    g_assert_cmpint(mkfifo(pipe, 0600), ==, 0);
    Process *cli = process_start(ARGS("sh", "-c", "exec \"$0\" level - -o \"$1\" <\"$2\"",
                                      g_getenv("PARSEVAL_CLI"), output, pipe),
                                 NULL);
    const int fd = open(pipe, O_WRONLY | O_CLOEXEC);
    g_assert_cmpint(write(fd, bytes, 528000), ==, 528000);
    wait_until(rows_in(log, 1) == 5);
    kill(process_id(cli), SIGKILL);
    g_auto(Outcome) outcome = process_finish(cli);
    close(fd);
    g_unlink(pipe);
    g_assert_cmpint(outcome.status, ==, 128 + SIGKILL);
    g_assert_cmpuint(rows_in(log, 1), ==, 5);
    assert_log_ends_whole(log);
}

static void test_killed_log_keeps_every_finished_row(void)
{
    kill_after_five_rows(scratch("new.csv"), scratch("new.csv"));

    g_assert_true(g_file_set_contents(scratch("old.csv"), "precious", -1, NULL));
    kill_after_five_rows(scratch("old.csv"), scratch("old.partial-1.csv"));
    g_autofree char *kept = read_text(scratch("old.csv"));
    g_assert_cmpstr(kept, ==, "precious");
}

static void test_live_log_however_it_ends(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Process) player = sound_server_play(save_tone(30), "loop");
    const int endings[] = {SIGKILL, SIGINT};
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
        const char *path = scratch(endings[i] == SIGKILL ? "killed.csv" : "stopped.csv");
        Process *cli = process_start(CLI("level", "--device", "loop.monitor", "--start", "0.2",
                                         "--interval", "0.1", "-o", path),
                                     NULL);
        wait_until(rows_in(path, 0.1) >= 4);
        kill(process_id(cli), endings[i]);
        g_auto(Outcome) outcome = process_finish(cli);
        g_autofree char *text = read_text(path);
        g_assert_cmpint(outcome.status, ==, endings[i] == SIGKILL ? 128 + SIGKILL : 0);
        g_assert_cmpint(strstr(text, "# leq_db") != NULL, ==, endings[i] == SIGINT);
        g_assert_cmpuint(rows_in(path, 0.1), >=, 4);
        assert_log_ends_whole(path);
    }
}

static void test_log_without_room_ends_on_a_whole_row(void)
{
    const char *script =
        "trap '' XFSZ; ulimit -f 4; cat \"$1\" | \"$0\" level - --interval 0.05 -o \"$2\"";
    g_auto(Outcome) outcome =
        run(ARGS("sh", "-c", script, g_getenv("PARSEVAL_CLI"), save_tone(10), scratch("full.csv")));
    g_assert_cmpint(outcome.status, ==, 1);
    assert_contains(outcome.err, "The rows so far are in");
    g_assert_cmpuint(rows_in(scratch("full.csv"), 0.05), >=, 5);
    assert_log_ends_whole(scratch("full.csv"));
}

static void test_clipping_is_reported(void)
{
    g_autoptr(Signal) loud = signal_new(48000, 2, 48000);
    signal_add_tone(loud, 0, 1000, 1.001, 0); /* two samples in each cycle */
    signal_add_noise(loud, 1e-5, 1);
    const char *path = signal_save(loud, "loud.wav", WAV_16);
    const char *const commands[] = {"level", "bands", "distortion", "transfer"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autoptr(JsonObject) report = report_run(CLI(commands[i], path));
        assert_near(report_number(report, "meta", "clipped_samples"), 2000, 0);
        assert_contains(report_text(report, "meta", "warnings"), "may be clipped");
    }
}

static void test_a_harmonic_taken_for_the_tone(void)
{
    g_autoptr(Signal) signal = signal_tone(96000, 48000, 500, 0.5);
    signal_add_tone(signal, 0, 1500, 0.005, 0);
    signal_add_noise(signal, 1e-5, 1);
    const char *path = signal_save(signal, "distorted.wav", WAV_FLOAT);
    assert_warns(CLI("distortion", path, "--fundamental", "1500"), "The sound at 500 Hz is far");
    assert_warns(CLI("distortion", path, "--fundamental", "30000"), "stronger-sound");
    g_auto(Outcome) right = run(CLI("distortion", path, "--fundamental", "500"));
    g_assert_cmpstr(right.err, ==, "");
}

static void test_transfer_channels(void)
{
    g_autoptr(Signal) signal = signal_new(48000, 2, 48000);
    signal_add_noise(signal, 0.1, 1);
    for (size_t j = 4800; j < signal->frames; j++)
        signal->samples[2 * j + 1] = -0.1 * signal->samples[2 * (j - 4800)];
    const char *path = signal_save(signal, "pair.wav", WAV_DOUBLE);
    g_autoptr(JsonObject) forward = report_run(CLI("transfer", path));
    g_autoptr(JsonObject) back = report_run(CLI("transfer", path, "--reference-channel", "2"));
    assert_near(report_number(forward, "summary", "delay_s"), 0.1, 0);
    assert_near(report_cell(forward, "magnitude_db", 100), -20, 1e-6);
    assert_near(fabs(report_cell(forward, "phase_deg", 100)), 180, 1e-6);
    assert_near(report_number(back, "summary", "delay_samples"), -4800, 0);
    assert_near(report_cell(back, "magnitude_db", 100), 20, 1e-6);

    assert_refused(CLI("transfer", path, "--channel", "1"), 2, "must differ");
    assert_refused(CLI("transfer", path, "--delay", "48001"), 2, "at most 1 s");
    assert_refused(CLI("transfer", path, "--duration", "0.1"), 1, "shorter than one segment");
    assert_refused(CLI("transfer", save_tone(1)), 1, "needs two channels");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/meters/killed-log-keeps-every-finished-row",
                    test_killed_log_keeps_every_finished_row);
    g_test_add_func("/meters/live-log-however-it-ends", test_live_log_however_it_ends);
    g_test_add_func("/meters/log-without-room-ends-on-a-whole-row",
                    test_log_without_room_ends_on_a_whole_row);
    g_test_add_func("/meters/clipping-is-reported", test_clipping_is_reported);
    g_test_add_func("/meters/transfer-channels", test_transfer_channels);
    g_test_add_func("/meters/harmonic-for-the-tone", test_a_harmonic_taken_for_the_tone);
    return test_finish();
}
