#include "measurements/waveform/scope.h"

#include "acoustics/period.h"
#include "acoustics/trigger.h"

#include <string.h>

#define LEAST_FIT_SAMPLES 2
#define EXCERPT_SAMPLES (2.0 * PV_SCOPE_VIEW_SAMPLES_MAX)
/* The filter has heard too little around the samples at an excerpt's ends. */
#define EXCERPT_EDGE_SHARE 0.125

typedef enum {
    FOR_VIEW,
    FOR_FIT,
    PURPOSE_COUNT,
} Purpose;

typedef struct {
    PvResult *result; /* or NULL */
    unsigned reading; /* of the take that it is a part of */
    PvStretch usable;
} Excerpt;

/* The finder and the fitter are kept for as long as their length stays the same. */
struct PvScope {
    PvPeriodFinder *finder;
    size_t finder_samples;
    PvTrigFitter *fitter;
    size_t fitter_samples;
    Excerpt excerpts[PURPOSE_COUNT];
};

PvScope *pv_scope_new(void)
{
    return g_new0(PvScope, 1);
}

static void forget_excerpts_but(PvScope *scope, unsigned reading)
{
    for (Excerpt *excerpt = scope->excerpts; excerpt < scope->excerpts + PURPOSE_COUNT; excerpt++)
        if (excerpt->reading != reading)
            g_clear_pointer(&excerpt->result, pv_result_unref);
}

void pv_scope_free(PvScope *scope)
{
    g_clear_pointer(&scope->finder, pv_period_finder_free);
    g_clear_pointer(&scope->fitter, pv_trig_fitter_free);
    forget_excerpts_but(scope, 0);
    g_free(scope);
}

PvScopeFrame *pv_scope_frame_ref(PvScopeFrame *frame)
{
    pv_ref_acquire(&frame->ref);
    return frame;
}

void pv_scope_frame_unref(PvScopeFrame *frame)
{
    if (!pv_ref_release(&frame->ref))
        return;
    pv_result_unref(frame->result);
    g_clear_pointer(&frame->samples, pv_result_unref);
    g_free(frame->storage);
    g_free(frame);
}

static PvStretch overlap(PvStretch a, PvStretch b)
{
    return (PvStretch){.start_s = fmax(a.start_s, b.start_s), .end_s = fmin(a.end_s, b.end_s)};
}

static bool contains(PvStretch outer, PvStretch inner)
{
    return outer.start_s <= inner.start_s && inner.end_s <= outer.end_s;
}

bool pv_scope_frame_holds(const PvScopeFrame *frame, PvStretch stretch)
{
    return frame->samples == frame->result ||
           (frame->samples && contains(pv_waveform_extent(frame->samples),
                                       overlap(stretch, pv_waveform_extent(frame->result))));
}

static Excerpt read_excerpt(const PvWaveformResult *whole, double middle_s)
{
    const double length_s = EXCERPT_SAMPLES / whole->base.stream.sample_rate_hz;
    const double edge_s = EXCERPT_EDGE_SHARE * length_s;
    const PvStretch all = pv_waveform_extent(&whole->base);
    const double start_s = fmax(fmin(middle_s - length_s / 2, all.end_s - length_s), all.start_s);

    PvWaveformRequest request = {.take = whole->take, .settings = whole->settings};
    request.take.start_s = start_s;
    request.take.duration_s = length_s;
    request.take.quick_seek = true;
    return (Excerpt){
        .result = pv_waveform_read(&request, NULL, NULL),
        .reading = whole->reading,
        .usable = {start_s > all.start_s ? start_s + edge_s : -HUGE_VAL,
                   start_s < all.end_s - length_s ? start_s + length_s - edge_s : HUGE_VAL},
    };
}

/* A result that has the samples of that stretch, borrowed; or NULL if they cannot be read. */
static PvResult *samples_of(PvScope *scope, PvResult *waveform, PvStretch stretch, Purpose purpose)
{
    const PvWaveformResult *whole = pv_waveform_result(waveform);
    if (whole->input)
        return waveform;
    for (const Excerpt *held = scope->excerpts; held < scope->excerpts + PURPOSE_COUNT; held++)
        if (held->result && contains(held->usable, stretch))
            return held->result;

    Excerpt *excerpt = &scope->excerpts[purpose];
    g_clear_pointer(&excerpt->result, pv_result_unref);
    *excerpt = read_excerpt(whole, (stretch.start_s + stretch.end_s) / 2);
    return excerpt->result;
}

static PvSamples sound_of(const PvResult *samples)
{
    const PvWaveformResult *result = pv_waveform_result(samples);
    return (PvSamples){result->filtered ? result->filtered : result->input, result->count};
}

