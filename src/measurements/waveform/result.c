#include "measurements/waveform/result.h"

#include <glib/gi18n.h>

#define REFERENCE_PA 20e-6

static const PvRemarkKind uncorrected = {.code = "microphone-not-corrected",
                                         .traits = PV_REMARK_STANDING};

/* The calibrated level is that of a full-scale sine. */
double pv_waveform_scale(const PvWaveformResult *result)
{
    if (!pv_calibration_is_absolute(result->base.calibrations[0]))
        return 1;
    return G_SQRT2 * REFERENCE_PA *
           pow(10, pv_calibration_offset_db(result->base.calibrations[0]) / 20);
}

PvWaveformResult *pv_waveform_result_new(const PvAnalyzer *analyzer,
                                         const PvWaveformSettings *settings,
                                         const PvRemarks *remarks)
{
    PvWaveformResult *result = pv_result_new(analyzer, sizeof *result);
    const PvCalibration *calibration = result->base.calibrations[0];
    result->settings = *settings;
    result->settings.setup = pv_filter_setup_copy(&settings->setup);
    result->moment_s = (double)NAN;
    pv_remarks_add_all(&result->base.remarks, remarks, 0);
    if (calibration && calibration->response)
        pv_remarks_add(&result->base.remarks, &uncorrected,
                       _("The microphone’s frequency response is not taken out of the waveform."));
    return result;
}

void pv_waveform_result_set_model(PvWaveformResult *result, const PvDenoiser *denoiser)
{
    const PvSamples noise = pv_denoiser_noise(denoiser);
    const PvSamples gain = pv_denoiser_gain(denoiser);
    result->noise = g_memdup2(noise.values, noise.count * sizeof(double));
    result->noise_count = noise.count;
    result->power_gain = g_new(double, gain.count);
    result->gain_count = gain.count;
    for (size_t k = 0; k < gain.count; k++)
        result->power_gain[k] = gain.values[k] * gain.values[k];
}

void pv_waveform_result_clear(PvResult *result)
{
    PvWaveformResult *self = (PvWaveformResult *)result;
    pv_filter_setup_clear(&self->settings.setup);
    pv_input_clear(&self->take);

    g_clear_pointer(&self->input_envelope, pv_envelope_free);
    g_clear_pointer(&self->filtered_envelope, pv_envelope_free);
    g_clear_pointer(&self->filtered_spectrum, pv_spectrum_free);

    g_free(self->input);
    g_free(self->filtered);
    g_free(self->noise);
    g_free(self->power_gain);
}

const PvWaveformResult *pv_waveform_result(const PvResult *result)
{
    g_assert(!result || result->class == &pv_waveform_analyzer_class);
    return (const PvWaveformResult *)result;
}
