/* What is played into PulseAudio and PipeWire is what is captured.
 *
 * A busy PipeWire drops blocks of its own accord, so a check is repeated until one is undisturbed.
 * Each fault that is looked for would spoil every one. */
#include "support/check.h"
#include "support/listening.h"
#include "support/rig.h"

#include <complex.h>
#include <signal.h>
#include <unistd.h>

#define AMPLITUDE 0.25
#define COUNTER_UNIT 0x1p-22
#define AUX_8 "aux0,aux1,aux2,aux3,aux4,aux5,aux6,aux7"
#define SURROUND_8                                                                                 \
    "front-left,front-right,front-center,lfe,rear-left,rear-right,side-left,side-right"

static unsigned count_channels(const char *map)
{
    g_auto(GStrv) positions = g_strsplit(map, ",", -1);
    return g_strv_length(positions);
}

/* The source "studio.monitor". Returns its module. */
static char *add_studio(const char *map, int rate_hz)
{
    g_autofree char *arguments = g_strdup_printf(
        "sink_name=studio rate=%d channels=%u channel_map=%s", rate_hz, count_channels(map), map);
    return sound_server_add_sink(arguments);
}

/* Channel N has N times that frequency. */
static Process *play_tones(const char *map, int rate_hz, double frequency_hz, size_t seconds)
{
    g_autoptr(Signal) tones = signal_new(seconds * (size_t)rate_hz, count_channels(map), rate_hz);
    for (unsigned c = 0; c < tones->channels; c++)
        signal_add_tone(tones, c, (c + 1) * frequency_hz, AMPLITUDE, 0);
    return sound_server_play_mapped(signal_save(tones, "tones.wav", WAV_FLOAT), "studio", map);
}

/* Within 0.1 dB, and with all else 60 dB down. The signal must hold whole periods. */
static bool holds_only(const Signal *heard, unsigned channel, double frequency_hz)
{
    double complex sum = 0;
    double energy = 0;
    for (size_t j = 0; j < heard->frames; j++) {
        const double sample = heard->samples[j * heard->channels + channel];
        sum += sample * cexp(2 * G_PI * I * frequency_hz * (double)j / heard->rate_hz);
        energy += sample * sample;
    }
    const double power = 2 * pow(cabs(sum) / (double)heard->frames, 2);
    return fabs(decibels(power / (AMPLITUDE * AMPLITUDE / 2))) < 0.1 &&
           energy / (double)heard->frames - power < 1e-6 * power;
}

static bool hears_tones(PvSource *source, double frequency_hz)
{
    g_autoptr(Signal) heard =
        next_frames(source, (size_t)(pv_source_info(source)->sample_rate_hz / 50));
    for (unsigned c = 0; c < heard->channels; c++)
        if (!holds_only(heard, c, (c + 1) * frequency_hz))
            return false;
    return true;
}

static void test_channel_n_is_input_n(Rig *rig)
{
    static const char *const maps[] = {
        "aux0",
        "aux0,aux1",
        "aux0,aux1,aux2,aux3",
        "aux0,aux1,aux2,aux3,aux4,aux5,aux6,aux7,aux8,aux9",
        "mono",
        "front-right",
        "front-right,front-left",
        "rear-left,rear-right",
        "front-left,front-right,front-center,lfe,rear-left,rear-right",
        "front-left,front-right,front-center,lfe,side-left,side-right",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(maps); i++) {
        g_test_message("%s", maps[i]);
        g_autofree char *module = add_studio(maps[i], 48000);
        g_autoptr(PvSource) source = open_device("studio.monitor", 0);
        g_autoptr(Process) player = play_tones(maps[i], 48000, 500, 3);
        g_assert_cmpuint(pv_source_info(source)->channels, ==, count_channels(maps[i]));
        wait_until(hears_tones(source, 500));
        g_assert_null(pv_source_info(source)->remark.cause);
        g_assert_false(pv_source_info(source)->volume.changed);

        sound_server_remove_sink(module);
        assert_lost(source, "no longer has it");
    }
}

static bool starts_with_the_tones(void)
{
    g_autoptr(PvSource) source = open_device("studio.monitor", 0);
    return hears_tones(source, 500);
}

/* At 44.1 kHz, PipeWire resamples too. */
static void test_capture_starts_with_the_sound(Rig *rig)
{
    static const struct {
        const char *map;
        int rate_hz;
    } sources[] = {{"mono", 48000}, {"mono", 44100}, {"aux0", 48000}};
    for (size_t i = 0; i < G_N_ELEMENTS(sources); i++) {
        g_autofree char *module = add_studio(sources[i].map, sources[i].rate_hz);
        g_autoptr(Process) player = play_tones(sources[i].map, sources[i].rate_hz, 500, 20);
        wait_until(starts_with_the_tones());
        sound_server_remove_sink(module);
    }
}

static void test_silent_source_starts(Rig *rig)
{
    g_autoptr(PvSource) source = open_device("loop.monitor", 0);
    g_autoptr(Signal) heard = next_frames(source, 4800);
    for (size_t j = 0; j < 2 * heard->frames; j++)
        assert_near(heard->samples[j], 0, 0);
}

