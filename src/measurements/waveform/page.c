#include "measurements/waveform/page.h"

#include "base/number.h"
#include "measurements/inks.h"
#include "measurements/result-page.h"
#include "measurements/waveform/report.h"
#include "plot/ticks.h"

#include <glib/gi18n.h>

#define HEADROOM 1.25
#define LEAST_REACH 1e-7
/* Under this, a tick's label would start with too many zeros for its margin. */
#define LEAST_LABELLED 0.02
/* With more samples to a pixel than this, a wave is an outline. */
#define DENSE_SAMPLES_PER_PX 64.0

static double step_ms(const PvScopeFrame *scope)
{
    return 1000 / scope->result->stream.sample_rate_hz;
}

/* The input steps back behind what is made of it. */
static PvGraphStyle input_style(bool filtered)
{
    return (PvGraphStyle){.ink = PV_INK_BLUE, .name = _("Input"), .fade = filtered ? 0.55 : 0};
}

static void add_samples(PvChart *chart, const PvScopeFrame *scope)
{
    const PvWaveformResult *samples = pv_waveform_result(scope->samples);
    if (!samples)
        return;
    PvWave wave = {.samples = {samples->input, samples->count},
                   .start = -scope->origin * step_ms(scope),
                   .step = step_ms(scope)};
    pv_chart_add_wave(chart, input_style(samples->filtered != NULL), wave);

    /* It is broad under a fit, so that it still shows. */
    wave.samples.values = samples->filtered;
    if (samples->filtered)
        pv_chart_add_wave(chart,
                          (PvGraphStyle){.ink = PV_INK_FILTERED,
                                         .name = _("Filtered"),
                                         .fade = scope->residual ? 0.4 : 0,
                                         .weight = scope->residual ? 2.6 : 1},
                          wave);
}

static void add_outline(PvChart *chart, const PvScopeFrame *scope, PvGraphStyle style,
                        const PvEnvelope *envelope)
{
    style.kind = PV_GRAPH_OUTLINE;
    if (envelope)
        pv_chart_add(chart, style, 0)->outline =
            (PvOutline){.envelope = envelope,
                        .start = (double)scope->result->stream.start_frame * step_ms(scope),
                        .step = step_ms(scope)};
}

static void add_fit(PvChart *chart, const PvScopeFrame *scope)
{
    if (!scope->residual)
        return;
    PvWave wave = {.samples = {scope->fit.fitted, scope->fit.series.sample_count},
                   .start = 1000 * scope->fitted.start_s,
                   .step = step_ms(scope)};
    pv_chart_add_wave(chart, (PvGraphStyle){.ink = PV_INK_FIT, .name = _("Fit")}, wave);
    wave.samples.values = scope->residual;
    pv_chart_add_wave(chart, (PvGraphStyle){.ink = PV_INK_MODEL, .name = _("Residual")}, wave);
}

static bool needs_outlines(const PvScopeFrame *scope, PvAxis time_ms, double pixels)
{
    const PvEnvelope *envelope = pv_waveform_result(scope->result)->input_envelope;
    if (!envelope)
        return false;
    const double dense = fmax(DENSE_SAMPLES_PER_PX, (double)envelope->part_samples) * pixels;
    return (time_ms.high - time_ms.low) / step_ms(scope) > fmin(dense, PV_SCOPE_VIEW_SAMPLES_MAX) ||
           !pv_scope_frame_holds(scope, pv_scope_stretch(time_ms));
}

static void add_sound(PvChart *chart, const PvScopeFrame *scope, PvAxis time_ms, double pixels)
{
    const PvWaveformResult *result = pv_waveform_result(scope->result);
    if (needs_outlines(scope, time_ms, pixels)) {
        add_outline(chart, scope, input_style(result->settings.filter), result->input_envelope);
        add_outline(chart, scope, (PvGraphStyle){.ink = PV_INK_FILTERED, .name = _("Filtered")},
                    result->filtered_envelope);
    } else {
        add_samples(chart, scope);
    }
    add_fit(chart, scope);
}

PvAxis pv_scope_amplitude_axis(const PvScopeFrame *scope, PvAxis time_ms)
{
    g_autoptr(PvChart) chart = pv_chart_new("", time_ms, "", time_ms);
    if (scope)
        add_sound(chart, scope, time_ms, HUGE_VAL);
    const double peak = pv_chart_peak(chart, time_ms);
    const double reach = peak > 0 ? fmax(HEADROOM * peak, LEAST_REACH) : HEADROOM;
    return pv_linear(-reach, reach);
}

/* The selection, or else a fit that is too short to be found in this view. */
static void add_mark(PvChart *chart, const PvScopeFrame *scope, PvScopeView view)
{
    const bool selected = !pv_stretch_is_empty(view.selection);
    const PvStretch marked = selected || !scope ? view.selection : scope->fitted;
    const double span_ms = 1000 * (marked.end_s - marked.start_s);
    if (selected ||
        (scope && scope->residual && view.time_ms.high - view.time_ms.low > 20 * span_ms))
        pv_chart_add_span(chart, (PvGraphStyle){.ink = PV_INK_FIT, .fade = selected ? 0.88 : 0.65},
                          1000 * marked.start_s, 1000 * marked.end_s);
}

