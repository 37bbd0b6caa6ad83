#include "dsp/fft.h"
#include "support/check.h"
#include "support/signals.h"

#define RATE_HZ 48000.0

static double total_power(const PvSpectrum *spectrum)
{
    double total = 0;
    for (size_t k = 0; k < spectrum->bin_count; k++)
        total += spectrum_value(spectrum, PV_UNIT_POWER, k);
    return total;
}

static PvWelchSettings random_settings(GRand *random)
{
    return (PvWelchSettings){
        .size = (size_t)g_rand_int_range(random, 16, 600),
        .window = {(PvWindowKind)g_rand_int_range(random, 0, PV_WINDOW_KIND_COUNT), 9},
        .overlap_percent = g_rand_double_range(random, 0, 95),
        .averaging = {(PvAverageMode)g_rand_int_range(random, 0, 4), 0.01, 5},
        .peak_hold = true,
    };
}

static void test_parseval_for_the_square_window(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint32 trial = 0; trial < 40; trial++) {
        const size_t size = (size_t)g_rand_int_range(random, 16, 1000);
        g_autoptr(Signal) signal = signal_noise(size * (1 + trial % 5), RATE_HZ, 0.2, trial);
        signal_add_tone(signal, 0, 0, 0.1, 0);
        signal_add_tone(signal, 0, RATE_HZ / 2, 0.1, 0);

        double mean_square = 0;
        for (size_t j = 0; j < signal->frames; j++)
            mean_square += signal->samples[j] * signal->samples[j] / (double)signal->frames;
        g_autoptr(PvSpectrum) spectrum = signal_spectrum(signal, welch_settings(size, "square", 0));
        assert_near(total_power(spectrum) / mean_square, 1, 1e-12);
    }
}

static void test_parseval_for_any_window_and_overlap(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (guint32 trial = 0; trial < 40; trial++) {
        PvWelchSettings settings = random_settings(random);
        settings.averaging.mode = PV_AVERAGE_ALL;
        const size_t size = settings.size;
        const size_t hop = size - (size_t)floor((double)size * settings.overlap_percent / 100);
        g_autoptr(Signal) signal = signal_noise(3000, RATE_HZ, 0.2, trial);
        g_autofree double *weights = g_new(double, size);
        pv_window_fill(settings.window, weights, size);

        double energy = 0;
        double weight = 0;
        for (size_t start = 0; start + size <= signal->frames; start += hop) {
            for (size_t j = 0; j < size; j++) {
                energy += pow(weights[j] * signal->samples[start + j], 2);
                weight += pow(weights[j], 2);
            }
        }
        g_autoptr(PvSpectrum) spectrum = signal_spectrum(signal, settings);
        g_assert_cmpuint(spectrum->segments, ==, (signal->frames - size) / hop + 1);
        assert_near(total_power(spectrum) / (energy / weight), 1, 1e-12);
    }
}

static void test_independent_of_block_size(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (guint32 trial = 0; trial < 60; trial++) {
        const PvWelchSettings settings = random_settings(random);
        g_autoptr(Signal) signal =
            signal_noise((size_t)g_rand_int_range(random, 10, 4000), RATE_HZ, 0.2, trial);
        g_autoptr(PvWelch) welch = pv_welch_new(&settings, RATE_HZ, NULL);

        for (size_t done = 0; done < signal->frames;) {
            const size_t wanted = (size_t)g_rand_int_range(random, 0, 2 << trial % 10);
            const size_t count = MIN(wanted, signal->frames - done);
            pv_welch_push(welch, signal->samples + done, count);
            done += count;
            /* Looking must not disturb it either. */
            PvSpectrum *glance = g_rand_int_range(random, 0, 400) ? NULL : pv_welch_spectrum(welch);
            g_clear_pointer(&glance, pv_spectrum_free);
        }

        g_autoptr(PvSpectrum) cut = pv_welch_spectrum(welch);
        g_autoptr(PvSpectrum) whole = signal_spectrum(signal, settings);
        const size_t bytes = whole->bin_count * sizeof(double);
        g_assert_cmpmem(cut->power, bytes, whole->power, bytes);
        g_assert_cmpmem(cut->held, bytes, whole->held, bytes);
        g_assert_cmpuint(cut->segments, ==, whole->segments);
    }
}

static void test_full_scale_sine_reads_zero_in_every_window(void)
{
    static const size_t sizes[] = {1000, 1023, 4096};
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++) {
        for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
            g_autoptr(Signal) tone =
                signal_tone(3 * sizes[i], RATE_HZ, 200 * RATE_HZ / (double)sizes[i], 1);
            g_autoptr(PvSpectrum) spectrum =
                signal_spectrum(tone, welch_settings(sizes[i], pv_window_kind_name(kind), 50));
            assert_near(decibels(spectrum_value(spectrum, PV_UNIT_LEVEL, 200)), 0, 0.001);
        }
    }
}

