#include "acoustics/trig-fitter.h"

#include "acoustics/period.h"
#include "base/number.h"
#include "dsp/fft.h"
#include "dsp/samples.h"
#include "fit/fourier.h"
#include "fit/harmonic.h"

#include <glib/gi18n.h>

#define DEFAULT_SPAN_S 0.043

struct PvTrigFitter {
    size_t count;
    PvFourierFitter *fourier;
    PvHarmonicFitter *harmonic;
    PvPeriodFinder *finder;
    double *fitted;
};

PvTrigFitter *pv_trig_fitter_new(size_t sample_count)
{
    PvTrigFitter *fitter = g_new(PvTrigFitter, 1);
    *fitter = (PvTrigFitter){sample_count, pv_fourier_fitter_new(sample_count),
                             pv_harmonic_fitter_new(sample_count),
                             pv_period_finder_new(sample_count), g_new(double, sample_count)};
    return fitter;
}

void pv_trig_fitter_free(PvTrigFitter *fitter)
{
    pv_fourier_fitter_free(fitter->fourier);
    pv_harmonic_fitter_free(fitter->harmonic);
    pv_period_finder_free(fitter->finder);
    g_free(fitter->fitted);
    g_free(fitter);
}

bool pv_trig_fit(PvTrigFitter *fitter, const double *samples, PvFitRequest request, PvTrigFit *fit)
{
    if (request.basis == PV_FIT_LOCKED) {
        if (!pv_period_find(fitter->finder, samples, &request.period))
            return false;
        request.period = pv_harmonic_refine(fitter->harmonic, samples, request.period);
    }
    fit->fitted = fitter->fitted;
    fit->series = request.basis == PV_FIT_SPAN
                      ? pv_fourier_fit(fitter->fourier, samples, request.degree, fitter->fitted)
                      : pv_harmonic_fit(fitter->harmonic, samples, request.period, request.degree,
                                        fitter->fitted);

    double residual = 0;
    for (size_t j = 0; j < fitter->count; j++)
        residual += (samples[j] - fitter->fitted[j]) * (samples[j] - fitter->fitted[j]);
    fit->residual_rms = sqrt(residual / (double)fitter->count);
    fit->explained_share = 1 - residual / pv_samples_energy((PvSamples){samples, fitter->count});
    return true;
}

size_t pv_fit_default_samples(double sample_rate_hz)
{
    return pv_fft_round_up((size_t)fmax(DEFAULT_SPAN_S * sample_rate_hz / G_SQRT2, 64));
}

char *pv_trig_fit_text(const PvTrigFit *fit, double sample_rate_hz,
                       const PvCalibration *calibration)
{
    /* A broadband level, on which a full-scale sine reads 0. */
    return g_strdup_printf(
        _("Degree %zu of %s Hz · explains %s%% · residual %s %s"), fit->series.degree,
        pv_number_fixed(sample_rate_hz / fit->series.period, 2).text,
        pv_number_fixed(isnan(fit->explained_share) ? 0 : 100 * fit->explained_share, 1).text,
        pv_number_fixed(
            20 * log10(G_SQRT2 * fit->residual_rms) + pv_calibration_offset_db(calibration), 1)
            .text,
        pv_calibration_unit(calibration));
}
