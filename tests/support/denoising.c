#include "support/denoising.h"

#include <string.h>

#define HARMONICS 12
#define FADE_S 0.03

Signal *signal_padded(const Signal *mono, size_t extra)
{
    Signal *copy = signal_new(mono->frames + extra, 1, mono->rate_hz);
    memcpy(copy->samples, mono->samples, mono->frames * sizeof(double));
    return copy;
}

Signal *signal_sum(const Signal *first, const Signal *second)
{
    Signal *sum = signal_padded(first, 0);
    for (size_t j = 0; j < sum->frames; j++)
        sum->samples[j] += second->samples[j];
    return sum;
}

PvDenoiser *denoiser_for(const PvDenoiserSettings *settings, PvDenoisePlan plan,
                         const Signal *noisy)
{
    PvDenoiser *denoiser = pv_denoiser_new(settings, plan, noisy->rate_hz);
    if (plan == PV_DENOISE_SURVEYED) {
        pv_denoiser_survey(denoiser, signal_samples(noisy));
        pv_denoiser_end_survey(denoiser);
    }
    return denoiser;
}

Signal *run_denoiser(PvDenoiser *denoiser, const Signal *noisy, size_t block)
{
    const size_t latency = pv_denoiser_latency(denoiser);
    Signal *out = signal_padded(noisy, latency);
    for (size_t j = 0; j < out->frames; j += block)
        pv_denoiser_process(denoiser, (PvTransfer){out->samples + j, out->samples + j,
                                                   MIN(block, out->frames - j)});
    out->frames -= latency;
    memmove(out->samples, out->samples + latency, out->frames * sizeof(double));
    return out;
}

Signal *signal_denoised(const Signal *noisy, PvDenoisePlan plan)
{
    g_autoptr(PvDenoiser) denoiser =
        denoiser_for(&(PvDenoiserSettings){.limit_db = PV_REDUCTION_DEFAULT_DB}, plan, noisy);
    return run_denoiser(denoiser, noisy, 4096);
}

Signal signal_between(const Signal *mono, double from_s, double to_s)
{
    const size_t first = (size_t)(from_s * mono->rate_hz);
    const size_t end = MIN((size_t)(to_s * mono->rate_hz), mono->frames);
    return (Signal){mono->samples + first, end - first, 1, mono->rate_hz};
}

double snr_between_db(const Signal *clean, const Signal *estimate, double from_s, double to_s)
{
    const Signal part = signal_between(clean, from_s, to_s);
    return snr_db(&part, signal_between(estimate, from_s, to_s).samples);
}

static void add_glide(Signal part, double from_hz, double to_hz, double amplitude)
{
    const double length_s = (double)part.frames / part.rate_hz;
    for (size_t j = 0; j < part.frames; j++) {
        const double time_s = (double)j / part.rate_hz;
        const double cycles = time_s * (from_hz + (to_hz - from_hz) * time_s / length_s / 2);
        const double fade = fmin(fmin(time_s, length_s - time_s) / FADE_S, 1);
        for (int n = 1; n <= HARMONICS && n * to_hz < part.rate_hz / 2; n++)
            part.samples[j] += fade * amplitude / n * sin(n * (2 * G_PI * cycles + n));
    }
}

void signal_add_note(Signal *mono, double fundamental_hz, double amplitude, double from_s,
                     double to_s)
{
    add_glide(signal_between(mono, from_s, to_s), fundamental_hz, fundamental_hz, amplitude);
}

Signal *signal_syllables(double duration_s, double rate_hz, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    Signal *speech = signal_new((size_t)(duration_s * rate_hz), 1, rate_hz);
    double start_s = 0.1;
    while (start_s < duration_s - 0.1) {
        const double end_s = start_s + g_rand_double_range(random, 0.15, 0.4);
        const double pitch_hz = g_rand_double_range(random, 110, 240);
        const double glide = g_rand_double_range(random, 0.85, 1.15);
        add_glide(signal_between(speech, start_s, end_s), pitch_hz, pitch_hz * glide, 0.075);
        start_s = end_s + g_rand_double_range(random, 0.05, 0.35);
    }
    return speech;
}
