#include "plot/reading.h"

#include "acoustics/note.h"

#include <glib/gi18n.h>
#include <math.h>

#define HIGHEST_NOTE_HZ 20000
#define CELL_GAP_EM 0.9

typedef struct {
    char note[16];   /* "C♯4", or empty */
    char tuning[32]; /* "C♯4 +2¢", or empty */
    char frequency[64];
    char level[80];
    char held[80];    /* or empty */
    const char *role; /* what the numbers are of, or empty */
} Words;

static Words words_for(const PvReading *reading)
{
    Words words = {.role = ""};
    const double precision_hz = fmax(reading->resolution_hz / 100, reading->frequency_hz / 1e6);
    g_snprintf(
        words.frequency, sizeof words.frequency, "%s Hz",
        pv_number_fixed(reading->frequency_hz, CLAMP((int)ceil(-log10(precision_hz)), 0, 4)).text);
    g_snprintf(words.level, sizeof words.level, "%s %s", pv_number_fixed(reading->level_db, 1).text,
               reading->unit);

    if (reading->subject == PV_READING_FUNDAMENTAL)
        words.role = _("fundamental");
    if (reading->subject == PV_READING_STRONGEST)
        words.role = _("strongest peak");
    if (reading->subject == PV_READING_IMPLIED)
        g_strlcpy(words.level, _("no fundamental"), sizeof words.level);
    else if (!isnan(reading->held_db))
        g_snprintf(words.held, sizeof words.held, _("hold %s"),
                   pv_number_fixed(reading->held_db, 1).text);

    PvNote note;
    const PvTuning tuning = {.reference_hz = reading->reference_hz};
    if (reading->subject != PV_READING_STRONGEST && reading->frequency_hz <= HIGHEST_NOTE_HZ &&
        pv_tuning_nearest(tuning, reading->frequency_hz, &note)) {
        g_strlcpy(words.note, pv_note_label(note.key).full, sizeof words.note);
        g_snprintf(words.tuning, sizeof words.tuning, "%s %s%s¢", words.note,
                   note.cents < -0.5 ? "" : "+", pv_number_fixed(note.cents, 0).text);
    }
    return words;
}

char *pv_reading_text(const PvReading *reading)
{
    const Words words = words_for(reading);
    return g_strconcat(words.tuning, words.tuning[0] ? ", " : "", words.role,
                       words.role[0] ? ", " : "", words.frequency, ", ", words.level,
                       words.held[0] ? ", " : "", words.held, NULL);
}

typedef struct {
    const char *text;
    const char *widest; /* that it may come to hold, as a readout */
    PvTextStyle style;
    double anchor;
    PvColour colour;
} Cell;

static double cell_width(const Cell *cell, const PvCanvas *canvas)
{
    return fmax(pv_canvas_measure(canvas, PV_TEXT_READOUT, cell->widest).width,
                pv_canvas_measure(canvas, cell->style, cell->text).width);
}

void pv_reading_draw_heading(const PvReading *reading, const PvFrame *frame, const PvCanvas *canvas,
                             double taken_width)
{
    const Words words = words_for(reading);
    g_autofree char *widest_level = g_strconcat("−888.8 ", reading->unit, NULL);
    const PvTheme *theme = canvas->theme;
    const bool implied = reading->subject == PV_READING_IMPLIED;
    const bool named = reading->subject != PV_READING_STRONGEST;
    const Cell cells[] = {
        {words.held, words.held[0] ? widest_level : "", PV_TEXT_READOUT, 1, theme->muted},
        {words.level, widest_level, implied ? PV_TEXT_SMALL : PV_TEXT_READOUT, 1,
         implied ? theme->muted : theme->ink},
        {words.frequency, "8888.88 Hz", PV_TEXT_READOUT, 1, theme->ink},
        {words.tuning, named ? "G♯8 −88¢" : "", PV_TEXT_READOUT, 0, reading->colour},
        {words.role, "", PV_TEXT_SMALL, 1, theme->muted},
    };

    /* Where room is short, the held level gives way to the note. */
    double right = frame->area.x + frame->area.width;
    double needed = taken_width - CELL_GAP_EM * pv_canvas_em(canvas);
    for (size_t i = 0; i + 1 < G_N_ELEMENTS(cells); i++)
        needed += cell_width(&cells[i], canvas) + CELL_GAP_EM * pv_canvas_em(canvas);
    for (size_t i = frame->bounds.x + needed > right ? 1 : 0; i < G_N_ELEMENTS(cells); i++) {
        const double width = cell_width(&cells[i], canvas);
        if (right - width < frame->bounds.x + taken_width)
            break;
        pv_canvas_text(canvas, cells[i].style, cells[i].text,
                       (PvPoint){right - (1 - cells[i].anchor) * width, pv_frame_heading_y(frame)},
                       (PvPoint){cells[i].anchor, 0.5}, cells[i].colour);
        right -= width > 0 ? width + CELL_GAP_EM * pv_canvas_em(canvas) : 0;
    }
}

