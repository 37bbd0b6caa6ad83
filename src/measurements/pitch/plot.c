#include "measurements/pitch/plot.h"

#include "config.h"
#include "engine/provenance.h"
#include "measurements/pitch/tuner-plot.h"
#include "plot/figure.h"
#include "plot/ticks.h"

#include <glib/gi18n.h>

#define KEY_COUNT 128
#define STRAY_SHARE 0.02
#define LEAST_SEMITONES 8
#define LEAP_CENTS 250 /* the line breaks at a greater one */

/* The first point at or after a time on the axis. */
static size_t index_at(const PvPitchScene *scene, double time_s)
{
    const PvPitchResult *result = scene->result;
    if (result->count == 0)
        return 0;
    const double index =
        ceil((time_s - scene->shift_s - result->points[0].time_s) / PV_PITCH_STEP_S);
    return (size_t)CLAMP(index, 0, (double)result->count);
}

bool pv_pitch_plot_fit(const PvPitchScene *scene, PvAxis time, PvAxis *frequency)
{
    double counts[KEY_COUNT] = {0};
    double total = 0;
    const size_t end = scene->result ? index_at(scene, time.high) : 0;
    for (size_t i = scene->result ? index_at(scene, time.low) : 0; i < end; i++) {
        const double key = round(
            69 +
            pv_cents_between(PV_REFERENCE_DEFAULT_HZ, scene->result->points[i].frequency_hz) / 100);
        if (key >= 0 && key < KEY_COUNT) {
            counts[(size_t)key]++;
            total++;
        }
    }
    if (total == 0)
        return false;

    int low = 0;
    int high = KEY_COUNT - 1;
    for (double left = STRAY_SHARE * total; counts[low] <= left;)
        left -= counts[low++];
    for (double left = STRAY_SHARE * total; counts[high] <= left;)
        left -= counts[high--];
    const double margin = exp2(fmax((LEAST_SEMITONES - (high - low)) / 2.0, 2) / 12);
    *frequency = (PvAxis){PV_SCALE_LOG, pv_tuning_frequency_hz((PvTuning){0}, low) / margin,
                          pv_tuning_frequency_hz((PvTuning){0}, high) * margin};
    return true;
}

/* Black keys are shaded, and each note has a line where it is in tune. */
static void draw_stave(PvTuning tuning, const PvCanvas *canvas, const PvFrame *frame)
{
    const PvRect area = frame->area;
    const PvTheme *theme = canvas->theme;
    const double em = pv_canvas_em(canvas);
    const double semitone = area.height / (12 * log2(frame->y.high / frame->y.low));
    for (int key = 0; key < KEY_COUNT + PV_TRANSPOSITION_MAX; key++) {
        const double y = pv_frame_y(frame, pv_tuning_frequency_hz(tuning, key));
        const double top = fmax(y - semitone / 2, area.y);
        const double bottom = fmin(y + semitone / 2, area.y + area.height);
        if (pv_key_is_black(key) && bottom > top)
            pv_canvas_rectangle(canvas, (PvRect){area.x, top, area.width, bottom - top},
                                theme->minor_grid);
        if (y < area.y || y > area.y + area.height)
            continue;

        const bool named = semitone > em || key % 12 == 0 ||
                           (semitone > 0.25 * em && key % 12 == 7) ||
                           (semitone > 0.35 * em && key % 12 == 4);
        if (named || semitone > 0.5 * em)
            pv_canvas_rectangle(canvas, (PvRect){area.x, y - 0.5, area.width, 1},
                                theme->major_grid);
        if (named)
            pv_canvas_text(canvas, PV_TEXT_SMALL, pv_note_label(key).full,
                           (PvPoint){area.x - 0.45 * em, y}, (PvPoint){1, 0.5}, theme->muted);
    }
}

static void stroke_phrase(PvPolyline *phrase, const PvCanvas *canvas, const PvFrame *frame)
{
    if (phrase->len == 1) {
        const PvPoint only = g_array_index(phrase, PvPoint, 0);
        g_array_append_vals(phrase, &(PvPoint){only.x + 1, only.y}, 1);
    }
    if (phrase->len > 0)
        pv_canvas_stroke(canvas, frame->area, phrase, 0.16 * pv_canvas_em(canvas),
                         canvas->theme->traces[0]);
    g_array_set_size(phrase, 0);
}

