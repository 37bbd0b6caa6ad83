#include "plot/music.h"

#include "base/number.h"

#include <glib/gi18n.h>
#include <math.h>

#define BLACK_DEPTH_EM 1.0
#define HIGHEST_KEY 143 /* B10 */
#define NARROWEST_KEY 1.0
#define MOST_HARMONICS 64

static const PvColour ivory = {0.96, 0.96, 0.95, 1};
static const PvColour ebony = {0.16, 0.16, 0.18, 1};

double pv_tilt_db(double db_per_octave, double frequency_hz)
{
    return db_per_octave == 0 ? 0 : db_per_octave * log2(fmax(frequency_hz, 1) / PV_TILT_PIVOT_HZ);
}

char *pv_tilted_title(const char *title, double db_per_octave)
{
    if (db_per_octave == 0)
        return g_strdup(title);
    return g_strdup_printf(_("%s · tilt %s dB/octave"), title,
                           pv_number_rounded(db_per_octave, 3).text);
}

void pv_keyboard_reserve(PvFrame *frame, const PvCanvas *canvas, PvAxisId axis, PvMusicStyle style)
{
    /* Past the black keys there is room for a name, which is wider than it is high. */
    const double depth_em = BLACK_DEPTH_EM + (axis == PV_AXIS_X ? 1.0 : 1.5);
    if (style.keyboard)
        pv_frame_add_gutter(frame, axis, depth_em * pv_canvas_em(canvas));
}

typedef struct {
    const PvFrame *frame;
    const PvCanvas *canvas;
    PvAxisId axis;
    double lowest_hz; /* of key 0 */
} Keyboard;

static double place_of(const PvFrame *frame, PvAxisId axis, double frequency_hz)
{
    return axis == PV_AXIS_X ? pv_frame_x(frame, frequency_hz) : pv_frame_y(frame, frequency_hz);
}

/* From one place in keys to another, and from the area outward by a share of the depth. */
static PvRect key_rect(const Keyboard *block, double from, double to, double depth)
{
    const PvFrame *frame = block->frame;
    const PvAxis axis = block->axis == PV_AXIS_X ? frame->x : frame->y;
    const double low = round(place_of(
        frame, block->axis, CLAMP(block->lowest_hz * exp2(from / 12), axis.low, axis.high)));
    const double high = round(
        place_of(frame, block->axis, CLAMP(block->lowest_hz * exp2(to / 12), axis.low, axis.high)));
    if (block->axis == PV_AXIS_X)
        return (PvRect){low, frame->area.y + frame->area.height + 1, high - low,
                        depth * (frame->gutter.y - 1)};
    const double width = round(depth * frame->gutter.x);
    return (PvRect){frame->area.x - width, high, width, low - high};
}

static double breadth(const Keyboard *block, PvRect rect)
{
    return block->axis == PV_AXIS_X ? rect.width : rect.height;
}

/* A white key reaches under its black neighbours, to their middles. */
static PvRect shape_of(const Keyboard *block, int key)
{
    const double depth = block->axis == PV_AXIS_X ? block->frame->gutter.y : block->frame->gutter.x;
    if (pv_key_is_black(key))
        return key_rect(block, key - 0.5, key + 0.5,
                        BLACK_DEPTH_EM * pv_canvas_em(block->canvas) / depth);
    return key_rect(block, key - (pv_key_is_black(key - 1) ? 1 : 0.5),
                    key + (pv_key_is_black(key + 1) ? 1 : 0.5), 1);
}

static double semitone_breadth(const Keyboard *block, int key)
{
    const double hz = block->lowest_hz * exp2(key / 12.0);
    return fabs(place_of(block->frame, block->axis, hz * exp2(1 / 12.0)) -
                place_of(block->frame, block->axis, hz));
}

static void draw_key(const Keyboard *block, int key, bool marked)
{
    const PvCanvas *canvas = block->canvas;
    PvRect rect = shape_of(block, key);
    const double step = key % 12 == 0 ? 3 : 1; /* octaves are marked where keys are too narrow */
    if (!(step * semitone_breadth(block, key) >= NARROWEST_KEY) || breadth(block, rect) <= 0)
        return;
    if (marked || pv_key_is_black(key))
        pv_canvas_rectangle(canvas, rect, marked ? canvas->theme->traces[0] : ebony);
    if (pv_key_is_black(key) || (breadth(block, rect) < 5 && key % 12 != 0))
        return;

    /* The gap on its lower side. */
    rect = block->axis == PV_AXIS_X ? (PvRect){rect.x, rect.y, 1, rect.height}
                                    : (PvRect){rect.x, rect.y + rect.height - 1, rect.width, 1};
    pv_canvas_rectangle(canvas, rect, pv_colour_faded(ebony, key % 12 == 0 ? 0.7 : 0.25));
}