/* Every sample that is at hand there, even under an outline. */
static void read_chart(const PvChart *chart, const PvFrame *frame, PvPoint cursor, PvPick *pick)
{
    const PvScopeFrame *scope = chart->subject;
    if (isnan(cursor.x))
        return;
    pick->at.x = pv_axis_value(frame->x, cursor.x);
    const double sample_ms =
        (round(pick->at.x / step_ms(scope) + scope->origin) - scope->origin) * step_ms(scope);
    GString *text = g_string_new(NULL);
    if (scope->result->stream.live)
        g_string_append_printf(text, "%s ms", pv_number_fixed(sample_ms, 3).text);
    else
        g_string_append(text, pv_number_clock(sample_ms / 1000, 6).text);

    g_autoptr(PvChart) waves = pv_chart_new("", frame->x, "", frame->y);
    add_samples(waves, scope);
    add_fit(waves, scope);
    const double scale = chart->label_factor.y;
    const double digits = floor(log10(scale * (frame->y.high - frame->y.low)));
    const size_t bare_length = text->len;
    for (guint g = 0; g < waves->graphs->len; g++) {
        const PvGraph *graph = waves->graphs->pdata[g];
        const double index = round((sample_ms - graph->wave.start) / graph->wave.step);
        if (index >= 0 && index < (double)graph->wave.samples.count)
            g_string_append_printf(
                text, " · %s %s", graph->style.name,
                pv_number_fixed(scale * graph->wave.samples.values[(size_t)index],
                                (int)CLAMP(3 - digits, 0, 9))
                    .text);
    }
    const PvUnitText unit = pv_title_unit(chart->y_title);
    if (text->len > bare_length)
        g_string_append_printf(text, g_ascii_isdigit(unit.text[0]) ? " × %s" : " %s", unit.text);
    pick->text = g_string_free(text, FALSE);
}

/* With axes that are labelled in the units that suit them. `result` may be NULL. */
static PvChart *new_chart(const PvWaveformResult *result, PvScopeView view)
{
    static const char *const units[2][3] = {{"FS", "10⁻³ FS", "10⁻⁶ FS"}, {"Pa", "mPa", "µPa"}};
    const double reach = fmax(-view.amplitude.low, view.amplitude.high);
    double scale = result ? pv_waveform_scale(result) : 1;
    size_t prefix = 0;
    for (; prefix < 2 && scale * reach < LEAST_LABELLED; prefix++)
        scale *= 1000;
    g_autofree char *y_title = g_strdup_printf(
        _("Amplitude (%s)"),
        units[result && pv_calibration_is_absolute(result->base.calibrations[0])][prefix]);

    const bool take = result && !result->base.stream.live;
    PvAxis shown = take
                       ? (PvAxis){PV_SCALE_CLOCK, view.time_ms.low / 1000, view.time_ms.high / 1000}
                       : view.time_ms;
    const char *x_title = take ? pv_clock_title(shown) : pv_time_axis_from_ms(&shown);
    PvChart *chart = pv_chart_new(x_title, view.time_ms, y_title, view.amplitude);
    chart->x.scale = shown.scale;
    chart->label_factor = (PvPoint){pv_axes_equal(shown, view.time_ms) ? 1 : 1e-3, scale};
    return chart;
}

static char *fit_text(const PvScopeFrame *scope, PvScopeView view)
{
    if (!scope)
        return g_strdup("");
    if (scope->residual)
        return pv_trig_fit_text(&scope->fit, scope->result->stream.sample_rate_hz,
                                pv_waveform_result(scope->result)->base.calibrations[0]);
    return g_strdup(pv_stretch_is_empty(view.selection)
                        ? _("No steady pitch to fit")
                        : _("No pitch here. Select two periods or more, or fit the span"));
}

PvChart *pv_scope_chart(PvScopeFrame *scope, PvScopeView view)
{
    PvChart *chart = new_chart(scope ? pv_waveform_result(scope->result) : NULL, view);
    chart->compact = true;
    chart->footnote = view.fit_wanted ? fit_text(scope, view) : NULL;
    add_mark(chart, scope, view);
    if (!scope)
        return chart;

    add_sound(chart, scope, view.time_ms, view.pixels);
    chart->read = read_chart;
    chart->subject =
        pv_chart_keep(chart, pv_scope_frame_ref(scope), (GDestroyNotify)pv_scope_frame_unref);
    return chart;
}

PvPage *pv_scope_page(PvScopeFrame *scope, PvScopeView view)
{
    PvPage *page = pv_result_page_captioned(scope->result, pv_waveform_text(scope));
    pv_page_take_chart(page, pv_scope_chart(scope, view));
    return page;
}

PvTable *pv_scope_page_table(const PvPage *page)
{
    const PvChart *chart = page->charts->pdata[0];
    return pv_waveform_table(chart->subject, pv_scope_stretch(chart->x));
}
