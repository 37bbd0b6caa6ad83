#include "acoustics/calibration.h"

#include "base/number.h"
#include "dsp/fft.h"

#include <glib/gi18n.h>
#include <math.h>

PvSensitivity pv_sensitivity_make(double full_scale_spl, double calibrator_hz,
                                  double volume_percent)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *today = g_date_time_format(now, "%F");
    PvSensitivity sensitivity = {.full_scale_spl = full_scale_spl,
                                 .calibrator_hz = calibrator_hz,
                                 .volume_percent = volume_percent};
    g_strlcpy(sensitivity.date, today, sizeof sensitivity.date);
    return sensitivity;
}

PvCalibration *pv_calibration_new(const char *source, unsigned channel, PvSensitivity sensitivity,
                                  PvResponse *response)
{
    PvCalibration *calibration = g_new(PvCalibration, 1);
    *calibration = (PvCalibration){.source = g_strdup(source),
                                   .channel = channel,
                                   .sensitivity = sensitivity,
                                   .response = response ? pv_response_ref(response) : NULL};
    pv_ref_init(&calibration->ref);
    return calibration;
}

PvCalibration *pv_calibration_ref(PvCalibration *calibration)
{
    if (calibration)
        pv_ref_acquire(&calibration->ref);
    return calibration;
}

void pv_calibration_unref(PvCalibration *calibration)
{
    if (!calibration || !pv_ref_release(&calibration->ref))
        return;
    g_free(calibration->source);
    g_clear_pointer(&calibration->response, pv_response_unref);
    g_free(calibration);
}

GPtrArray *pv_calibration_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)pv_calibration_unref);
}

PvCalibration *pv_calibration_find(const GPtrArray *calibrations, const char *source,
                                   unsigned channel)
{
    for (guint i = 0; calibrations && i < calibrations->len; i++) {
        PvCalibration *calibration = calibrations->pdata[i];
        if (calibration->channel == channel &&
            (!calibration->source || g_strcmp0(calibration->source, source) == 0))
            return calibration;
    }
    return NULL;
}

PvSensitivity pv_calibration_sensitivity_with(const PvCalibration *calibration,
                                              const PvResponse *response)
{
    PvSensitivity sensitivity = calibration ? calibration->sensitivity : PV_SENSITIVITY_UNKNOWN;
    const double hz = sensitivity.calibrator_hz;
    if (hz > 0)
        sensitivity.full_scale_spl += pv_calibration_correction_db(calibration, hz) +
                                      (response ? pv_response_level_db(response, hz) : 0);
    return sensitivity;
}

bool pv_calibration_is_absolute(const PvCalibration *calibration)
{
    return calibration && !isnan(calibration->sensitivity.full_scale_spl);
}

double pv_calibration_offset_db(const PvCalibration *calibration)
{
    return pv_calibration_is_absolute(calibration) ? calibration->sensitivity.full_scale_spl : 0;
}

const char *pv_calibration_unit(const PvCalibration *calibration)
{
    return pv_calibration_is_absolute(calibration) ? "dB SPL" : "dBFS";
}

double pv_calibration_correction_db(const PvCalibration *calibration, double frequency_hz)
{
    return calibration && calibration->response
               ? -pv_response_level_db(calibration->response, frequency_hz)
               : 0;
}

char *pv_calibration_text(const PvCalibration *calibration)
{
    GString *text = g_string_new(NULL);
    if (pv_calibration_is_absolute(calibration))
        g_string_printf(text, _("full scale %s dB SPL"),
                        pv_number_fixed(pv_calibration_offset_db(calibration), 2).text);
    if (calibration && calibration->response) {
        g_string_append(text, text->len > 0 ? " · " : "");
        g_string_append_printf(text, _("microphone “%s”"), calibration->response->name);
    }
    if (text->len == 0)
        g_string_append(text, _("not calibrated"));
    return g_string_free(text, FALSE);
}

double *pv_calibration_gains(const PvCalibration *calibration, size_t size, double sample_rate_hz)
{
    if (!calibration || !calibration->response)
        return NULL;
    double *gains = g_new(double, pv_fft_bin_count(size));
    for (size_t k = 0; k < pv_fft_bin_count(size); k++)
        gains[k] = pow(10, pv_calibration_correction_db(calibration,
                                                        (double)k * sample_rate_hz / (double)size) /
                               10);
    return gains;
}

void pv_spectrum_correct(PvSpectrum *spectrum, const double *gains)
{
    for (; gains && spectrum; spectrum = spectrum->windowed) {
        for (size_t k = 0; k < spectrum->bin_count; k++) {
            spectrum->power[k] *= gains[k];
            if (spectrum->held)
                spectrum->held[k] *= gains[k];
        }
    }
}
