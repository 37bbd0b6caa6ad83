/* Room parameters, against decays whose figures are known in closed form. */
#include "acoustics/room.h"
#include "support/check.h"
#include "support/signals.h"

#include <complex.h>

#define RATE_HZ 24000.0
#define MIDDLE ((PvRoomRequest){1, 500, 4000})
#define ALL ((PvRoomRequest){1, 0, HUGE_VAL})

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvRoom, pv_room_clear)

typedef struct {
    double decay_s;
    double length_s;
    double rate_hz;
    double lead_s;
} Decay;

/* A mode at the centre of each octave from 500 Hz to 4 kHz. Each starts with a power of 1/2. */
static Signal *modes(Decay decay)
{
    const size_t lead = (size_t)(decay.lead_s * decay.rate_hz);
    Signal *signal = signal_new(lead + (size_t)(decay.length_s * decay.rate_hz), 1, decay.rate_hz);
    for (size_t j = lead; j < signal->frames; j++) {
        const double time_s = (double)(j - lead) / decay.rate_hz;
        for (int k = -1; k <= 2; k++)
            signal->samples[j] += pow(10, -3 * time_s / decay.decay_s) *
                                  cos(2 * G_PI * 1000 * pow(10, 0.3 * k) * time_s);
    }
    return signal;
}

/* Gaussian noise that starts at an RMS of 1, as a diffuse field does. */
static Signal *diffuse(Decay decay, guint32 seed)
{
    const size_t lead = (size_t)(decay.lead_s * decay.rate_hz);
    Signal *signal =
        signal_noise(lead + (size_t)(decay.length_s * decay.rate_hz), decay.rate_hz, 1, seed);
    for (size_t j = 0; j < signal->frames; j++)
        signal->samples[j] *=
            j < lead ? 0 : pow(10, -3 * (double)(j - lead) / decay.rate_hz / decay.decay_s);
    return signal;
}

static PvRoom measure(const Signal *signal, PvRoomRequest request)
{
    return pv_room_measure(signal_samples(signal), signal->rate_hz, request);
}

/* The late part of a band's mode, over all that modes() has in the band. Their abrupt start spreads
 * the modes, so that is the integral of their spectrum. */
static double late_share(Decay decay, PvBand band, double limit_s)
{
    const double radius = pow(10, -3 / decay.decay_s / decay.rate_hz);
    const int steps = 10000;
    const double step_hz = (band.high_hz - band.low_hz) / steps;
    double energy = 0;
    for (int i = 0; i < steps; i++) {
        double complex sum = 0;
        for (int k = 0; k < 8; k++) {
            const double mode_hz = (k < 4 ? 1000 : -1000) * pow(10, 0.3 * (k % 4 - 1));
            const double apart_hz = mode_hz - band.low_hz - (i + 0.5) * step_hz;
            sum += 0.5 / (1 - radius * cexp(2 * G_PI * I * apart_hz / decay.rate_hz));
        }
        energy += 2 * pow(cabs(sum), 2) * step_hz / decay.rate_hz;
    }
    return pow(10, -6 * limit_s / decay.decay_s) / 2 / (1 - radius * radius) / energy;
}

static double clarity_db(Decay decay, PvBand band, double limit_s)
{
    return decibels(1 / late_share(decay, band, limit_s) - 1);
}

