/* The generator's signals, against their definitions. */
#include "audio/generator.h"
#include "dsp/fft.h"
#include "support/check.h"
#include "support/signals.h"

#define RATE_HZ 48000.0
#define FADE_FRAMES 2400

static PvSignal signal_of(PvSignalKind kind, double duration_s)
{
    return (PvSignal){kind, -20, 997, 3001, {20, 20000, 1}, duration_s, PV_OUTPUTS_BOTH};
}

static Signal *render(PvSignal signal, double rate_hz)
{
    g_autoptr(PvGenerator) generator = pv_generator_new(&signal, rate_hz, NULL);
    Signal *out = signal_new((size_t)lround(signal.duration_s * rate_hz), 1, rate_hz);
    for (size_t done = 0, count; done < out->frames; done += count) {
        count = MIN(1 + done % 1000, out->frames - done);
        g_assert_cmpuint(pv_generator_render(generator, out->samples + done, count), ==, count);
    }
    double beyond;
    g_assert_cmpuint(pv_generator_render(generator, &beyond, 1), ==, 0);
    return out;
}

static PvSamples steady(const Signal *signal)
{
    const size_t fade = (size_t)(PV_GENERATOR_FADE_S * signal->rate_hz);
    return (PvSamples){signal->samples + fade, signal->frames - 2 * fade};
}

static double peak(const double *samples, size_t count)
{
    double most = 0;
    for (size_t j = 0; j < count; j++)
        most = fmax(most, fabs(samples[j]));
    return most;
}

/* The shares of a unit sine's power, in the bins of one transform of the steady part. */
static double *bin_powers(const Signal *signal, size_t size)
{
    g_autoptr(PvFft) fft = pv_fft_new(size);
    g_assert_cmpuint(size, <=, steady(signal).count);
    memcpy(pv_fft_samples(fft), steady(signal).values, size * sizeof(double));
    pv_fft_forward(fft);
    double *powers = g_new0(double, size / 2);
    for (size_t k = 0; k < size / 2; k++)
        powers[k] = pv_norm(2 * pv_fft_bins(fft)[k] / (double)size);
    return powers;
}

static void test_tones(void)
{
    g_autoptr(Signal) one = render(signal_of(PV_SIGNAL_SINE, 0.5), RATE_HZ);
    g_autoptr(Signal) two = render(signal_of(PV_SIGNAL_TWO_TONES, 0.5), RATE_HZ);
    for (size_t j = FADE_FRAMES; j < one->frames - FADE_FRAMES; j++) {
        const double turn = 2 * G_PI * (double)j / RATE_HZ;
        assert_near(one->samples[j], 0.1 * sin(997 * turn), 1e-12);
        assert_near(two->samples[j], 0.1 * (sin(997 * turn) + sin(3001 * turn)) / G_SQRT2, 1e-12);
    }
}

/* With a prime number of cycles in the transform, no alias can fall on a harmonic. */
static double assert_series(PvSignalKind kind, size_t cycles)
{
    const size_t size = 16384;
    PvSignal signal = signal_of(kind, 0.5);
    signal.frequency_hz = (double)cycles * RATE_HZ / (double)size;
    g_autoptr(Signal) wave = render(signal, RATE_HZ);
    g_autofree double *powers = bin_powers(wave, size);
    double wanted = 0;
    double other = 0;
    for (size_t k = 0; k < size / 2; k++) {
        const size_t n = k / cycles;
        const bool harmonic = k > 0 && k % cycles == 0 && (kind == PV_SIGNAL_SAWTOOTH || n % 2);
        if (harmonic && (double)k < 0.49 * (double)size)
            assert_near(decibels(powers[k] / powers[cycles]), -20 * log10((double)n), 0.001);
        *(harmonic ? &wanted : &other) += powers[k];
    }
    assert_near(decibels(wanted), -20, 0.001);
    g_assert_cmpfloat(decibels(other / wanted), <, -120);
    return decibels(other / wanted);
}

static void test_square_and_sawtooth(void)
{
    const size_t cycles[] = {7, 151, 1013, 2657, 6007};
    double worst_db = -HUGE_VAL;
    for (size_t i = 0; i < G_N_ELEMENTS(cycles); i++)
        worst_db = fmax(worst_db, fmax(assert_series(PV_SIGNAL_SQUARE, cycles[i]),
                                       assert_series(PV_SIGNAL_SAWTOOTH, cycles[i])));
    g_test_message("figure aliases at most %.1f dB", worst_db);
}

