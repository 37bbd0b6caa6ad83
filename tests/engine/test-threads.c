/* The spectrum and the spectrogram of a stream are the same to the last bit on any number of
 * threads. */
#include "base/thread-pool.h"
#include "dsp/denoiser.h"
#include "dsp/periodograms.h"
#include "measurements/spectrogram/analyzer.h"
#include "support/check.h"
#include "support/signals.h"

#include <sched.h>

#define RATE_HZ 48000.0

static void assert_same(const PvSpectrum *actual, const PvSpectrum *expected)
{
    const size_t bytes = expected->bin_count * sizeof(double);
    g_assert_cmpuint(actual->segments, ==, expected->segments);
    g_assert_cmpuint(actual->length, ==, expected->length);
    g_assert_cmpmem(actual->power, bytes, expected->power, bytes);
    g_assert_cmpmem(actual->held, bytes, expected->held, bytes);
    g_assert_cmpmem(actual->covariance.at, sizeof(PvCovariance), expected->covariance.at,
                    sizeof(PvCovariance));
}

static void assert_same_so_far(PvWelch *actual, PvWelch *expected)
{
    g_assert_cmpuint(pv_welch_revision(actual), ==, pv_welch_revision(expected));
    g_assert_cmpuint(pv_welch_skipped_segments(actual), ==, pv_welch_skipped_segments(expected));
    g_autoptr(PvSpectrum) ours = pv_welch_spectrum(actual);
    g_autoptr(PvSpectrum) theirs = pv_welch_spectrum(expected);
    assert_same(ours, theirs);
}

static void test_every_average_with_losses_and_invalid_samples(void)
{
    static const size_t sizes[] = {4096, 48, 1001, 70000, 512};
    static const double overlaps_percent[] = {50, 0, 75};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(Signal) noise = signal_noise(500000, RATE_HZ, 0.1, 1);
    noise->samples[300000] = NAN;
    noise->samples[310000] = 1e200;

    for (unsigned i = 0; i < 8; i++) {
        PvWelchSettings settings = welch_settings(sizes[i % 5], "hann", overlaps_percent[i % 3]);
        settings.averaging = (PvAveraging){(PvAverageMode)(3 - i % 4), 2, 5};
        settings.peak_hold = true;
        g_autoptr(PvWelch) alone = pv_welch_new(&settings, RATE_HZ, NULL);
        g_autoptr(PvWelch) shared = pv_welch_new_threaded(&settings, RATE_HZ, 2 + i, NULL);
        for (size_t done = 0, block = 0; done < noise->frames; block++) {
            const size_t wanted = (size_t)g_rand_int_range(random, 20, 9000);
            const size_t count = MIN(wanted, noise->frames - done);
            pv_welch_push(alone, noise->samples + done, count);
            pv_welch_push(shared, noise->samples + done, count);
            done += count;
            if (block == 0 || block == 8)
                assert_same_so_far(shared, alone);
            if (block == 20) {
                pv_welch_interrupt(alone);
                pv_welch_interrupt(shared);
            }
        }
        assert_same_so_far(shared, alone);
        g_assert_cmpuint(pv_welch_skipped_segments(shared), >, 0);
    }
}

static void test_overlaid_channels(void)
{
    PvWelchSettings settings = welch_settings(4096, "hann", 50);
    settings.peak_hold = true;
    const PvChannels both = {2, {1, 0}, false};
    g_autoptr(Signal) noise = signal_new(300000, 2, RATE_HZ);
    signal_add_noise(noise, 0.1, 2);
    g_autoptr(PvResult) alone =
        signal_analyze(noise, pv_spectrum_analyzer_new(&settings, both), 4096);
    for (unsigned threads = 2; threads <= 64; threads *= 5) {
        g_autoptr(PvResult) shared = signal_analyze(
            noise, pv_spectrum_analyzer_new_threaded(&settings, both, threads), 1000);
        for (size_t i = 0; i < 2; i++)
            assert_same(pv_spectrum_result(shared)->spectra[i],
                        pv_spectrum_result(alone)->spectra[i]);
    }
}

static void assert_same_spectrogram(PvGrid grid, unsigned threads)
{
    grid.rows = 600;
    const PvSpectrogramSettings settings = {.welch = welch_settings(1024, "hann", 50),
                                            .grid = grid};
    g_autoptr(Signal) noise = signal_noise(300000, RATE_HZ, 0.1, threads);
    g_autoptr(PvResult) alone = signal_analyze(noise, pv_spectrogram_analyzer_new(&settings), 1000);
    g_autoptr(PvResult) shared =
        signal_analyze(noise, pv_spectrogram_analyzer_new_threaded(&settings, threads), 1000);

    const PvSpectrogramResult *expected = pv_spectrogram_result(alone);
    const PvSpectrogramResult *actual = pv_spectrogram_result(shared);
    const size_t column_bytes = grid.rows * sizeof(float);
    g_assert_cmpfloat(expected->power[expected->columns - 1], >, 0);
    g_assert_cmpmem(actual->power, actual->columns * column_bytes, expected->power,
                    expected->columns * column_bytes);
}

