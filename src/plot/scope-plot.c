#include "plot/scope-plot.h"

#include "base/number.h"
#include "plot/ticks.h"

#include <glib/gi18n.h>

#define MOST_WAVES 4

static double step_ms(const PvScopeFrame *scope)
{
    return 1000 / scope->result->stream.sample_rate_hz;
}

static size_t list_waves(const PvScopeFrame *scope, const PvTheme *theme, PvWave *waves)
{
    const PvWaveformResult *result = pv_waveform_result(scope->result);
    const double step = step_ms(scope);
    const double start = -scope->origin * step;
    const double fit_start = start + (double)scope->fit_start * step;
    const size_t fitted = scope->fit.series.sample_count;

    /* The input steps back behind what is made of it. */
    size_t count = 0;
    waves[count++] = (PvWave){{result->input, result->count},
                              start,
                              step,
                              _("Input"),
                              pv_colour_faded(theme->traces[0], result->filtered ? 0.45 : 1),
                              false};
    if (result->filtered)
        waves[count++] =
            (PvWave){{result->filtered, result->count},
                     start,
                     step,
                     _("Filtered"),
                     pv_colour_faded(theme->traces[PV_COLOUR_FILTERED], fitted > 0 ? 0.6 : 1),
                     fitted > 0};
    if (scope->residual) {
        waves[count++] = (PvWave){{scope->fit.fitted, fitted},  fit_start, step, _("Fit"),
                                  theme->traces[PV_COLOUR_FIT], false};
        waves[count++] = (PvWave){{scope->residual, fitted},      fit_start, step, _("Residual"),
                                  theme->traces[PV_COLOUR_MODEL], false};
    }
    return count;
}

double pv_scope_plot_peak(const PvScopeFrame *scope, PvAxis time_ms)
{
    PvWave waves[MOST_WAVES];
    return pv_waves_peak(waves, list_waves(scope, &pv_theme_light, waves), time_ms);
}

static char *cursor_text(const PvScopeFrame *scope, double cursor_ms)
{
    PvWave waves[MOST_WAVES];
    const size_t count = list_waves(scope, &pv_theme_light, waves);
    const double sample_ms =
        waves->start + round((cursor_ms - waves->start) / waves->step) * waves->step;

    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "%s ms", pv_number_fixed(sample_ms, 3).text);
    for (const PvWave *wave = waves; wave < waves + count; wave++) {
        const double index = round((sample_ms - wave->start) / wave->step);
        if (index >= 0 && index < (double)wave->samples.count)
            g_string_append_printf(text, " · %s %s", wave->name,
                                   pv_number_fixed(wave->samples.values[(size_t)index], 4).text);
    }
    return g_string_free(text, FALSE);
}

char *pv_scope_plot_caption(const PvScopeFrame *scope, PvScopeStyle style)
{
    if (scope && !isnan(style.cursor_ms))
        return cursor_text(scope, style.cursor_ms);
    if (scope && scope->residual)
        return pv_trig_fit_text(&scope->fit, scope->result->stream.sample_rate_hz);
    if (!scope || !style.fit_wanted)
        return g_strdup("");
    return g_strdup(style.selection.end_s > style.selection.start_s
                        ? _("No pitch here. Select two periods or more, or fit the span")
                        : _("No steady pitch to fit"));
}

static void shade(const PvCanvas *canvas, const PvFrame *frame, double from_ms, double to_ms,
                  PvColour colour)
{
    const PvRect area = frame->area;
    const double left = fmax(pv_frame_x(frame, from_ms) - 0.5, area.x);
    const double right = fmin(pv_frame_x(frame, to_ms) + 0.5, area.x + area.width);
    if (right > left)
        pv_canvas_rectangle(canvas, (PvRect){left, area.y, right - left, area.height}, colour);
}

void pv_scope_plot_draw(const PvScopeFrame *scope, PvScopeStyle style, const char *caption,
                        const PvCanvas *canvas, const PvFrame *frame)
{
    const PvTheme *theme = canvas->theme;
    PvFrame ruled = *frame;
    const char *x_title = pv_time_axis_from_ms(&ruled.x);
    pv_frame_draw_backdrop(&ruled, canvas, NULL, theme->background);
    if (style.selection.end_s > style.selection.start_s)
        shade(canvas, frame, 1000 * style.selection.start_s, 1000 * style.selection.end_s,
              pv_colour_faded(theme->traces[PV_COLOUR_FIT], 0.12));
    if (!isnan(style.cursor_ms))
        shade(canvas, frame, style.cursor_ms, style.cursor_ms, pv_colour_faded(theme->ink, 0.4));

    const char *y_title = _("Amplitude (FS)");
    PvWave waves[MOST_WAVES];
    if (scope)
        pv_waves_draw(waves, list_waves(scope, theme, waves), canvas, frame, y_title);

    /* The caption shares the bottom line with the axis's title, which gives way when room is short.
     */
    const double em = pv_canvas_em(canvas);
    const PvRect area = frame->area;
    pv_frame_draw_labels(&ruled, canvas, caption[0] ? "" : x_title, y_title);
    const PvPoint corner = {area.x + area.width, area.y + area.height + 1.6 * em};
    const double taken = pv_canvas_measure(canvas, PV_TEXT_SMALL, caption).width +
                         pv_canvas_measure(canvas, PV_TEXT_SMALL, x_title).width + em;
    pv_canvas_text(canvas, PV_TEXT_SMALL, caption, corner, (PvPoint){1, 0}, theme->ink);
    if (caption[0] && taken < area.width)
        pv_canvas_text(canvas, PV_TEXT_SMALL, x_title, (PvPoint){area.x, corner.y}, (PvPoint){0, 0},
                       theme->muted);
}
