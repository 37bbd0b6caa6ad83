/* Recording a real PulseAudio, and what is left when it breaks off. */
#include "support/check.h"
#include "support/servers.h"

#include <glib/gstdio.h>
#include <signal.h>

#define TONE_HZ 997.0

static Process *play_tone(const char *sink)
{
    g_autoptr(Signal) tone = signal_new(960000, 2, 48000);
    signal_add_tone(tone, 0, TONE_HZ, 0.25, 0);
    signal_add_tone(tone, 1, TONE_HZ, 0.25, -G_PI / 2);
    return sound_server_play(signal_save(tone, "tone.wav", WAV_FLOAT), sink);
}

/* The channels are a cosine and a sine, so every frame must have turned by the same angle. */
static size_t continuous_frames(const char *path)
{
    g_autoptr(Signal) take = signal_load(path);
    g_assert_cmpuint(take->channels, ==, 2);
    assert_near(take->rate_hz, 48000, 0);
    const double phase = atan2(take->samples[1], take->samples[0]);
    for (size_t j = 0; j < take->frames; j++) {
        const double angle = phase + 2 * G_PI * TONE_HZ * (double)j / 48000;
        assert_near(take->samples[2 * j], 0.25 * cos(angle), 1e-6);
        assert_near(take->samples[2 * j + 1], 0.25 * sin(angle), 1e-6);
    }
    return take->frames;
}

static long size_of(const char *path)
{
    GStatBuf file;
    return g_stat(path, &file) == 0 ? file.st_size : 0;
}

static void test_tone_is_continuous(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Process) player = play_tone("loop");
    Process *flac = process_start(
        CLI("record", "--start", "0.3", "--duration", "2", "-o", scratch("take.flac")), NULL);
    run_or_fail(CLI("record", "--device", "loop.monitor", "--start", "0.3", "--duration", "2", "-o",
                    scratch("take.wav")));
    g_auto(Outcome) outcome = process_finish(flac);
    g_assert_cmpuint(continuous_frames(scratch("take.wav")), ==, 96000);
    g_assert_cmpuint(continuous_frames(scratch("take.flac")), ==, 96000);
}

static void test_killed_wav_lacks_under_a_second(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Process) player = play_tone("loop");
    const char *path = scratch("killed.wav");
    Process *cli = process_start(CLI("record", "--start", "0.3", "-o", path), NULL);
    wait_until(size_of(path) > 8L * 80000);
    kill(process_id(cli), SIGKILL);
    g_auto(Outcome) outcome = process_finish(cli);
    g_assert_cmpint(outcome.status, ==, 128 + SIGKILL);

    /* By the header alone, as a strict reader goes. */
    g_autofree char *bytes = read_text(path);
    const char *data = memmem(bytes, 200, "data", 4);
    uint32_t data_bytes = 0;
    g_assert_true(g_str_has_prefix(bytes, "RIFF") && data);
    memcpy(&data_bytes, data + 4, sizeof data_bytes);
    assert_near(GUINT32_FROM_LE(data_bytes), (double)size_of(path), 8 * 48000 / 2.0);
    g_assert_cmpuint(continuous_frames(path), >=, GUINT32_FROM_LE(data_bytes) / 8);
}

static void test_lost_device_leaves_a_valid_file(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autofree char *module = sound_server_add_sink("sink_name=brief");
    const char *path = scratch("lost.flac");
    Process *cli = process_start(CLI("record", "--device", "brief.monitor", "-o", path), NULL);
    wait_until(size_of(path) > 200);
    sound_server_remove_sink(module);

    g_auto(Outcome) outcome = process_finish(cli);
    g_assert_cmpint(outcome.status, ==, 1);
    assert_contains(outcome.err, "Monitor of Null Output");
    assert_contains(outcome.err, "are saved in");
    g_autoptr(Signal) take = signal_load(path);
    g_assert_cmpuint(take->frames, >=, 4096);
}

/* `script` runs the command line "$@" short of room, and leaves its file at "$0". */
static void assert_survives(const char *const *shell, const char *script, const char *cause)
{
    g_autoptr(Signal) noise = signal_noise(480000, 48000, 0.1, 1);
    const char *input = signal_save(noise, "noise.wav", WAV_FLOAT);
    for (int flac = 0; flac <= 1; flac++) {
        const char *kept = scratch(flac ? "kept.flac" : "kept.wav");
        g_auto(Outcome) outcome =
            run(ARGS(shell[0], shell[1], "sh", "-c", script, kept, scratch("small"),
                     g_getenv("PARSEVAL_CLI"), input, flac ? "take.flac" : "take.wav"));
        g_assert_cmpint(outcome.status, ==, 1);
        assert_contains(outcome.err, cause);
        assert_contains(outcome.err, "are saved in");

        g_autoptr(Signal) take = signal_load(kept);
        g_assert_true(take->frames > 100000 && take->frames < noise->frames);
        for (size_t j = 0; j < take->frames; j++)
            assert_near(take->samples[j], noise->samples[j], 2e-7);
    }
}

#define RECORD_AND_KEEP "cd \"$1\"; \"$2\" record \"$3\" -o \"$4\"; s=$?; mv \"$4\" \"$0\"; exit $s"

static void test_full_disk_leaves_a_valid_file(void)
{
    g_mkdir(scratch("small"), 0700);
    g_auto(Outcome) trial =
        run(ARGS("unshare", "-rm", "mount", "-t", "tmpfs", "none", scratch("small")));
    if (trial.status == 0)
        assert_survives(ARGS("unshare", "-rm"),
                        "mount -t tmpfs -o size=900k none \"$1\"; " RECORD_AND_KEEP,
                        "No space left");
    else
        g_test_skip("This system lets no user mount a small disk");
}

static void test_size_limit_leaves_a_valid_file(void)
{
    g_mkdir(scratch("small"), 0700);
    assert_survives(ARGS("prlimit", "--fsize=900000"), RECORD_AND_KEEP, "File too large");
}

static void test_overwrites_only_when_asked(void)
{
    const char *path = scratch("precious.wav");
    g_file_set_contents(path, "precious", -1, NULL);
    assert_refused(CLI("record", "--demo", "tone", "-o", path), 1, "--overwrite");
    assert_refused(CLI("record", "--device", "nowhere", "-o", path, "--overwrite"), 1, "nowhere");
    g_autofree char *kept = read_text(path);
    g_assert_cmpstr(kept, ==, "precious");

    run_or_fail(CLI("record", "--demo", "tone", "--duration", "0.5", "-o", path, "--overwrite"));
    g_autoptr(Signal) take = signal_load(path);
    g_assert_cmpuint(take->frames, ==, 24000);
    assert_refused(CLI("record", "--demo", "tone", "-o", scratch("take.mp3")), 2, ".wav or .flac");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/cli-record/tone-is-continuous", test_tone_is_continuous);
    g_test_add_func("/cli-record/killed-wav-lacks-under-a-second",
                    test_killed_wav_lacks_under_a_second);
    g_test_add_func("/cli-record/lost-device-leaves-a-valid-file",
                    test_lost_device_leaves_a_valid_file);
    g_test_add_func("/cli-record/full-disk-leaves-a-valid-file",
                    test_full_disk_leaves_a_valid_file);
    g_test_add_func("/cli-record/size-limit-leaves-a-valid-file",
                    test_size_limit_leaves_a_valid_file);
    g_test_add_func("/cli-record/overwrites-only-when-asked", test_overwrites_only_when_asked);
    return test_finish();
}
