#include "measurements/waveform/scope-plot.h"

#include "base/number.h"
#include "config.h"
#include "measurements/waveform/report.h"
#include "plot/ticks.h"

#include <glib/gi18n.h>

#define HEADROOM 1.25
#define LEAST_REACH 1e-7
/* Under this, a tick's label would start with too many zeros for its margin. */
#define LEAST_LABELLED 0.02
#define CAPTION_LINE_EM 1.2

/* The frame with its axes in the units that are shown. */
typedef struct {
    PvFrame frame;
    const char *x_title;
    double scale; /* from full scale */
    const char *unit;
} Labels;

static Labels labels_of(const PvScopeFrame *scope, const PvFrame *frame)
{
    static const char *const units[2][3] = {{"FS", "10⁻³ FS", "10⁻⁶ FS"}, {"Pa", "mPa", "µPa"}};
    const PvWaveformResult *result = scope ? pv_waveform_result(scope->result) : NULL;
    const double reach = fmax(-frame->y.low, frame->y.high);
    Labels labels = {.frame = *frame, .scale = result ? pv_waveform_scale(result) : 1};
    size_t prefix = 0;
    for (; prefix < 2 && labels.scale * reach < LEAST_LABELLED; prefix++)
        labels.scale *= 1000;
    labels.unit = units[result && pv_calibration_is_absolute(result->base.calibrations[0])][prefix];
    labels.frame.y.low *= labels.scale;
    labels.frame.y.high *= labels.scale;

    if (result && !result->base.stream.live) {
        labels.frame.x = (PvAxis){PV_SCALE_CLOCK, frame->x.low / 1000, frame->x.high / 1000};
        labels.x_title = pv_clock_title(labels.frame.x);
    } else {
        labels.x_title = pv_time_axis_from_ms(&labels.frame.x);
    }
    return labels;
}

PvAxis pv_scope_plot_amplitude_axis(const PvScopeFrame *scope, PvAxis time_ms)
{
    const double peak = scope ? pv_scope_peak(scope, time_ms) : 0;
    const double reach = peak > 0 ? fmax(HEADROOM * peak, LEAST_REACH) : HEADROOM;
    return (PvAxis){PV_SCALE_LINEAR, -reach, reach};
}

static char *cursor_text(const PvScopeFrame *scope, const Labels *labels, double cursor_ms)
{
    const double step_ms = 1000 / scope->result->stream.sample_rate_hz;
    const double sample_ms = (round(cursor_ms / step_ms + scope->origin) - scope->origin) * step_ms;
    GString *text = g_string_new(NULL);
    if (scope->result->stream.live)
        g_string_append_printf(text, "%s ms", pv_number_fixed(sample_ms, 3).text);
    else
        g_string_append(text, pv_number_clock(sample_ms / 1000, 6).text);

    PvWave waves[PV_SCOPE_WAVES_MAX];
    const size_t count = pv_scope_waves(scope, &pv_theme_light, waves);
    const double span = labels->frame.y.high - labels->frame.y.low;
    const int decimals = (int)CLAMP(3 - floor(log10(span)), 0, 9);
    bool any = false;
    for (const PvWave *wave = waves; wave < waves + count; wave++) {
        const double index = round((sample_ms - wave->start) / wave->step);
        if (index < 0 || index >= (double)wave->samples.count)
            continue;
        const double value = labels->scale * wave->samples.values[(size_t)index];
        g_string_append_printf(text, " · %s %s", wave->name, pv_number_fixed(value, decimals).text);
        any = true;
    }
    if (any)
        g_string_append_printf(text, g_ascii_isdigit(labels->unit[0]) ? " × %s" : " %s",
                               labels->unit);
    return g_string_free(text, FALSE);
}

static char *caption_of(const PvScopeFrame *scope, PvScopeStyle style, const Labels *labels)
{
    if (scope && !isnan(style.cursor_ms))
        return cursor_text(scope, labels, style.cursor_ms);
    if (scope && scope->residual)
        return pv_trig_fit_text(&scope->fit, scope->result->stream.sample_rate_hz,
                                pv_waveform_result(scope->result)->base.calibrations[0]);
    if (!scope || !style.fit_wanted)
        return g_strdup("");
    return g_strdup(pv_stretch_is_empty(style.selection)
                        ? _("No steady pitch to fit")
                        : _("No pitch here. Select two periods or more, or fit the span"));
}

void pv_scope_plot_lay_out(PvScopeStyle style, const PvCanvas *canvas, PvFrame *frame)
{
    pv_frame_tighten(frame, canvas);
    if (frame->tight && style.fit_wanted)
        frame->area.height =
            fmax(frame->area.height - round(CAPTION_LINE_EM * pv_canvas_em(canvas)), 1);
}