/* Every white key is named if the narrowest has room. Otherwise only C is, from its key upward. */
static void name_key(const Keyboard *block, int key, bool marked)
{
    const PvNoteLabel label = pv_note_label(key);
    const PvRect text = pv_canvas_measure(block->canvas, PV_TEXT_TINY, label.full);
    const PvRect rect = shape_of(block, key);
    const double needed = breadth(block, text) + 2;
    const bool fits = breadth(block, rect) >= needed &&
                      1.5 * semitone_breadth(block, key) >= 1.6 * pv_canvas_em(block->canvas);
    if (pv_key_is_black(key) || breadth(block, rect) <= 0 ||
        (!fits &&
         (key % 12 != 0 || breadth(block, key_rect(block, key - 0.5, key + 11.5, 1)) < needed)))
        return;

    const double offset = fits ? (breadth(block, rect) - breadth(block, text)) / 2 : 2;
    const PvPoint corner = block->axis == PV_AXIS_X
                               ? (PvPoint){rect.x + offset, rect.y + rect.height - text.height}
                               : (PvPoint){rect.x + 1, rect.y + rect.height - offset - text.height};
    if (!fits)
        pv_canvas_rectangle(block->canvas,
                            (PvRect){corner.x, corner.y + 1, text.width, text.height - 2}, ivory);
    pv_canvas_text(block->canvas, PV_TEXT_TINY, label.full, corner, (PvPoint){0, 0},
                   fits && marked ? ivory : ebony);
}

void pv_keyboard_draw(const PvFrame *frame, const PvCanvas *canvas, PvAxisId axis,
                      PvMusicStyle style, double marked_hz)
{
    if (!style.keyboard)
        return;
    const PvTuning tuning = {.reference_hz = style.reference_hz};
    const Keyboard block = {frame, canvas, axis, pv_tuning_frequency_hz(tuning, 0)};
    PvNote marked = {.key = -1};
    pv_tuning_nearest(tuning, marked_hz, &marked);

    pv_canvas_rectangle(canvas, key_rect(&block, -0.5, HIGHEST_KEY + 0.5, 1), ivory);
    for (int key = 0; key <= HIGHEST_KEY; key++)
        if (!pv_key_is_black(key))
            draw_key(&block, key, key == marked.key);
    for (int key = 0; key <= HIGHEST_KEY; key++)
        if (pv_key_is_black(key))
            draw_key(&block, key, key == marked.key);
    for (int key = 0; key <= HIGHEST_KEY; key++)
        name_key(&block, key, key == marked.key);
}

void pv_harmonics_draw(const PvFrame *frame, const PvCanvas *canvas, PvAxisId axis,
                       PvMusicStyle style, double marked_hz, PvColour colour)
{
    const PvRect area = frame->area;
    const double em = pv_canvas_em(canvas);
    const double highest_hz = axis == PV_AXIS_X ? frame->x.high : frame->y.high;
    double previous = place_of(frame, axis, marked_hz);
    double labelled = previous;
    for (int h = 2; style.harmonics && h <= MOST_HARMONICS && h * marked_hz < highest_hz; h++) {
        const double place = place_of(frame, axis, h * marked_hz);
        if (!(fabs(place - previous) >= 0.3 * em))
            break;
        previous = place;
        pv_canvas_rectangle(canvas,
                            axis == PV_AXIS_X ? (PvRect){place - 0.5, area.y, 1, area.height}
                                              : (PvRect){area.x, place - 0.5, area.width, 1},
                            pv_colour_faded(colour, 0.35));
        if (fabs(place - labelled) < em)
            continue;
        labelled = place;
        pv_canvas_text(canvas, PV_TEXT_TINY, pv_number_fixed(h, 0).text,
                       axis == PV_AXIS_X ? (PvPoint){place - 2, area.y + area.height - 2}
                                         : (PvPoint){area.x + 3, place},
                       axis == PV_AXIS_X ? (PvPoint){1, 1} : (PvPoint){0, 0}, colour);
    }
}

void pv_stave_draw(const PvFrame *frame, const PvCanvas *canvas, PvTuning tuning)
{
    const PvRect area = frame->area;
    const PvTheme *theme = canvas->theme;
    const double em = pv_canvas_em(canvas);
    const double semitone = area.height / (12 * log2(frame->y.high / frame->y.low));
    pv_canvas_rectangle(canvas, frame->bounds, theme->background);
    for (int key = 0; key <= HIGHEST_KEY + PV_TRANSPOSITION_MAX; key++) {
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