static PvPoint place_of(const PvReading *reading, const PvFrame *frame)
{
    return (PvPoint){pv_frame_x(frame, reading->frequency_hz),
                     pv_frame_y(frame, reading->curve_db)};
}

/* Arrays of PvRect. */
typedef struct {
    GArray *labels;
    GArray *lines; /* the peaks and their leaders */
} Taken;

static bool is_free(PvRect box, const GArray *taken)
{
    for (guint i = 0; i < taken->len; i++)
        if (pv_rects_overlap(box, g_array_index(taken, PvRect, i)))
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
        {marker.x - gap, marker.y - 3 * box->height},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(corners); i++) {
        box->x = fmax(fmin(corners[i].x, area.x + area.width - box->width), area.x);
        box->y = fmax(fmin(corners[i].y, area.y + area.height - box->height), area.y);
        const PvRect leader = leader_of(*box, marker, gap);
        if (is_free(*box, taken->labels) && is_free(*box, taken->lines) &&
            (leader.height == 0 || is_free(leader, taken->labels)))
            return true;
    }
    return false;
}

static void draw_label(const PvReading *reading, const PvFrame *frame, const PvCanvas *canvas,
                       const Taken *taken)
{
    const double em = pv_canvas_em(canvas);
    const Words words = words_for(reading);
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
    pv_canvas_marker(canvas, marker, reading->colour);
}

void pv_readings_draw_labels(const PvReading *readings, size_t count, const PvFrame *frame,
                             const PvCanvas *canvas, PvRect taken)
{
    const double radius = 0.3 * pv_canvas_em(canvas);
    g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(PvRect));
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(PvRect));
    g_array_append_val(boxes, taken);
    /* A label keeps clear of the stronger peaks. The weaker ones lie below it anyway. */
    for (size_t i = 0; i < count; i++) {
        const PvPoint marker = place_of(&readings[i], frame);
        const PvRect peak = {marker.x - radius, marker.y - radius, 2 * radius, frame->area.height};
        g_array_append_val(lines, peak);
        draw_label(&readings[i], frame, canvas, &(Taken){.labels = boxes, .lines = lines});
    }
}

void pv_reading_draw_cursor(const PvReading *reading, const PvFrame *frame, const PvCanvas *canvas)
{
    const PvRect area = frame->area;
    const PvPoint place = place_of(reading, frame);
    const PvColour rule = pv_colour_faded(canvas->theme->ink, 0.4);

    if (pv_rect_contains(area, (PvPoint){place.x, area.y}))
        pv_canvas_rectangle(canvas, (PvRect){place.x - 0.5, area.y, 1, area.height}, rule);
    if (pv_rect_contains(area, place)) {
        pv_canvas_rectangle(canvas, (PvRect){area.x, place.y - 0.5, area.width, 1},
                            pv_colour_faded(rule, 0.5));
        pv_canvas_marker(canvas, place, canvas->theme->ink);
    }
}
