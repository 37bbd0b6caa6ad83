#include "released/inputs.h"

#include "support/check.h"
#include "support/signals.h"

#include <unistd.h>

#define RATE_HZ 8000
#define WAV_24 (SF_FORMAT_WAV | SF_FORMAT_PCM_24)

const char *released_path(const char *name)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "released", name, NULL);
    return g_intern_string(path);
}

/* Whole-number samples hide the last bit of the C library's sines. */
static const char *save(const Signal *signal, const char *name, int format)
{
    g_autofree char *path = g_build_filename("inputs", name, NULL);
    return signal_save(signal, path, format);
}

/* Every sound has some noise, so that no result is mere rounding error. */
static Signal *hiss(double duration_s, unsigned channels, double rate_hz, double rms, guint32 seed)
{
    Signal *signal = signal_new((size_t)(duration_s * rate_hz), channels, rate_hz);
    signal_add_noise(signal, rms, seed);
    return signal;
}

static void add_note(Signal *signal, unsigned channel, double frequency_hz, double amplitude)
{
    for (unsigned k = 1; k <= 4; k++)
        signal_add_tone(signal, channel, k * frequency_hz, amplitude / (k * k * k), k);
}

static void make_notes(void)
{
    g_autoptr(Signal) note = hiss(1.5, 1, RATE_HZ, 0.003, 1);
    add_note(note, 0, 443.3, 0.4);
    save(note, "note.wav", WAV_16);
    save(note, "note.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
    g_assert_cmpint(truncate(save(note, "truncated.wav", WAV_16), 20044), ==, 0);

    g_autoptr(Signal) duet = hiss(2, 2, RATE_HZ, 0.002, 2);
    add_note(duet, 0, 331.1, 0.3);
    add_note(duet, 1, 520.7, 0.2);
    save(duet, "duet.wav", WAV_24);

    g_autoptr(Signal) calibrator = hiss(1.5, 1, 48000, 0.0001, 3);
    add_note(calibrator, 0, 1000.4, 0.002);
    signal_add_tone(calibrator, 0, 1000.4, 0.1, 1);
    save(calibrator, "calibrator.wav", WAV_24);
}

static void make_faulty_notes(void)
{
    g_autoptr(Signal) note = hiss(1.5, 1, RATE_HZ, 0.003, 4);
    add_note(note, 0, 443.3, 1.1);
    save(note, "clipped.wav", WAV_16);

    for (size_t j = 0; j < note->frames; j++)
        note->samples[j] = j == 5000 ? (double)NAN : round(note->samples[j] * 16384) / 32768;
    save(note, "nan.wav", WAV_FLOAT);

    g_autoptr(Signal) silence = signal_new(RATE_HZ, 1, RATE_HZ);
    save(silence, "silence.wav", WAV_16);
    silence->frames = 0;
    save(silence, "empty.wav", WAV_16);
}

/* In "system.wav", channels 2 and 3 are channel 1, delayed and filtered. */
static void make_noises(void)
{
    g_autoptr(Signal) noise = hiss(1, 1, RATE_HZ, 0.003, 5);
    save(noise, "noise.wav", WAV_16);

    g_autoptr(Signal) source = hiss(3, 1, RATE_HZ, 0.1, 6);
    g_autoptr(Signal) system = hiss(3, 3, RATE_HZ, 0.005, 7);
    for (size_t j = 20; j < system->frames; j++) {
        const double *x = source->samples + j;
        system->samples[3 * j] += x[0];
        system->samples[3 * j + 1] += 0.6 * x[-5] + 0.3 * x[-6];
        system->samples[3 * j + 2] += 0.8 * x[-12] - 0.2 * x[-14];
    }
    save(system, "system.wav", WAV_24);
}

static void make_responses(void)
{
    g_autoptr(Signal) echo = hiss(0.004, 1, RATE_HZ, 0.01, 8);
    echo->samples[2] += 0.7;
    echo->samples[19] -= 0.3;
    save(echo, "echo.wav", WAV_24);

    static const double reverberation_s[] = {0.5, 0.7};
    g_autoptr(Signal) tail = hiss(1.5, 2, RATE_HZ, 0.1, 9);
    g_autoptr(Signal) hall = hiss(1.5, 2, RATE_HZ, 0.00003, 10);
    for (size_t j = 80; j < hall->frames; j++)
        for (size_t c = 0; c < 2; c++)
            hall->samples[2 * j + c] +=
                (j == 80 ? 0.8 : tail->samples[2 * j + c]) *
                pow(10, -3 * (double)(j - 80) / RATE_HZ / reverberation_s[c]);
    save(hall, "hall.wav", WAV_24);
}

typedef struct {
    double rate_hz, low_hz, high_hz, sweep_s, tail_s;
    unsigned channels;
} Recording;

/* An exponential sweep on the last channel, in a room of four echoes that fall 60 dB in 0.4 s. */
static void make_sweep(const char *name, Recording r)
{
    static const double delays_s[] = {0.0113, 0.0171, 0.0237, 0.0293};
    const double growth_s = r.sweep_s / log(r.high_hz / r.low_hz);
    g_autoptr(Signal) heard = hiss(r.sweep_s + r.tail_s, r.channels, r.rate_hz, 0.00001, 11);
    g_autofree double *played = g_new0(double, heard->frames);
    g_autofree double *comb = g_new0(double, heard->frames);
    for (size_t j = 0; j < (size_t)(r.sweep_s * r.rate_hz); j++)
        played[j] =
            0.01 * sin(2 * G_PI * r.low_hz * growth_s * expm1((double)j / r.rate_hz / growth_s));

    for (size_t i = 0; i < G_N_ELEMENTS(delays_s); i++) {
        const size_t delay = (size_t)(delays_s[i] * r.rate_hz);
        const double gain = pow(10, -3 * delays_s[i] / 0.4);
        for (size_t j = 0; j < heard->frames; j++) {
            comb[j] = j < delay ? 0 : gain * (played[j - delay] + comb[j - delay]);
            heard->samples[(j + 1) * r.channels - 1] += comb[j];
        }
    }
    save(heard, name, WAV_24);
}

const char *released_inputs(void)
{
    const char *folder = scratch("inputs");
    if (g_file_test(folder, G_FILE_TEST_IS_DIR))
        return folder;

    g_mkdir_with_parents(scratch("config/parseval"), 0700);
    run_or_fail(ARGS("cp", "-R", "--no-preserve=mode", released_path("inputs"), folder));
    run_or_fail(ARGS("cp", "-R", "--no-preserve=mode", released_path("stored"), folder));
    run_or_fail(ARGS("cp", released_path("stored/calibrations.ini"), scratch("config/parseval")));
    g_mkdir_with_parents(scratch("bin"), 0700);
    g_assert_cmpint(symlink(g_getenv("PARSEVAL_CLI"), scratch("bin/parseval-cli")), ==, 0);

    make_notes();
    make_faulty_notes();
    make_noises();
    make_responses();
    /* They reach past the ranges that they measure: 50 to 3000 Hz, and 20 to 20000 Hz. */
    make_sweep("sweep.wav", (Recording){.rate_hz = RATE_HZ,
                                        .low_hz = 50 / 3.0,
                                        .high_hz = 3600,
                                        .sweep_s = 1,
                                        .tail_s = 1.25,
                                        .channels = 2});
    make_sweep("default-sweep.wav", (Recording){.rate_hz = 48000,
                                                .low_hz = 20 / 3.0,
                                                .high_hz = 23760,
                                                .sweep_s = 6,
                                                .tail_s = 3,
                                                .channels = 1});
    return folder;
}

Outcome released_run(const char *line)
{
    static const char script[] =
        "cd \"$1\" && . \"$2\" && export PATH=\"$3:$PATH\" XDG_CONFIG_HOME=\"$4\" && eval \"$5\"";
    /* Meson sets it, and filling fresh memory would make hundreds of short runs half as slow again.
     */
    g_unsetenv("MALLOC_PERTURB_");
    return run(ARGS("sh", "-c", script, "sh", released_inputs(), released_path("shell.sh"),
                    scratch("bin"), scratch("config"), line));
}

GStrv released_list(const char *name)
{
    g_autofree char *text = read_text(released_path(name));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
    for (size_t i = 0; lines[i]; i++)
        if (*lines[i] && *lines[i] != '#')
            g_strv_builder_add(kept, lines[i]);
    return g_strv_builder_end(kept);
}
