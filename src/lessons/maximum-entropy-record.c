#include "lessons/maximum-entropy-record.h"

#include "audio/noise.h"

#include <string.h>

/* The two are in phase in mid-record, where a periodogram has most trouble with them. */
static double tones_at(const PvPairRecord *record, double sample)
{
    const double time_s = (sample - (double)record->length / 2) / PV_PAIR_RATE_HZ;
    return PV_PAIR_AMPLITUDE * (cos(2 * G_PI * record->tones_hz[0] * time_s) +
                                cos(2 * G_PI * record->tones_hz[1] * time_s));
}

void pv_pair_synthesize(const PvPairRecord *record, guint32 seed, double *samples, size_t count)
{
    g_autoptr(PvNoise) noise = pv_noise_new(seed, PV_PAIR_RATE_HZ);
    for (size_t j = 0; j < count; j++)
        samples[j] =
            tones_at(record, (double)j) + sqrt(record->noise_power) * pv_noise_white(noise);
}

PvPairRecord pv_pair_record_make(const PvLessonState *state, size_t length, double lower_hz,
                                 double upper_hz, double snr_db)
{
    const bool live = pv_lesson_is_live(state);
    PvPairRecord record = {{lower_hz, upper_hz},
                           PV_PAIR_AMPLITUDE * PV_PAIR_AMPLITUDE / 2 * pow(10, -snr_db / 10),
                           length,
                           live ? state->input_rate_hz : PV_PAIR_RATE_HZ,
                           live,
                           {0}};
    if (live)
        memcpy(record.samples, pv_lesson_newest(state, record.length).values,
               record.length * sizeof(double));
    else
        pv_pair_synthesize(&record, state->seed, record.samples, record.length);
    return record;
}

PvSpectrum *pv_pair_model_spectrum(PvBurg *burg, double rate_hz)
{
    PvSpectrum *spectrum = g_new(PvSpectrum, 1);
    *spectrum = (PvSpectrum){.sample_rate_hz = rate_hz,
                             .size = PV_PAIR_SIZE,
                             .bin_count = PV_PAIR_SIZE / 2 + 1,
                             .power = g_new0(double, PV_PAIR_SIZE / 2 + 1),
                             .window = {1, 1}};
    pv_burg_add_spectrum(burg, 1, spectrum->power);
    return spectrum;
}

PvPredictionErrors pv_pair_prediction_errors(const PvSpectrum *model, const PvPairRecord *record)
{
    double mean_log = 0;
    double mean_inverse = 0;
    for (size_t k = 0; k < model->bin_count; k++) {
        const double share = (pv_spectrum_bin_is_real(model, k) ? 1.0 : 2.0) / PV_PAIR_SIZE;
        mean_log += share * log(model->power[k]);
        mean_inverse += share / model->power[k];
    }

    /* The mean of ln |A| is 0 (Kolmogorov). New samples have the true spectrum, and A filters it.
     */
    const double variance = exp(mean_log);
    double passed = record->noise_power * mean_inverse;
    for (size_t i = 0; i < 2; i++)
        passed += PV_PAIR_AMPLITUDE * PV_PAIR_AMPLITUDE / 2 /
                  model->power[(size_t)round(record->tones_hz[i] * PV_PAIR_SIZE / PV_PAIR_RATE_HZ)];
    return (PvPredictionErrors){variance, variance * passed};
}
