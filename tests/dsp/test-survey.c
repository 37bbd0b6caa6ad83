#include "dsp/denoiser.h"
#include "support/check.h"
#include "support/signals.h"

#define RATE_HZ 16000.0

static Signal *denoised(const PvDenoiserSettings *settings, PvDenoisePlan plan, bool surveyed)
{
    Signal *signal = signal_tone(20000, RATE_HZ, 440, 0.2);
    signal_add_noise(signal, 0.02, 1);
    g_autoptr(PvDenoiser) denoiser = pv_denoiser_new(settings, plan, RATE_HZ);
    if (surveyed) {
        pv_denoiser_survey(denoiser, signal_samples(signal));
        pv_denoiser_end_survey(denoiser);
    }
    pv_denoiser_process(denoiser, (PvTransfer){signal->samples, signal->samples, signal->frames});
    return signal;
}

static bool are_equal(const Signal *first, const Signal *second)
{
    for (size_t j = 0; j < first->frames; j++)
        if (first->samples[j] != second->samples[j])
            return false;
    return true;
}

static void test_survey_is_needed_just_where_it_changes_the_output(void)
{
    g_autoptr(Signal) sample = signal_noise(16000, RATE_HZ, 0.02, 2);
    const PvSamples noise = signal_samples(sample);
    const PvSamples echo = {(const double[]){1, 0, 0.5}, 3};
    g_autoptr(PvInverse) inverse = pv_inverse_new(echo, PV_INVERSE_FLOOR_DB, NULL);
    const PvDenoiserSettings cases[] = {
        {PV_WIENER_ADAPTIVE, 40, .noise_sample = noise},
        {PV_WIENER_ADAPTIVE, .limit_db = 40},
        {PV_WIENER_STATIONARY, 40, .noise_sample = noise},
        {.limit_db = 40, .noise_sample = noise, .response = echo, .inverse = inverse},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvDenoiser) denoiser = pv_denoiser_new(&cases[i], PV_DENOISE_SURVEYED, RATE_HZ);
        g_autoptr(Signal) with = denoised(&cases[i], PV_DENOISE_SURVEYED, true);
        g_autoptr(Signal) without = denoised(&cases[i], PV_DENOISE_SURVEYED, false);
        g_autoptr(Signal) following = denoised(&cases[i], PV_DENOISE_FOLLOWING, false);
        g_assert_cmpint(pv_denoiser_needs_survey(denoiser), ==, i > 0);
        g_assert_cmpint(are_equal(with, without), ==, i == 0);
        g_assert_cmpint(are_equal(with, following), ==, i == 0);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/survey/needed-just-where-it-changes-the-output",
                    test_survey_is_needed_just_where_it_changes_the_output);
    return test_finish();
}
