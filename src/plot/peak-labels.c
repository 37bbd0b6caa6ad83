#include "plot/peak-labels.h"

#include <math.h>

#define CLEARANCE 1.5 /* between a label and the middle of a trace */

static PvPoint place_of(const PvReading *reading, const PvFrame *frame)
{
    return (PvPoint){pv_frame_x(frame, reading->frequency_hz),
                     pv_frame_y(frame, reading->curve_db)};
}

typedef struct {
    GArray *labels; /* of PvRect, like the next */
    GArray *lines;  /* the peaks and their leaders */
    const GPtrArray *traces;
} Taken;

static bool is_free(PvRect box, const GArray *taken)
{
    for (guint i = 0; i < taken->len; i++)
        if (pv_rects_overlap(box, g_array_index(taken, PvRect, i)))
            return false;
    return true;
}

/* The index of the first point that is not left of `x`. */
static guint first_from(const PvPolyline *line, double x)
{
    guint low = 0;
    for (guint high = line->len; low < high;) {
        const guint middle = low + (high - low) / 2;
        if (g_array_index(line, PvPoint, middle).x < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static double height_at(PvPoint from, PvPoint to, double x)
{
    return from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x);
}

static bool crosses(const PvPolyline *line, PvRect box)
{
    const double left = box.x - CLEARANCE;
    const double right = box.x + box.width + CLEARANCE;
    const PvPoint *points = (const PvPoint *)line->data;
    for (guint i = MAX(first_from(line, left), 1); i < line->len && points[i - 1].x <= right; i++) {
        const PvPoint from = points[i - 1];
        const PvPoint to = points[i];
        const double enters = from.x < left ? height_at(from, to, left) : from.y;
        const double leaves = to.x > right ? height_at(from, to, right) : to.y;
        if (MAX(enters, leaves) > box.y - CLEARANCE &&
            MIN(enters, leaves) < box.y + box.height + CLEARANCE)
            return true;
    }
    return false;
}

static bool is_clear(PvRect box, const GPtrArray *traces)
{
    for (guint i = 0; i < traces->len; i++)
        if (crosses(traces->pdata[i], box))
            return false;
    return true;
}

/* The line from the marker up to its label; without height if they are close enough. */
static PvRect leader_of(PvRect box, PvPoint marker, double gap)
{
    const double foot = box.y + box.height;
    return (PvRect){marker.x - 0.5, foot, 1, marker.y - foot > 1.5 * gap ? marker.y - foot : 0};
}

/* Tries above the marker, then to each side of it, then a line higher; always inside the area. */
static bool find_room(PvRect *box, PvPoint marker, double gap, PvRect area, const Taken *taken)
{
    const PvPoint corners[] = {
        {marker.x - box->width / 2, marker.y - gap - box->height},
        {marker.x - gap, marker.y - gap - box->height},
        {marker.x + gap - box->width, marker.y - gap - box->height},
        {marker.x + gap, marker.y - box->height * 0.75},
        {marker.x - gap - box->width, marker.y - box->height * 0.75},
        {marker.x - box->width / 2, marker.y - 2 * box->height},
        {marker.x - gap, marker.y - 2 * box->height},
        {marker.x + gap - box->width, marker.y - 2 * box->height},
        {marker.x - gap, marker.y - 3 * box->height},
        {marker.x + 3 * gap, marker.y - box->height * 0.75},
        {marker.x - 3 * gap - box->width, marker.y - box->height * 0.75},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(corners); i++) {
        box->x = fmax(fmin(corners[i].x, area.x + area.width - box->width), area.x);
        box->y = fmax(fmin(corners[i].y, area.y + area.height - box->height), area.y);
        const PvRect leader = leader_of(*box, marker, gap);
        if (is_free(*box, taken->labels) && is_free(*box, taken->lines) &&
            (leader.height == 0 || is_free(leader, taken->labels)) && is_clear(*box, taken->traces))
            return true;
    }
    return false;
}

static void draw_label(const PvReading *reading, const PvFrame *frame, const PvCanvas *canvas,
                       const Taken *taken)
{
    const double em = pv_canvas_em(canvas);
    const PvReadingWords words = pv_reading_words(reading);
    g_autofree char *name =
        g_strconcat(words.note, words.note[0] ? "  " : "", words.frequency, NULL);
    const PvRect upper = pv_canvas_measure(canvas, PV_TEXT_SMALL, name);
    const PvRect lower = pv_canvas_measure(canvas, PV_TEXT_SMALL, words.level);
    const PvPoint marker = place_of(reading, frame);

    PvRect box = {0, 0, fmax(upper.width, lower.width) + 0.5 * em, 2.2 * em};
    const PvRect dot = {marker.x - 0.2 * em, marker.y - 0.2 * em, 0.4 * em, 0.4 * em};
    if (!pv_rect_contains(frame->area, marker) || !is_free(dot, taken->labels) ||
        !find_room(&box, marker, 0.4 * em, frame->area, taken))
        return;
    g_array_append_val(taken->labels, box);

    const PvRect leader = leader_of(box, marker, 0.4 * em);
    if (leader.height > 0) {
        g_array_append_val(taken->lines, leader);
        pv_canvas_rectangle(canvas, leader, pv_colour_faded(canvas->theme->muted, 0.5));
    }

    const double middle = box.x + box.width / 2;
    pv_canvas_rectangle(canvas, box, pv_colour_faded(canvas->theme->background, 0.75));
    pv_canvas_text(canvas, PV_TEXT_SMALL, name, (PvPoint){middle, box.y + 0.58 * em},
                   (PvPoint){0.5, 0.5}, canvas->theme->ink);
    pv_canvas_text(canvas, PV_TEXT_SMALL, words.level, (PvPoint){middle, box.y + 1.62 * em},
                   (PvPoint){0.5, 0.5}, canvas->theme->muted);
    pv_canvas_marker(canvas, marker,
                     pv_ink_colour(canvas->theme, pv_channel_ink(reading->channel), 0));
}

void pv_peak_labels_draw(const PvReading *peaks, size_t count, const PvFrame *frame,
                         const PvCanvas *canvas, PvRect taken, const GPtrArray *traces)
{
    const double radius = 0.3 * pv_canvas_em(canvas);
    g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(PvRect));
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(PvRect));
    g_array_append_val(boxes, taken);
    /* A label keeps clear of the stronger peaks. The weaker ones lie below it anyway. */
    for (size_t i = 0; i < count; i++) {
        const PvPoint marker = place_of(&peaks[i], frame);
        const PvRect peak = {marker.x - radius, marker.y - radius, 2 * radius, frame->area.height};
        g_array_append_val(lines, peak);
        draw_label(&peaks[i], frame, canvas,
                   &(Taken){.labels = boxes, .lines = lines, .traces = traces});
    }
}