static void test_exponential_decay(void)
{
    const Decay decays[] = {{1, 2, RATE_HZ, 0},  {0.3, 0.6, 44100, 0.2}, {0.5, 0.8, 96000, 0},
                            {4, 6, 12000, 0.01}, {0.15, 0.4, 48000, 0},  {1, 1, RATE_HZ, 0}};
    double worst_time = 0;
    double worst_db = 0;
    for (const Decay *decay = decays; decay < decays + G_N_ELEMENTS(decays); decay++) {
        g_autoptr(Signal) signal = modes(*decay);
        g_auto(PvRoom) room = measure(signal, MIDDLE);
        g_assert_cmpuint(room.count, ==, 4);
        assert_near(room.onset_s, decay->lead_s, 1 / decay->rate_hz);
        for (const PvRoomBand *band = room.bands; band < room.bands + room.count; band++) {
            const double times[] = {band->edt_s, band->t20_s, band->t30_s};
            const double errors_db[] = {band->c50_db - clarity_db(*decay, band->band, 0.05),
                                        band->c80_db - clarity_db(*decay, band->band, 0.08)};
            for (size_t i = 0; i < G_N_ELEMENTS(times); i++) {
                assert_near(times[i] / decay->decay_s, 1, 0.01);
                worst_time = fmax(worst_time, fabs(times[i] / decay->decay_s - 1));
            }
            for (size_t i = 0; i < G_N_ELEMENTS(errors_db); i++) {
                assert_near(errors_db[i], 0, 0.2);
                worst_db = fmax(worst_db, fabs(errors_db[i]));
            }
            assert_near(band->d50, 1 - late_share(*decay, band->band, 0.05), 0.005);
            assert_near(band->decay_db[100], -6000 * room.decay_step_s / decay->decay_s, 1);
            g_assert_null(band->remark.cause);
        }
    }
    g_test_message("figure times within %.2f%%, clarity within %.3f dB", 100 * worst_time,
                   worst_db);
}

/* The direct sound must not ring into the late sound, nor a reflection change sides. */
static void test_clarity_of_reflections(void)
{
    g_autoptr(Signal) signal = diffuse((Decay){1, 1.5, RATE_HZ, 0}, 1);
    for (size_t j = 0; j < signal->frames; j++)
        signal->samples[j] *= 1e-5;
    signal->samples[0] = 1;
    signal->samples[(size_t)(0.15 * RATE_HZ)] = 0.1;
    g_auto(PvRoom) room = measure(signal, ALL);
    for (size_t i = 0; i < room.count; i++) {
        assert_near(room.bands[i].c50_db, 20, 0.05);
        assert_near(room.bands[i].c80_db, 20, 0.05);
    }
    /* One echo makes a step in the decay curve, which has no slope to give. */
    g_assert_true(isnan(room.bands[room.count - 1].t30_s));
    assert_contains(room.bands[room.count - 1].remark.cause, "too uneven");

    signal->samples[(size_t)(0.065 * RATE_HZ)] = 0.5;
    g_auto(PvRoom) reflected = measure(signal, MIDDLE);
    for (size_t i = 0; i < reflected.count; i++) {
        assert_near(reflected.bands[i].c50_db, decibels(1 / 0.26), 0.05);
        assert_near(reflected.bands[i].c80_db, decibels(1.25 / 0.01), 0.05);
        assert_near(reflected.bands[i].d50, 1 / 1.26, 0.002);
    }
}

static void test_c80_is_never_under_c50(void)
{
    unsigned compared = 0;
    for (guint32 seed = 1; seed <= 12; seed++) {
        g_autoptr(Signal) signal = diffuse((Decay){0.1 * seed, 1, 4000, 0}, seed);
        signal_add_noise(signal, pow(10, -1.0 - seed % 4), 100 + seed);
        g_auto(PvRoom) room = measure(signal, (PvRoomRequest){seed % 2 ? 1 : 3, 0, 500});
        for (const PvRoomBand *band = room.bands; band < room.bands + room.count; band++) {
            g_assert_false(band->c80_db < band->c50_db);
            g_assert_true(band->remark.cause || isfinite(band->c50_db + band->c80_db));
            compared += isfinite(band->c80_db);
        }
    }
    g_assert_cmpuint(compared, >, 40);
}

static void test_noise_floor(void)
{
    double worst = 0;
    for (guint32 seed = 1; seed <= 6; seed++) {
        /* One diffuse decay has its own scatter, so each is also held to its noiseless self. */
        const Decay decay = {2, 3 + seed, RATE_HZ, 0.1 * seed};
        g_autoptr(Signal) signal = diffuse(decay, seed);
        g_auto(PvRoom) clean = measure(signal, MIDDLE);
        signal_add_noise(signal, pow(10, -50 / 20.0), 100 + seed);
        g_auto(PvRoom) room = measure(signal, MIDDLE);
        assert_near(room.onset_s, decay.lead_s, 0.0005);
        for (size_t i = 0; i < room.count; i++) {
            assert_near(room.bands[i].t30_s, 2, 0.05 * 2);
            assert_near(room.bands[i].t30_s, clean.bands[i].t30_s, 0.01 * 2);
            assert_near(room.bands[i].c80_db, clean.bands[i].c80_db, 0.05);
            assert_near(room.bands[i].range_db, 50, 1.5);
            worst = fmax(worst, fabs(room.bands[i].t30_s / 2 - 1));
        }
    }
    g_test_message("figure T30 over noise at -50 dB within %.1f%%", 100 * worst);
}

