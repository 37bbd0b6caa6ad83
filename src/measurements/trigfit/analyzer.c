#include "measurements/trigfit/analyzer.h"

#include "base/error.h"
#include "engine/gatherer.h"
#include "fit/harmonic.h"

#include <glib/gi18n.h>

static const PvRemarkKind degree_lowered = {.code = "degree-lowered", .affects = "degree"};

typedef struct {
    PvGatherer base;
    PvTrigfitSettings settings;
} TrigfitAnalyzer;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    const PvTrigfitSettings settings = ((TrigfitAnalyzer *)analyzer)->settings;
    analyzer->input.most_frames = settings.samples > 0 ? settings.samples
                                  : settings.whole     ? PV_FIT_SAMPLES_MAX
                                                   : pv_fit_default_samples(info->sample_rate_hz);
    pv_gatherer_start(analyzer, analyzer->input.most_frames);
    return true;
}

static bool check_request(PvFitRequest request, size_t count, const PvAnalyzer *analyzer,
                          GError **error)
{
    const PvStreamInfo *stream = analyzer->input.stream;
    const size_t held = pv_gatherer_samples(analyzer, 0).count;
    if (request.degree != PV_DEGREE_AUTOMATIC && request.degree > count / 2)
        return pv_fail(
            error, PV_ERROR_USAGE,
            _("The degree can be at most half of the %zu samples, which is %zu, not %zu"), count,
            count / 2, request.degree);
    if (held < count)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("there are only %zu samples there, and the fit needs %zu"), held, count);
    if (request.basis == PV_FIT_GIVEN && !(request.period > 2 && request.period <= (double)count))
        return pv_fail(error, PV_ERROR_USAGE,
                       _("With %zu samples the fundamental must be at least %g Hz, for one whole "
                         "period, and under Nyquist at %g Hz"),
                       count, stream->sample_rate_hz / (double)count, stream->sample_rate_hz / 2);
    return true;
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const PvTrigfitSettings settings = ((TrigfitAnalyzer *)analyzer)->settings;
    const PvSamples held = pv_gatherer_samples(analyzer, 0);
    const size_t count = settings.samples > 0 ? settings.samples : MAX(held.count, 2);
    const PvFitRequest request = {.basis = settings.basis,
                                  .degree = settings.degree,
                                  .period = analyzer->input.stream->sample_rate_hz /
                                            settings.fundamental_hz};
    if (!check_request(request, count, analyzer, error))
        return NULL;

    PvTrigfitResult *out = pv_result_new(analyzer, sizeof *out);
    g_autoptr(PvResult) owned = &out->base;
    out->samples = g_memdup2(held.values, count * sizeof(double));
    out->fitter = pv_trig_fitter_new(count);
    if (!pv_trig_fit(out->fitter, out->samples, request, &out->fit)) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("there is no fundamental there: it is silence or noise, or the samples hold "
                      "under two periods. Try another --start, or more --samples"));
        return NULL;
    }

    out->residual = g_new(double, count);
    for (size_t j = 0; j < count; j++)
        out->residual[j] = out->samples[j] - out->fit.fitted[j];
    if (request.degree != PV_DEGREE_AUTOMATIC && out->fit.series.degree < request.degree)
        pv_remarks_add(
            &owned->remarks, &degree_lowered,
            _("The degree was lowered to %zu: harmonics end under Nyquist, and at number %d."),
            out->fit.series.degree, PV_HARMONICS_MAX);
    return g_steal_pointer(&owned);
}

static void clear_result(PvResult *result)
{
    PvTrigfitResult *self = (PvTrigfitResult *)result;
    pv_trig_fitter_free(self->fitter);
    g_free(self->samples);
    g_free(self->residual);
}

PvAnalyzer *pv_trigfit_analyzer_new(PvChannels channels, PvTrigfitSettings settings)
{
    static const PvAnalyzerClass class = {
        .start = start,
        .stop = pv_gatherer_stop,
        .push = pv_gatherer_push,
        .revision = pv_gatherer_revision,
        .result = result,
        .clear_result = clear_result,
    };
    TrigfitAnalyzer *self = pv_analyzer_new(&class, sizeof *self, channels);
    self->settings = settings;
    return &self->base.base;
}