static void draw_trace(const PvPitchScene *scene, const PvCanvas *canvas, const PvFrame *frame)
{
    const size_t first = index_at(scene, frame->x.low);
    const size_t end = index_at(scene, frame->x.high);
    const size_t stride = (end - first) / (size_t)(4 * frame->area.width) + 1;
    g_autoptr(PvPolyline) phrase = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    double previous_hz = (double)NAN;
    for (size_t i = first; i < end; i += stride) {
        const PvPitchPoint point = scene->result->points[i];
        if (!(fabs(pv_cents_between(previous_hz, point.frequency_hz)) < LEAP_CENTS))
            stroke_phrase(phrase, canvas, frame);
        if (!isnan(point.frequency_hz))
            g_array_append_vals(phrase,
                                (&(PvPoint){pv_frame_x(frame, point.time_s + scene->shift_s),
                                            pv_frame_y(frame, point.frequency_hz)}),
                                1);
        previous_hz = point.frequency_hz;
    }
    stroke_phrase(phrase, canvas, frame);
}

static double frequency_at_cursor(const PvPitchScene *scene)
{
    const size_t index = index_at(scene, scene->cursor_s);
    return index > 0 && index < scene->result->count ? scene->result->points[index].frequency_hz
                                                     : (double)NAN;
}

char *pv_pitch_plot_text(const PvPitchScene *scene)
{
    if (!scene->result || isnan(scene->cursor_s))
        return pv_tuner_text(scene->result, scene->tuning);
    return pv_tuner_text(&(PvPitchResult){.frequency_hz = frequency_at_cursor(scene)},
                         scene->tuning);
}

static void draw_cursor(const PvPitchScene *scene, const PvCanvas *canvas, const PvFrame *frame)
{
    const PvRect area = frame->area;
    const PvPoint at = {pv_frame_x(frame, scene->cursor_s),
                        pv_frame_y(frame, frequency_at_cursor(scene))};
    g_autofree char *text = pv_pitch_plot_text(scene);
    pv_canvas_rectangle(canvas, (PvRect){at.x - 0.5, area.y, 1, area.height},
                        pv_colour_faded(canvas->theme->ink, 0.4));
    if (pv_rect_contains(area, at))
        pv_canvas_marker(canvas, at, canvas->theme->ink);
    pv_canvas_text(canvas, PV_TEXT_SMALL, text,
                   (PvPoint){area.x + area.width, pv_frame_heading_y(frame)}, (PvPoint){1, 0.5},
                   canvas->theme->ink);
}

void pv_pitch_plot_draw(const PvPitchScene *scene, const PvCanvas *canvas, const PvFrame *frame)
{
    pv_canvas_rectangle(canvas, frame->bounds, canvas->theme->background);
    draw_stave(scene->tuning, canvas, frame);
    pv_frame_draw_titles(frame, canvas, pv_clock_title(frame->x), _("Pitch"));
    if (scene->result)
        draw_trace(scene, canvas, frame);
    if (scene->result && !isnan(scene->cursor_s))
        draw_cursor(scene, canvas, frame);
}

bool pv_pitch_figure_save(const PvPitchResult *result, PvTuning tuning, const char *path,
                          PvExportFormat format, GError **error)
{
    const PvStreamInfo *stream = &result->base.stream;
    g_autofree char *title = pv_stream_short_title(stream);
    g_autofree char *span = pv_provenance_text(&result->base);
    g_autofree char *note = pv_tuner_text(result, tuning);
    g_autofree char *caption = g_strdup_printf(
        "%s · %s · A4 = %s Hz · %s · Parseval " PV_VERSION, span, note,
        pv_number_rounded(tuning.reference_hz, 6).text, pv_temperament_names[tuning.temperament]);
    g_autofree char *warning = pv_remarks_text(&result->base.remarks, 0);
    g_autoptr(PvFigure) figure =
        pv_figure_new(path, format, (PvFigureText){title, caption, warning}, error);
    if (!figure)
        return false;

    const PvPitchScene scene = {result, (double)stream->start_frame / stream->sample_rate_hz,
                                tuning, (double)NAN};
    const double start_s =
        scene.shift_s + (result->count > 0 ? result->points[0].time_s - PV_PITCH_STEP_S : 0);
    const PvAxis time = {PV_SCALE_CLOCK, start_s,
                         start_s + (double)(result->count + 1) * PV_PITCH_STEP_S};
    PvAxis frequency = {PV_SCALE_LOG, 110, 880};
    pv_pitch_plot_fit(&scene, time, &frequency);
    const PvCanvas *canvas = pv_figure_canvas(figure);
    const PvFrame frame = pv_frame_lay_out(canvas, pv_figure_plot_bounds(figure), time, frequency);
    pv_pitch_plot_draw(&scene, canvas, &frame);
    return pv_figure_save(figure, error);
}
