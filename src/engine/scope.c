#include "engine/scope.h"

#include "measure/period.h"
#include "measure/trigger.h"

#include <string.h>

#define LEAST_FIT_SAMPLES 2

/* Each is kept for as long as its length stays the same. */
struct PvScope {
    PvPeriodFinder *finder;
    size_t finder_samples;
    PvTrigFitter *fitter;
    size_t fitter_samples;
};

PvScope *pv_scope_new(void)
{
    return g_new0(PvScope, 1);
}

void pv_scope_free(PvScope *scope)
{
    g_clear_pointer(&scope->finder, pv_period_finder_free);
    g_clear_pointer(&scope->fitter, pv_trig_fitter_free);
    g_free(scope);
}

void pv_scope_frame_free(PvScopeFrame *frame)
{
    pv_result_unref(frame->result);
    g_free(frame->storage);
    g_free(frame);
}

PvSamples pv_scope_frame_select(const PvScopeFrame *frame, PvSelection selection)
{
    /* The length is rounded by itself, so that it does not waver as the trigger moves. */
    const PvWaveformResult *result = pv_waveform_result(frame->result);
    const double rate_hz = frame->result->stream.sample_rate_hz;
    const double first = ceil(frame->origin + selection.start_s * rate_hz);
    const double end = first + round((selection.end_s - selection.start_s) * rate_hz);
    const size_t from = (size_t)CLAMP(first, 0, (double)result->count);
    return (PvSamples){result->input + from,
                       (size_t)CLAMP(end, (double)from, (double)result->count) - from};
}

/* Live sound is shown at its newest. A file is shown a little after its loudest moment, where an
 * attack has settled into a tone. */
static size_t latest_start(const PvResult *result, PvSamples sound, size_t span)
{
    if (result->stream.live)
        return sound.count - span;

    size_t loudest = 0;
    double most = 0;
    for (size_t start = 0; start + span <= sound.count; start += span) {
        const double energy = pv_samples_energy((PvSamples){sound.values + start, span});
        loudest = energy > most ? start : loudest;
        most = fmax(most, energy);
    }
    return MIN(loudest + span, sound.count - span);
}

static void trigger(PvScope *scope, PvScopeFrame *frame, PvSamples sound, size_t span)
{
    if (sound.count < 2 * span)
        return;
    if (scope->finder_samples != span) {
        g_clear_pointer(&scope->finder, pv_period_finder_free);
        scope->finder = pv_period_finder_new(span);
        scope->finder_samples = span;
    }

    /* The phase is measured around the trigger itself, so that an error in the period cannot move
     * it. */
    const size_t latest = MAX(latest_start(frame->result, sound, span), span);
    const PvSamples around = {sound.values + latest - span / 2, span};
    const double middle = (double)span / 2;
    double period = 0;
    frame->triggered = pv_period_find(scope->finder, sound.values + latest, &period);
    frame->origin = (double)latest +
                    (frame->triggered ? pv_trigger_position(around, period, middle) - middle : 0);
}

/* The fit borrows from the fitter, so the frame takes copies. */
static void keep_fit(PvScopeFrame *frame, const double *samples)
{
    PvSeries *series = &frame->fit.series;
    const size_t count = series->sample_count;
    const size_t terms = series->degree + 1;
    frame->storage = g_new(double, 2 * (count + terms));
    frame->residual = frame->storage;
    frame->fit.fitted = memcpy(frame->storage + count, frame->fit.fitted, count * sizeof(double));
    series->a = memcpy(frame->storage + 2 * count, series->a, terms * sizeof(double));
    series->b = memcpy(frame->storage + 2 * count + terms, series->b, terms * sizeof(double));
    for (size_t j = 0; j < count; j++)
        frame->residual[j] = samples[j] - frame->fit.fitted[j];
}

static void fit(PvScope *scope, PvScopeFrame *frame, const double *sound, PvScopeSettings settings)
{
    const PvSamples selected = pv_scope_frame_select(frame, settings.selection);
    const size_t count = MIN(selected.count, PV_SELECTION_SAMPLES_MAX);
    if (count < LEAST_FIT_SAMPLES)
        return;
    if (scope->fitter_samples != count) {
        g_clear_pointer(&scope->fitter, pv_trig_fitter_free);
        scope->fitter = pv_trig_fitter_new(count);
        scope->fitter_samples = count;
    }

    frame->fit_start = (size_t)(selected.values - pv_waveform_result(frame->result)->input);
    if (pv_trig_fit(scope->fitter, sound + frame->fit_start, settings.request, &frame->fit))
        keep_fit(frame, sound + frame->fit_start);
}

PvScopeFrame *pv_scope_frame(PvScope *scope, PvResult *waveform, PvScopeSettings settings)
{
    const PvWaveformResult *result = pv_waveform_result(waveform);
    const PvSamples sound = {result->filtered ? result->filtered : result->input, result->count};
    const size_t span = pv_fit_default_samples(waveform->stream.sample_rate_hz);

    PvScopeFrame *frame = g_new0(PvScopeFrame, 1);
    frame->result = pv_result_ref(waveform);
    trigger(scope, frame, sound, span);
    if (settings.selection.start_s == settings.selection.end_s)
        settings.selection = (PvSelection){0, (double)span / waveform->stream.sample_rate_hz};
    if (settings.fit)
        fit(scope, frame, sound.values, settings);
    return frame;
}