static void test_too_little_decay_is_refused(void)
{
    g_autoptr(Signal) noisy = diffuse((Decay){2, 3, RATE_HZ, 0}, 1);
    signal_add_noise(noisy, pow(10, -25 / 20.0), 2);
    g_autoptr(Signal) cut = diffuse((Decay){2, 2 * 25 / 60.0, RATE_HZ, 0}, 1);
    for (int i = 0; i < 2; i++) {
        g_auto(PvRoom) room = measure(i ? cut : noisy, MIDDLE);
        for (const PvRoomBand *band = room.bands; band < room.bands + room.count; band++) {
            g_assert_true(isnan(band->t20_s) && isnan(band->t30_s));
            assert_contains(band->remark.cause, "T30 needs 45 dB of decay above the noise");
            assert_near(band->range_db, 25, 2.5);
            assert_near(band->edt_s, 2, 0.3);
        }
    }

    g_autoptr(Signal) fair = diffuse((Decay){2, 3, RATE_HZ, 0}, 1);
    signal_add_noise(fair, pow(10, -40 / 20.0), 2);
    g_auto(PvRoom) room = measure(fair, MIDDLE);
    for (const PvRoomBand *band = room.bands; band < room.bands + room.count; band++) {
        g_assert_true(isnan(band->t30_s));
        assert_contains(band->remark.cause, "T30 needs 45 dB");
        assert_near(band->t20_s, 2, 0.1);
    }
}

/* The rumble comes within 20 dB of the peak, but leaves the middle bands clean. */
static void test_onset_after_rumble(void)
{
    const Decay decay = {1, 2, RATE_HZ, 0.5};
    g_autoptr(Signal) signal = modes(decay);
    signal_add_tone(signal, 0, 20, 0.6, 0);
    g_auto(PvRoom) room = measure(signal, MIDDLE);
    assert_near(room.onset_s, 0.5, 1 / RATE_HZ);
    for (size_t i = 0; i < room.count; i++) {
        assert_near(room.bands[i].edt_s, 1, 0.01);
        assert_near(room.bands[i].c50_db, clarity_db(decay, room.bands[i].band, 0.05), 0.1);
    }
}

/* Editors pad a response with silence, or fade its end. Neither is the noise floor. */
static void test_edited_endings(void)
{
    g_autoptr(Signal) signal = diffuse((Decay){1, 3, RATE_HZ, 0}, 1);
    signal_add_noise(signal, pow(10, -50 / 20.0), 2);
    g_auto(PvRoom) plain = measure(signal, MIDDLE);
    g_autoptr(Signal) edited = signal_new(2 * signal->frames, 1, RATE_HZ);
    memcpy(edited->samples, signal->samples, signal->frames * sizeof(double));
    g_auto(PvRoom) padded = measure(edited, MIDDLE);
    const size_t fade = signal->frames / 5;
    for (size_t j = 0; j < fade; j++)
        edited->samples[signal->frames - 1 - j] *= (double)j / (double)fade;
    g_auto(PvRoom) faded = measure(edited, MIDDLE);
    signal_add_noise(edited, 1e-6, 3);
    g_auto(PvRoom) dithered = measure(edited, MIDDLE);
    for (size_t i = 0; i < plain.count; i++) {
        assert_near(dithered.bands[i].t30_s, plain.bands[i].t30_s, 0.01);
        assert_near(padded.bands[i].t30_s, plain.bands[i].t30_s, 0);
        assert_near(faded.bands[i].t30_s, plain.bands[i].t30_s, 0.01);
    }
}

static void test_late_knock_is_ignored(void)
{
    g_autoptr(Signal) signal = diffuse((Decay){0.3, 3, RATE_HZ, 0}, 1);
    signal_add_noise(signal, 1e-4, 2);
    g_auto(PvRoom) quiet = measure(signal, MIDDLE);
    for (size_t j = 0; j < 480; j++)
        signal->samples[24000 + j] += 0.1 * signal->samples[j];
    g_auto(PvRoom) room = measure(signal, MIDDLE);
    for (size_t i = 0; i < room.count; i++)
        assert_near(room.bands[i].t30_s / quiet.bands[i].t30_s, 1, 0.005);
}