/* White noise has its power evenly over frequency, and pink over its logarithm from 10 Hz. */
static void test_noises(void)
{
    const size_t size = 1 << 19;
    for (int pink = 0; pink <= 1; pink++) {
        g_autoptr(Signal) noise =
            render(signal_of(pink ? PV_SIGNAL_PINK_NOISE : PV_SIGNAL_WHITE_NOISE, 11.1), RATE_HZ);
        g_autofree double *powers = bin_powers(noise, size);
        assert_near(decibels(2 * pv_samples_energy(steady(noise)) / (double)steady(noise).count),
                    -20, 0.05);
        for (size_t first = 256; first < size / 2; first *= 2) {
            double power = 0;
            for (size_t k = first; k < 2 * first; k++)
                power += powers[k];
            const double share =
                pink ? G_LN2 / log(RATE_HZ / 20) : 2.0 * (double)first / (double)size;
            /* Three standard deviations, for a sum of that many random bins. */
            assert_near(decibels(power / share), -20,
                        pink ? 0.02 : decibels(1 + 3 / sqrt((double)first)));
        }
    }
}

/* It goes from a third of the lowest frequency to 1.2 times the highest, and then repeats. */
static void test_sweep(void)
{
    PvSignal signal = signal_of(PV_SIGNAL_SWEEP, 3.5);
    signal.sweep = (PvSweep){300, 5000, 1};
    g_autoptr(Signal) sweep = render(signal, RATE_HZ);
    const double *x = sweep->samples;
    for (size_t j = 16000; j < 44000; j += 4000) {
        /* A sinusoid has x₋₁ + x₁ = 2x cos ω. */
        double lagged = 0;
        for (size_t i = j - 200; i <= j + 200; i++)
            lagged += x[i] * (x[i - 1] + x[i + 1]) / 2;
        const double turn = acos(lagged / pv_samples_energy((PvSamples){x + j - 200, 401}));
        assert_near(turn * RATE_HZ / (2 * G_PI) / (100 * pow(60, (double)j / RATE_HZ)), 1, 0.002);
        assert_near(peak(x + j, 1000), 0.1, 1e-4);
        assert_near(x[j + 96000], x[j], 1e-9);
    }
    assert_near(peak(x + 48000, 48000), 0, 1e-12);
}

static void test_fades(void)
{
    for (PvSignalKind kind = 0; pv_signal_names[kind]; kind++) {
        /* The sweep is cut short, at its full level. */
        g_autoptr(Signal) signal = render(signal_of(kind, 0.5), RATE_HZ);
        g_assert_cmpfloat(peak(signal->samples, 48), <, 0.0005);
        g_assert_cmpfloat(peak(signal->samples + signal->frames - 48, 48), <, 0.0005);

        const PvSignal endless = signal_of(kind, 0);
        g_autoptr(PvGenerator) generator = pv_generator_new(&endless, RATE_HZ, NULL);
        pv_generator_render(generator, signal->samples, signal->frames);
        pv_generator_release(generator);
        const size_t count = pv_generator_render(generator, signal->samples, signal->frames);
        assert_near((double)count, FADE_FRAMES, 1);
        g_assert_cmpfloat(peak(signal->samples, 480), >, 0.05);
        g_assert_cmpfloat(peak(signal->samples + count - 48, 48), <, 0.0005);
    }
}

static void test_loudest_level_does_not_clip(void)
{
    for (PvSignalKind kind = 0; pv_signal_names[kind]; kind++) {
        PvSignal signal = signal_of(kind, 1);
        signal.frequency_hz = 31;
        signal.level_dbfs = 0.1;
        while (!pv_signal_check(&signal, 16000, NULL))
            signal.level_dbfs -= 0.05;
        g_autoptr(Signal) loud = render(signal, 16000);
        signal.level_dbfs -= 20;
        g_autoptr(Signal) soft = render(signal, 16000);
        assert_near(peak(loud->samples, loud->frames), 10 * peak(soft->samples, soft->frames),
                    1e-9);
        g_assert_cmpfloat(peak(loud->samples, loud->frames), >, 0.6);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/generator/tones", test_tones);
    g_test_add_func("/generator/square-and-sawtooth", test_square_and_sawtooth);
    g_test_add_func("/generator/noises", test_noises);
    g_test_add_func("/generator/sweep", test_sweep);
    g_test_add_func("/generator/fades", test_fades);
    g_test_add_func("/generator/loudest-level-does-not-clip", test_loudest_level_does_not_clip);
    return test_finish();
}
