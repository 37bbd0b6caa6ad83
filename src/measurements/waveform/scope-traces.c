#include "measurements/waveform/scope-traces.h"

#include <glib/gi18n.h>

/* With more samples to a pixel than this, a wave is a band. */
#define DENSE_SAMPLES_PER_PX 64.0

static double step_ms(const PvScopeFrame *scope)
{
    return 1000 / scope->result->stream.sample_rate_hz;
}

/* The input steps back behind what is made of it. */
static PvColour input_colour(const PvTheme *theme, bool filtered)
{
    return pv_colour_faded(theme->traces[0], filtered ? 0.45 : 1);
}

static size_t add_fit(const PvScopeFrame *scope, const PvTheme *theme, PvWave *waves)
{
    if (!scope->residual)
        return 0;
    waves[0] = (PvWave){.samples = {scope->fit.fitted, scope->fit.series.sample_count},
                        .start = 1000 * scope->fitted.start_s,
                        .step = step_ms(scope),
                        .name = _("Fit"),
                        .colour = theme->traces[PV_COLOUR_FIT]};
    waves[1] = waves[0];
    waves[1].samples.values = scope->residual;
    waves[1].name = _("Residual");
    waves[1].colour = theme->traces[PV_COLOUR_MODEL];
    return 2;
}

size_t pv_scope_waves(const PvScopeFrame *scope, const PvTheme *theme,
                      PvWave waves[static PV_SCOPE_WAVES_MAX])
{
    const PvWaveformResult *samples = pv_waveform_result(scope->samples);
    size_t count = 0;
    if (samples)
        waves[count++] = (PvWave){.samples = {samples->input, samples->count},
                                  .start = -scope->origin * step_ms(scope),
                                  .step = step_ms(scope),
                                  .name = _("Input"),
                                  .colour = input_colour(theme, samples->filtered != NULL)};
    if (samples && samples->filtered)
        waves[count++] = (PvWave){
            .samples = {samples->filtered, samples->count},
            .start = waves[0].start,
            .step = waves[0].step,
            .name = _("Filtered"),
            .colour = pv_colour_faded(theme->traces[PV_COLOUR_FILTERED], scope->residual ? 0.6 : 1),
            .broad = scope->residual != NULL};
    return count + add_fit(scope, theme, waves + count);
}

/* Among the samples of a take's envelopes. */
static double place_of(const PvScopeFrame *scope, double time_ms)
{
    return time_ms / step_ms(scope) - (double)scope->result->stream.start_frame;
}

static bool needs_envelopes(const PvScopeFrame *scope, PvAxis time_ms, double most_samples)
{
    return pv_waveform_result(scope->result)->input_envelope &&
           ((time_ms.high - time_ms.low) / step_ms(scope) > most_samples ||
            !pv_scope_frame_holds(scope, pv_scope_view(time_ms)));
}

static double envelope_peak(const PvScopeFrame *scope, const PvEnvelope *envelope, PvAxis time_ms)
{
    const PvExtremes extremes =
        pv_envelope_extremes(envelope, place_of(scope, time_ms.low), place_of(scope, time_ms.high));
    return fmax(-extremes.least, extremes.most);
}

double pv_scope_peak(const PvScopeFrame *scope, PvAxis time_ms)
{
    const PvWaveformResult *result = pv_waveform_result(scope->result);
    PvWave waves[PV_SCOPE_WAVES_MAX];
    if (!needs_envelopes(scope, time_ms, PV_SCOPE_VIEW_SAMPLES_MAX))
        return pv_waves_peak(waves, pv_scope_waves(scope, &pv_theme_light, waves), time_ms);
    return fmax(envelope_peak(scope, result->input_envelope, time_ms),
                result->filtered_envelope ? envelope_peak(scope, result->filtered_envelope, time_ms)
                                          : 0);
}

/* Silence is still a line. */
static void draw_band(const PvScopeFrame *scope, const PvEnvelope *envelope, PvColour colour,
                      const PvCanvas *canvas, const PvFrame *frame)
{
    const size_t columns = (size_t)ceil(frame->area.width * pv_canvas_resolution(canvas));
    const double from = place_of(scope, frame->x.low);
    const double pitch = (place_of(scope, frame->x.high) - from) / (double)columns;
    g_autoptr(PvPolyline) upper = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    g_autoptr(PvPolyline) lower = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    for (size_t i = 0; i <= columns; i++) {
        const double middle = from + (double)i * pitch;
        if (middle + pitch / 2 <= 0 || middle - pitch / 2 >= (double)envelope->samples)
            continue;
        const PvExtremes extremes =
            pv_envelope_extremes(envelope, middle - pitch / 2, middle + pitch / 2);
        const double x = frame->area.x + frame->area.width * (double)i / (double)columns;
        const PvPoint top = {x, CLAMP(pv_frame_y(frame, extremes.most), -1e6, 1e6) - 0.6};
        const PvPoint bottom = {x, CLAMP(pv_frame_y(frame, extremes.least), -1e6, 1e6) + 0.6};
        g_array_append_val(upper, top);
        g_array_append_val(lower, bottom);
    }
    if (upper->len > 1)
        pv_canvas_fill_between(canvas, frame->area, upper, lower, colour);
}

static void draw_bands(const PvScopeFrame *scope, const PvCanvas *canvas, const PvFrame *frame,
                       PvLegend *legend)
{
    const PvWaveformResult *result = pv_waveform_result(scope->result);
    const PvColour input = input_colour(canvas->theme, result->settings.filter);
    const PvColour filtered = canvas->theme->traces[PV_COLOUR_FILTERED];
    draw_band(scope, result->input_envelope, input, canvas, frame);
    pv_legend_add(legend, _("Input"), input, PV_SWATCH_LINE);
    if (result->filtered_envelope) {
        draw_band(scope, result->filtered_envelope, filtered, canvas, frame);
        pv_legend_add(legend, _("Filtered"), filtered, PV_SWATCH_LINE);
    }
}

void pv_scope_traces_draw(const PvScopeFrame *scope, const PvCanvas *canvas, const PvFrame *frame,
                          PvLegend *legend)
{
    const PvEnvelope *envelope = pv_waveform_result(scope->result)->input_envelope;
    const double dense = fmax(DENSE_SAMPLES_PER_PX, envelope ? (double)envelope->part_samples : 0) *
                         frame->area.width * pv_canvas_resolution(canvas);
    const bool bands = needs_envelopes(scope, frame->x, fmin(dense, PV_SCOPE_VIEW_SAMPLES_MAX));
    if (bands)
        draw_bands(scope, canvas, frame, legend);

    PvWave waves[PV_SCOPE_WAVES_MAX];
    const size_t count =
        bands ? add_fit(scope, canvas->theme, waves) : pv_scope_waves(scope, canvas->theme, waves);
    pv_waves_draw(waves, count, canvas, frame, legend);
}