static void test_smallest_and_largest_sizes(void)
{
    static const size_t sizes[] = {PV_SIZE_MIN, PV_SIZE_MAX};
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autoptr(Signal) tone = signal_tone(sizes[i], RATE_HZ, RATE_HZ / 4, 0.1);
        g_autoptr(PvSpectrum) spectrum =
            signal_spectrum(tone, welch_settings(sizes[i], "hann", 50));
        assert_near(decibels(spectrum_value(spectrum, PV_UNIT_LEVEL, sizes[i] / 4)), -20, 1e-9);
    }
}

static void test_short_input_is_windowed_over_its_own_length(void)
{
    g_autoptr(Signal) tone = signal_tone(1024, RATE_HZ, 3000, 0.5);
    g_autoptr(PvSpectrum) spectrum = signal_spectrum(tone, welch_settings(8192, "hann", 50));
    g_assert_cmpuint(spectrum->length, ==, 1024);
    assert_near(decibels(spectrum_value(spectrum, PV_UNIT_LEVEL, 512)), decibels(0.25), 1e-9);
    assert_near(total_power(spectrum), 0.125, 1e-12);
    assert_near(pv_spectrum_enbw_hz(spectrum), 1.5 * RATE_HZ / 1024, 1e-9);
}

static void test_every_bin_decays_with_the_time_constant(void)
{
    static const double overlaps[] = {0, 50, 90};
    for (size_t i = 0; i < G_N_ELEMENTS(overlaps); i++) {
        PvWelchSettings settings = welch_settings(1000, "hann", overlaps[i]);
        settings.averaging = (PvAveraging){PV_AVERAGE_EXPONENTIAL, .time_constant_s = 0.125};
        g_autoptr(PvWelch) welch = pv_welch_new(&settings, RATE_HZ, NULL);
        g_autoptr(Signal) noise = signal_noise(96000, RATE_HZ, 0.1, 4);
        g_autoptr(Signal) silence = signal_new(24000, 1, RATE_HZ);

        pv_welch_push(welch, noise->samples, noise->frames);
        pv_welch_push(welch, silence->samples, 1000);
        g_autoptr(PvSpectrum) before = pv_welch_spectrum(welch);
        pv_welch_push(welch, silence->samples, silence->frames);
        g_autoptr(PvSpectrum) after = pv_welch_spectrum(welch);

        for (size_t k = 0; k < after->bin_count; k++)
            assert_near(0.5 / log(before->power[k] / after->power[k]), 0.125, 1e-6);
    }
}

/* Four segments of a tone at amplitudes 0.1, 0.8, 0.2 and 0.4. */
static void test_averaging_modes_and_peak_hold(void)
{
    static const double amplitudes[] = {0.1, 0.8, 0.2, 0.4};
    const double d = exp(-64 / RATE_HZ / 0.002);
    const struct {
        const char *name;
        double power;
    } modes[] = {
        {"none", 0.16},
        {"last:2", (0.04 + 0.16) / 2},
        {"last:9", (0.01 + 0.64 + 0.04 + 0.16) / 4},
        {"all", (0.01 + 0.64 + 0.04 + 0.16) / 4},
        {"exponential:0.002",
         (((0.01 * d + 0.64) * d + 0.04) * d + 0.16) / (((d + 1) * d + 1) * d + 1)},
    };
    g_autoptr(Signal) steps = signal_tone(256, RATE_HZ, RATE_HZ / 8, 1);
    for (size_t j = 0; j < steps->frames; j++)
        steps->samples[j] *= amplitudes[j / 64];

    for (size_t i = 0; i < G_N_ELEMENTS(modes); i++) {
        PvWelchSettings settings = welch_settings(64, "square", 0);
        settings.peak_hold = true;
        g_assert_true(pv_averaging_parse(modes[i].name, &settings.averaging, NULL));
        g_autofree char *name = pv_averaging_name(settings.averaging);
        g_assert_cmpstr(name, ==, modes[i].name);

        g_autoptr(PvSpectrum) spectrum = signal_spectrum(steps, settings);
        assert_near(spectrum_value(spectrum, PV_UNIT_LEVEL, 8), modes[i].power, 1e-12);
        assert_near(spectrum->held[8] * pv_spectrum_scale(spectrum, PV_UNIT_LEVEL, 8), 0.64, 1e-12);
    }
}

static void test_last_segments_forget_a_loud_passage(void)
{
    PvWelchSettings settings = welch_settings(64, "square", 0);
    settings.averaging = (PvAveraging){PV_AVERAGE_LAST, .segments = 3};
    g_autoptr(Signal) tone = signal_tone(640, RATE_HZ, RATE_HZ / 8, 1);
    for (size_t j = 320; j < tone->frames; j++)
        tone->samples[j] *= 1e-10;
    g_autoptr(PvSpectrum) spectrum = signal_spectrum(tone, settings);
    assert_near(decibels(spectrum_value(spectrum, PV_UNIT_LEVEL, 8)), -200, 1e-9);
}

