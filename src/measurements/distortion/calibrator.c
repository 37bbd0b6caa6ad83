#include "measurements/distortion/calibrator.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

#define SIZE 16384
#define LEAST_SINAD_DB 20.0 /* the rest then adds under 0.05 dB */
#define MOST_WAVER_DB 0.2

PvAnalyzer *pv_calibrator_analyzer_new(PvChannels channels)
{
    /* Rumble from handling the microphone lies under the band. */
    return pv_distortion_analyzer_new(
        (PvDistortionSettings){channels, {100, 20000, 0}, SIZE, {.mode = PV_AVERAGE_ALL}});
}

bool pv_calibrator_read(const PvResult *result, double calibrator_spl, const PvResponse *response,
                        PvSensitivity *sensitivity, GError **error)
{
    const PvDistortionResult *heard = pv_distortion_result(result);
    const PvVolumeLog *volume = &result->stream.volume;
    if (volume->was_muted)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("The input is muted. Unmute it, and calibrate again"));
    if (volume->changed)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("The input’s volume changed. Leave it as it is, and calibrate again"));
    if (heard->base.health.clipped > 0)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("The input clips. Lower its gain, and calibrate again"));
    if (heard->distortion.refusal || heard->distortion.sinad_db < LEAST_SINAD_DB)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("No clean tone was heard. Fit the calibrator over the microphone, switch "
                         "it on, and check the channel"));

    const PvHarmonic tone = g_array_index(heard->distortion.harmonics, PvHarmonic, 0);
    const size_t bin =
        (size_t)lround(tone.frequency_hz / pv_spectrum_bin_width_hz(heard->spectrum));
    if (10 * log10(heard->spectrum->held[bin] / heard->spectrum->power[bin]) > MOST_WAVER_DB)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("The tone is not steady. Let the calibrator settle, and hold it still"));

    const double full_scale_spl =
        calibrator_spl - tone.level_dbfs +
        (response ? pv_response_level_db(response, tone.frequency_hz) : 0);
    if (full_scale_spl > PV_FULL_SCALE_SPL_MAX)
        return pv_fail(error, PV_ERROR_INPUT, _("The tone is too faint to be a calibrator’s"));
    *sensitivity =
        pv_sensitivity_make(full_scale_spl, tone.frequency_hz,
                            pv_volume_percent(&volume->last, heard->base.channels.index[0]));
    return true;
}