static void test_spectrogram_on_every_kind_of_map(void)
{
    assert_same_spectrogram((PvGrid){.columns = 70}, 2);
    assert_same_spectrogram((PvGrid){.columns = 900, .column_s = 0.003, .lead_s = 0.7}, 5);
    assert_same_spectrogram((PvGrid){.columns = 70, .column_s = 0.011, .growth = PV_MAP_MERGING},
                            3);
    assert_same_spectrogram((PvGrid){.columns = 70, .column_s = 0.011, .growth = PV_MAP_SCROLLING},
                            4);
}

#define RAMP_SIZE 256
#define RAMP_HOP 100.375
#define RAMP_PHASE 0.5

typedef struct {
    PvPowerSink sink;
    size_t segments;
} RampCheck;

/* Segment i of the ramp x_j = j adds up to N · (its start + (N − 1)/2). */
static void check_ramp_segment(PvPowerSink *sink, const double *power)
{
    RampCheck *check = (RampCheck *)sink;
    const double start = floor(RAMP_PHASE + (double)check->segments++ * RAMP_HOP);
    assert_near(sqrt(power[0]) / RAMP_SIZE, start + (RAMP_SIZE - 1) / 2.0, 1e-6);
}

static void test_segments_arrive_in_order_even_when_abandoned(void)
{
    g_autoptr(Signal) ramp = signal_new(400000, 1, RATE_HZ);
    double ones[RAMP_SIZE];
    for (size_t j = 0; j < ramp->frames; j++) {
        ramp->samples[j] = (double)j;
        ones[j % RAMP_SIZE] = 1;
    }
    const size_t whole =
        (size_t)ceil(((double)ramp->frames - RAMP_SIZE + 1 - RAMP_PHASE) / RAMP_HOP);
    const size_t used = (size_t)(RAMP_PHASE + (double)whole * RAMP_HOP);
    for (unsigned threads = 1; threads <= 4; threads++) {
        RampCheck check = {{check_ramp_segment}, 0};
        PvPeriodograms *periodograms = pv_periodograms_new(
            (PvSamples){ones, RAMP_SIZE}, (PvStride){RAMP_HOP, RAMP_PHASE}, threads, &check.sink);
        g_assert_cmpuint(pv_periodograms_push(periodograms, signal_samples(ramp)), ==, whole);
        g_assert_cmpuint(pv_periodograms_settle(periodograms), ==, ramp->frames - used);
        g_assert_cmpuint(check.segments, ==, whole);

        pv_periodograms_restart(periodograms);
        check.segments = 0;
        pv_periodograms_push(periodograms, signal_samples(ramp));
        pv_periodograms_free(periodograms);
    }
}

/* Of the input's length, with the filter's delay taken out. */
static GBytes *denoised(const Signal *input, unsigned threads)
{
    const PvDenoiserSettings settings = {.limit_db = 40, .threads = threads};
    g_autoptr(PvDenoiser) denoiser =
        pv_denoiser_new(&settings, PV_DENOISE_SURVEYED, input->rate_hz);
    pv_denoiser_survey(denoiser, signal_samples(input));
    pv_denoiser_end_survey(denoiser);

    const size_t latency = pv_denoiser_latency(denoiser);
    g_autofree double *output = g_new0(double, input->frames + latency);
    double *tail = output + input->frames;
    pv_denoiser_process(denoiser, (PvTransfer){input->samples, output, input->frames});
    pv_denoiser_process(denoiser, (PvTransfer){tail, tail, latency});
    return g_bytes_new(output + latency, input->frames * sizeof *output);
}

static void test_denoising_at_every_rate(void)
{
    static const double rates_hz[] = {8000, 48000, 768000};
    for (size_t i = 0; i < G_N_ELEMENTS(rates_hz); i++) {
        g_autoptr(Signal) input = signal_noise(100001, rates_hz[i], 0.01, 1);
        signal_add_tone(input, 0, 440, 0.1, 0);
        g_autoptr(GBytes) alone = denoised(input, 1);
        g_autoptr(GBytes) shared = denoised(input, 3);
        g_assert_true(g_bytes_equal(shared, alone));
    }
}

static void test_cores_are_those_allowed(void)
{
    cpu_set_t before;
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    g_assert_no_errno(sched_getaffinity(0, sizeof before, &before));
    g_assert_no_errno(sched_setaffinity(0, sizeof one, &one));
    g_assert_cmpuint(pv_core_count(), ==, 1);
    g_assert_no_errno(sched_setaffinity(0, sizeof before, &before));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/threads/every-average-with-losses-and-invalid-samples",
                    test_every_average_with_losses_and_invalid_samples);
    g_test_add_func("/threads/overlaid-channels", test_overlaid_channels);
    g_test_add_func("/threads/spectrogram-on-every-kind-of-map",
                    test_spectrogram_on_every_kind_of_map);
    g_test_add_func("/threads/segments-arrive-in-order-even-when-abandoned",
                    test_segments_arrive_in_order_even_when_abandoned);
    g_test_add_func("/threads/denoising-at-every-rate", test_denoising_at_every_rate);
    g_test_add_func("/threads/cores-are-those-allowed", test_cores_are_those_allowed);
    return test_finish();
}