static void test_narrow_bands_are_refused(void)
{
    g_autoptr(Signal) signal = diffuse((Decay){0.05, 1, 8000, 0}, 1);
    g_auto(PvRoom) room = measure(signal, (PvRoomRequest){3, 50, 50});
    g_assert_true(isnan(room.bands[0].t30_s) && isnan(room.bands[0].c50_db));
    assert_contains(room.bands[0].remark.cause, "too short for so narrow a band");
}

static void assert_no_times(const Signal *signal)
{
    g_auto(PvRoom) room = measure(signal, ALL);
    g_assert_cmpuint(room.count, ==, 8);
    for (const PvRoomBand *band = room.bands; band < room.bands + room.count; band++) {
        g_assert_true(isnan(band->edt_s) && isnan(band->t20_s) && isnan(band->t30_s));
        g_assert_true(isnan(band->c50_db) && isnan(band->c80_db));
        assert_contains(band->remark.cause, "does not die away");
    }
}

static void test_other_sounds_give_no_figures(void)
{
    const size_t lengths[] = {1, 100, 24000};
    for (size_t i = 0; i < G_N_ELEMENTS(lengths); i++) {
        g_autoptr(Signal) noise = signal_noise(lengths[i], RATE_HZ, 0.1, 1);
        g_autoptr(Signal) tone = signal_tone(lengths[i], RATE_HZ, 997, 0.5);
        g_autoptr(Signal) level = signal_tone(lengths[i], RATE_HZ, 0, 0.5);
        assert_no_times(noise);
        assert_no_times(tone);
        assert_no_times(level);
    }
    g_autoptr(Signal) swelling = diffuse((Decay){-1, 1, RATE_HZ, 0}, 1);
    assert_no_times(swelling);
}

static void test_real_rooms(void)
{
    /* By python-acoustics, which leaves the noise in. */
    static const struct {
        const char *name;
        double t30_s[4];
    } rooms[] = {{"rooms/ir_sportscentre_omni.wav", {6.80, 6.52, 4.80, 4.09}},
                 {"rooms/living_room_1.wav", {0.259, 0.227, 0.211, 0.204}}};
    for (size_t r = 0; r < G_N_ELEMENTS(rooms) && outside_data(rooms[r].name); r++) {
        g_autoptr(Signal) signal = signal_load(outside_data(rooms[r].name));
        g_auto(PvRoom) room = measure(signal, (PvRoomRequest){1, 63, 4000});
        double worst = 0;
        for (size_t i = 0; i < room.count; i++)
            g_assert_cmpfloat(room.bands[i].c80_db, >=, room.bands[i].c50_db);
        for (size_t i = 0; i < 4; i++) {
            assert_near(room.bands[3 + i].t30_s / rooms[r].t30_s[i], 1, 0.05);
            worst = fmax(worst, fabs(room.bands[3 + i].t30_s / rooms[r].t30_s[i] - 1));
        }
        g_test_message("figure %s within %.1f%%", rooms[r].name, 100 * worst);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/room/exponential-decay", test_exponential_decay);
    g_test_add_func("/room/clarity-of-reflections", test_clarity_of_reflections);
    g_test_add_func("/room/c80-is-never-under-c50", test_c80_is_never_under_c50);
    g_test_add_func("/room/noise-floor", test_noise_floor);
    g_test_add_func("/room/too-little-decay-is-refused", test_too_little_decay_is_refused);
    g_test_add_func("/room/onset-after-rumble", test_onset_after_rumble);
    g_test_add_func("/room/edited-endings", test_edited_endings);
    g_test_add_func("/room/late-knock-is-ignored", test_late_knock_is_ignored);
    g_test_add_func("/room/narrow-bands-are-refused", test_narrow_bands_are_refused);
    g_test_add_func("/room/other-sounds-give-no-figures", test_other_sounds_give_no_figures);
    g_test_add_func("/room/real-rooms", test_real_rooms);
    return test_finish();
}