static void trigger(PvScope *scope, PvScopeFrame *frame, size_t span)
{
    const PvSamples sound = sound_of(frame->samples);
    if (sound.count < 2 * span)
        return;
    if (scope->finder_samples != span) {
        g_clear_pointer(&scope->finder, pv_period_finder_free);
        scope->finder = pv_period_finder_new(span);
        scope->finder_samples = span;
    }

    /* The phase is measured around the trigger itself, so that an error in the period cannot move
     * it. */
    const size_t latest = sound.count - span;
    const PvSamples around = {sound.values + latest - span / 2, span};
    const double middle = (double)span / 2;
    double period = 0;
    frame->triggered = pv_period_find(scope->finder, sound.values + latest, &period);
    frame->origin = (double)latest +
                    (frame->triggered ? pv_trigger_position(around, period, middle) - middle : 0);
}

/* In a wide view it is the middle one of the loudest three, where an attack has settled. */
static PvStretch usual_stretch(const PvResult *waveform, PvStretch view, double span_s)
{
    const PvWaveformResult *result = pv_waveform_result(waveform);
    if (!result->input_envelope)
        return (PvStretch){0, span_s};

    const double rate_hz = waveform->stream.sample_rate_hz;
    const PvStretch all = pv_waveform_extent(waveform);
    view = overlap(view, all);
    double start_s = (view.start_s + view.end_s - span_s) / 2;
    if (view.end_s - view.start_s > 2 * span_s) {
        const double loudest = pv_envelope_loudest(
            result->filtered_envelope ? result->filtered_envelope : result->input_envelope,
            (view.start_s - all.start_s) * rate_hz, (view.end_s - all.start_s) * rate_hz,
            3 * span_s * rate_hz);
        start_s = fmin(all.start_s + loudest / rate_hz - span_s / 2, view.end_s - span_s);
    }
    start_s = fmax(fmin(start_s, all.end_s - span_s), all.start_s);
    return (PvStretch){start_s, start_s + span_s};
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

static void fit(PvScope *scope, PvScopeFrame *frame, PvStretch stretch, PvFitRequest request)
{
    const double rate_hz = frame->result->stream.sample_rate_hz;
    stretch.end_s = fmin(stretch.end_s, stretch.start_s + PV_SELECTION_SAMPLES_MAX / rate_hz);
    const PvResult *samples = samples_of(scope, frame->result, stretch, FOR_FIT);
    if (!samples)
        return;

    /* The length is rounded by itself, so that it does not waver as the trigger moves. */
    const PvSamples sound = sound_of(samples);
    const double origin =
        samples->stream.live ? frame->origin : -(double)samples->stream.start_frame;
    const double first = ceil(origin + stretch.start_s * rate_hz - 1e-6);
    const double end = first + round((stretch.end_s - stretch.start_s) * rate_hz);
    const size_t from = (size_t)CLAMP(first, 0, (double)sound.count);
    const size_t count = (size_t)CLAMP(end, (double)from, (double)sound.count) - from;
    if (count < LEAST_FIT_SAMPLES)
        return;
    if (scope->fitter_samples != count) {
        g_clear_pointer(&scope->fitter, pv_trig_fitter_free);
        scope->fitter = pv_trig_fitter_new(count);
        scope->fitter_samples = count;
    }

    frame->fitted =
        (PvStretch){((double)from - origin) / rate_hz, ((double)(from + count) - origin) / rate_hz};
    if (pv_trig_fit(scope->fitter, sound.values + from, request, &frame->fit))
        keep_fit(frame, sound.values + from);
}

PvScopeFrame *pv_scope_frame(PvScope *scope, PvResult *waveform, PvScopeSettings settings)
{
    const PvWaveformResult *result = pv_waveform_result(waveform);
    const double rate_hz = waveform->stream.sample_rate_hz;
    const size_t span = pv_fit_default_samples(rate_hz);
    const bool close =
        (settings.view.end_s - settings.view.start_s) * rate_hz <= PV_SCOPE_VIEW_SAMPLES_MAX;
    forget_excerpts_but(scope, result->reading);

    PvScopeFrame *frame = g_new0(PvScopeFrame, 1);
    pv_ref_init(&frame->ref);
    frame->result = pv_result_ref(waveform);
    PvResult *samples =
        result->input || close ? samples_of(scope, waveform, settings.view, FOR_VIEW) : NULL;
    frame->samples = samples ? pv_result_ref(samples) : NULL;
    if (samples && waveform->stream.live)
        trigger(scope, frame, span);
    else if (samples)
        frame->origin = -(double)samples->stream.start_frame;

    if (settings.fit)
        fit(scope, frame,
            pv_stretch_is_empty(settings.selection)
                ? usual_stretch(waveform, settings.view, (double)span / rate_hz)
                : settings.selection,
            settings.request);
    return frame;
}