static void test_invalid_samples_never_poison_the_average(void)
{
    static const double poisons[] = {NAN, INFINITY, -INFINITY, 1e200};
    for (size_t i = 0; i < G_N_ELEMENTS(poisons); i++) {
        for (PvAverageMode mode = PV_AVERAGE_NONE; mode <= PV_AVERAGE_ALL; mode++) {
            PvWelchSettings settings = welch_settings(256, "hann", 50);
            settings.averaging = (PvAveraging){mode, 1, 100};
            settings.peak_hold = true;
            g_autoptr(Signal) tone = signal_tone(4096, RATE_HZ, RATE_HZ / 8, 0.1);
            tone->samples[1100] = poisons[i];

            g_autoptr(PvWelch) welch = pv_welch_new(&settings, RATE_HZ, NULL);
            pv_welch_push(welch, tone->samples, tone->frames);
            g_autoptr(PvSpectrum) spectrum = pv_welch_spectrum(welch);
            g_assert_cmpuint(pv_welch_skipped_segments(welch), ==, 2);
            assert_near(total_power(spectrum), 0.005, 1e-12);
            assert_near(spectrum->held[32], spectrum->power[32], 1e-9);
        }
    }
}

static void test_no_segment_spans_a_loss(void)
{
    /* The tone jumps in phase at the gap, so a segment across it would splatter. */
    const PvWelchSettings settings = welch_settings(256, "hann", 75);
    g_autoptr(PvWelch) welch = pv_welch_new(&settings, RATE_HZ, NULL);
    g_autoptr(Signal) tone = signal_tone(1003, RATE_HZ, RATE_HZ / 8, 1);
    pv_welch_push(welch, tone->samples, tone->frames);
    pv_welch_interrupt(welch);
    pv_welch_push(welch, tone->samples, tone->frames);

    g_autoptr(PvSpectrum) spectrum = pv_welch_spectrum(welch);
    g_assert_cmpuint(spectrum->segments, ==, 24);
    g_assert_cmpfloat(decibels(spectrum_value(spectrum, PV_UNIT_LEVEL, 40)), <, -250);
}

static void test_automatic_overlap_is_smooth_and_bounded(void)
{
    static const double rates_hz[] = {8000, 48000, 192000};
    PvWelchSettings settings = {.automatic_overlap = true};
    for (size_t i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        for (settings.size = PV_SIZE_MIN; settings.size <= PV_SIZE_MAX; settings.size *= 2) {
            const double hop = (double)pv_welch_settings_hop(&settings, rates_hz[i]);
            const double updates_per_s = rates_hz[i] / hop;
            g_assert_cmpfloat(hop, <=, (double)settings.size / 2);
            g_assert_cmpfloat(updates_per_s, >=, settings.size <= 131072 ? 59 : 7.5);
            g_assert_cmpfloat(updates_per_s * (double)settings.size, <=, 12.0 * PV_SIZE_MAX);
        }
    }

    settings.size = 1048573; /* a prime */
    g_assert_cmpuint(pv_welch_settings_hop(&settings, 48000), >, 24000);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/welch/parseval-for-the-square-window", test_parseval_for_the_square_window);
    g_test_add_func("/welch/parseval-for-any-window-and-overlap",
                    test_parseval_for_any_window_and_overlap);
    g_test_add_func("/welch/independent-of-block-size", test_independent_of_block_size);
    g_test_add_func("/welch/full-scale-sine-reads-zero-in-every-window",
                    test_full_scale_sine_reads_zero_in_every_window);
    g_test_add_func("/welch/smallest-and-largest-sizes", test_smallest_and_largest_sizes);
    g_test_add_func("/welch/short-input-is-windowed-over-its-own-length",
                    test_short_input_is_windowed_over_its_own_length);
    g_test_add_func("/welch/every-bin-decays-with-the-time-constant",
                    test_every_bin_decays_with_the_time_constant);
    g_test_add_func("/welch/averaging-modes-and-peak-hold", test_averaging_modes_and_peak_hold);
    g_test_add_func("/welch/last-segments-forget-a-loud-passage",
                    test_last_segments_forget_a_loud_passage);
    g_test_add_func("/welch/invalid-samples-never-poison-the-average",
                    test_invalid_samples_never_poison_the_average);
    g_test_add_func("/welch/no-segment-spans-a-loss", test_no_segment_spans_a_loss);
    g_test_add_func("/welch/automatic-overlap-is-smooth-and-bounded",
                    test_automatic_overlap_is_smooth_and_bounded);
    return test_finish();
}