static void test_top_octave_is_there(Rig *rig)
{
    static const char *const maps[] = {"mono", "aux0"};
    for (size_t i = 0; i < G_N_ELEMENTS(maps); i++) {
        g_autofree char *module = add_studio(maps[i], 96000);
        g_autoptr(Process) player = play_tones(maps[i], 96000, 40000, 10);
        g_autoptr(PvSource) source = open_device("studio.monitor", 0);
        wait_until(hears_tones(source, 40000));
        g_assert_null(pv_source_info(source)->remark.cause);
        sound_server_remove_sink(module);
    }
    if (rig->kind != SERVER_PIPEWIRE)
        return;

    run_or_fail(ARGS("pw-metadata", "-n", "settings", "0", "clock.force-rate", "48000"));
    g_free(add_studio("mono", 96000));
    g_autoptr(PvSource) held = open_device("studio.monitor", 0);
    assert_contains(pv_source_info(held)->remark.cause, "nothing above 24 kHz");
    g_autoptr(PvSource) within = open_device("studio.monitor", 48000);
    g_assert_null(pv_source_info(within)->remark.cause);
}

typedef struct {
    double counted_s;
    double error_s; /* of the next frame's place, by that count */
} Loss;

/* The first channel numbers the frames. */
static Loss stop_helper(const char *map, int rate_hz, double seconds)
{
    g_autofree char *module = add_studio(map, rate_hz);
    g_autofree char *first = g_strndup(map, strcspn(map, ","));
    g_autoptr(Signal) counter = signal_new(10 * (size_t)rate_hz, 1, rate_hz);
    for (size_t j = 0; j < counter->frames; j++)
        counter->samples[j] = (double)j * COUNTER_UNIT;
    const char *path = signal_save(counter, "counter.wav", WAV_FLOAT);
    g_autoptr(PvSource) source = open_device("studio.monitor", 0);
    const GPid helper = child_of(getpid());
    g_autoptr(Process) player = sound_server_play_mapped(path, "studio", first);

    PvBlock block = first_sound(source);
    const double start = block.samples[0] / COUNTER_UNIT;
    kill(helper, SIGSTOP);
    g_usleep((gulong)(seconds * G_USEC_PER_SEC));
    kill(helper, SIGCONT);

    double passed = 0;
    double lost = 0;
    while (passed < (seconds + 0.8) * rate_hz || block.frames == 0) {
        passed += (double)block.frames;
        block = next_block(source);
        passed += (double)block.lost_frames;
        lost += (double)block.lost_frames;
    }
    sound_server_remove_sink(module);
    return (Loss){.counted_s = lost / rate_hz,
                  .error_s = (block.samples[0] / COUNTER_UNIT - start - passed) / rate_hz};
}

/* The server keeps 0.68 s of this. */
static bool overrun_is_counted(const char *map)
{
    const Loss loss = stop_helper(map, 192000, 1.1);
    g_test_message("counted %.4f s, with an error of %.4f s", loss.counted_s, loss.error_s);
    return loss.counted_s > 0.4 && fabs(loss.error_s) < 0.005;
}

static bool delay_is_not_counted(void)
{
    const Loss loss = stop_helper("front-left,front-right", 48000, 0.4);
    return loss.counted_s == 0 && fabs(loss.error_s) < 1e-6;
}

static void test_loss_in_the_server_is_counted(Rig *rig)
{
    /* One map for each way of recording. */
    wait_until(overrun_is_counted(rig->kind == SERVER_PIPEWIRE ? AUX_8 : SURROUND_8));
    wait_until(delay_is_not_counted());
}

/* PortAudio opens a stream, and then another in its place when it starts. */
static void test_refused_stream_is_opened_again(void)
{
    static const struct {
        const char *map;
        unsigned refused;
    } cases[] = {{"mono", 1}, {"mono", 2}, {"aux0", 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        pipewire_refuse_stream(cases[i].refused);
        g_autoptr(PipeWire) pipewire = pipewire_start();
        if (!pipewire)
            break;
        g_free(add_studio(cases[i].map, 48000));
        g_autoptr(PvSource) source = open_device("studio.monitor", 0);
        next_block(source);
    }
    pipewire_refuse_stream(0);
}

static void test_missing_plug_in_is_named(Rig *rig)
{
    g_setenv("ALSA_PLUGIN_DIR", scratch("no-plug-ins"), TRUE);
    g_auto(Outcome) listed = run(CLI("devices"));
    assert_contains(listed.out, "loop.monitor");
    assert_contains(listed.err, "libasound2-plugins");
    assert_refused(CLI("level", "--device", "loop.monitor", "--duration", "1"), 1,
                   "libasound2-plugins");
    g_unsetenv("ALSA_PLUGIN_DIR");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    rig_add_test("/fidelity/channel-n-is-input-n", test_channel_n_is_input_n);
    rig_add_test("/fidelity/capture-starts-with-the-sound", test_capture_starts_with_the_sound);
    rig_add_test("/fidelity/silent-source-starts", test_silent_source_starts);
    rig_add_test("/fidelity/top-octave-is-there", test_top_octave_is_there);
    rig_add_test("/fidelity/loss-in-the-server-is-counted", test_loss_in_the_server_is_counted);
    rig_add_test("/fidelity/missing-plug-in-is-named", test_missing_plug_in_is_named);
    g_test_add_func("/fidelity/refused-stream-is-opened-again",
                    test_refused_stream_is_opened_again);
    return test_finish();
}