static void shade(const PvCanvas *canvas, const PvFrame *frame, PvStretch stretch, PvColour colour)
{
    const PvRect area = frame->area;
    const double left = fmax(pv_frame_x(frame, 1000 * stretch.start_s) - 0.5, area.x);
    const double right = fmin(pv_frame_x(frame, 1000 * stretch.end_s) + 0.5, area.x + area.width);
    if (right > left)
        pv_canvas_rectangle(canvas, (PvRect){left, area.y, right - left, area.height}, colour);
}

static void draw_marks(const PvScopeFrame *scope, PvScopeStyle style, const PvCanvas *canvas,
                       const PvFrame *frame)
{
    const PvTheme *theme = canvas->theme;
    const PvColour fit = theme->traces[PV_COLOUR_FIT];
    const PvStretch view = pv_scope_view(frame->x);
    if (!pv_stretch_is_empty(style.selection))
        shade(canvas, frame, style.selection, pv_colour_faded(fit, 0.12));
    else if (scope && scope->residual &&
             view.end_s - view.start_s > 20 * (scope->fitted.end_s - scope->fitted.start_s))
        shade(canvas, frame, scope->fitted, pv_colour_faded(fit, 0.35));
    if (!isnan(style.cursor_ms))
        shade(canvas, frame, (PvStretch){style.cursor_ms / 1000, style.cursor_ms / 1000},
              pv_colour_faded(theme->ink, 0.4));
}

/* Without a line of its own, the caption takes the legend's place. */
static void draw_words(const Labels *labels, const char *caption, const PvLegend *legend,
                       bool bottom_line, const PvCanvas *canvas)
{
    const PvFrame frame = labels->frame;
    const double em = pv_canvas_em(canvas);
    const double right = frame.area.x + frame.area.width;
    g_autofree char *y_title = g_strdup_printf(_("Amplitude (%s)"), labels->unit);
    const bool above = caption[0] && !bottom_line;
    const double wanted = pv_canvas_measure(canvas, PV_TEXT_SMALL, y_title).width +
                          pv_canvas_measure(canvas, PV_TEXT_SMALL, caption).width + 2 * em;

    pv_frame_draw_labels(&frame, canvas, labels->x_title,
                         above && wanted > right - frame.bounds.x ? "" : y_title);
    if (above) {
        pv_canvas_text(canvas, PV_TEXT_SMALL, caption, (PvPoint){right, pv_frame_heading_y(&frame)},
                       (PvPoint){1, 0.5}, canvas->theme->ink);
        return;
    }
    pv_canvas_text(canvas, PV_TEXT_SMALL, caption,
                   (PvPoint){right, frame.area.y + frame.area.height + 1.5 * em}, (PvPoint){1, 0},
                   canvas->theme->ink);
    pv_waves_draw_legend(legend, canvas, &frame, y_title);
}

char *pv_scope_plot_draw(const PvScopeFrame *scope, PvScopeStyle style, const PvCanvas *canvas,
                         const PvFrame *frame)
{
    Labels labels = labels_of(scope, frame);
    char *caption = caption_of(scope, style, &labels);
    labels.frame.tight |= style.fit_wanted; /* its line takes the place of the time axis's title */
    PvLegend legend = {0};
    pv_frame_draw_backdrop(&labels.frame, canvas, NULL, canvas->theme->background);
    draw_marks(scope, style, canvas, frame);
    if (scope)
        pv_scope_traces_draw(scope, canvas, frame, &legend);
    draw_words(&labels, caption, &legend, style.fit_wanted, canvas);
    return caption;
}

bool pv_scope_figure_save(const PvScopeFrame *scope, PvScopeFigure view, const char *path,
                          PvExportFormat format, GError **error)
{
    g_autofree char *title = pv_stream_short_title(&scope->result->stream);
    g_autofree char *text = pv_waveform_text(scope);
    g_autofree char *caption = g_strconcat(text, " · Parseval " PV_VERSION, NULL);
    g_autofree char *warning = pv_remarks_text(&scope->result->remarks, 0);
    g_autoptr(PvFigure) figure =
        pv_figure_new(path, format, (PvFigureText){title, caption, warning}, error);
    if (!figure)
        return false;

    const PvCanvas *canvas = pv_figure_canvas(figure);
    const PvFrame frame =
        pv_frame_lay_out(canvas, pv_figure_plot_bounds(figure), view.time_ms, view.amplitude);
    g_free(pv_scope_plot_draw(scope, view.style, canvas, &frame));
    return pv_figure_save(figure, error);
}
