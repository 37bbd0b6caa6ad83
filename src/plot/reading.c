#include "plot/reading.h"

#include "acoustics/note.h"

#include <glib/gi18n.h>
#include <math.h>

#define HIGHEST_NOTE_HZ 20000
#define CELL_GAP_EM 0.9

PvReadingWords pv_reading_words(const PvReading *reading)
{
    PvReadingWords words = {0};
    const double precision_hz = fmax(reading->resolution_hz / 100, reading->frequency_hz / 1e6);
    g_snprintf(
        words.frequency, sizeof words.frequency, "%s Hz",
        pv_number_fixed(reading->frequency_hz, CLAMP((int)ceil(-log10(precision_hz)), 0, 4)).text);
    g_snprintf(words.level, sizeof words.level, "%s %s", pv_number_fixed(reading->level_db, 1).text,
               reading->unit);

    const char *role = reading->subject == PV_READING_FUNDAMENTAL ? _("fundamental")
                       : reading->subject == PV_READING_STRONGEST ? _("strongest peak")
                                                                  : "";
    if (reading->channel_number > 0)
        g_snprintf(words.role, sizeof words.role, _("Channel %u"), reading->channel_number);
    g_strlcat(words.role, words.role[0] && role[0] ? ", " : "", sizeof words.role);
    g_strlcat(words.role, role, sizeof words.role);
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
    const PvReadingWords words = pv_reading_words(reading);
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
    const PvReadingWords words = pv_reading_words(reading);
    g_autofree char *widest_level = g_strconcat("−888.8 ", reading->unit, NULL);
    const PvTheme *theme = canvas->theme;
    const bool implied = reading->subject == PV_READING_IMPLIED;
    const bool named = reading->subject != PV_READING_STRONGEST;
    const Cell cells[] = {
        {words.held, words.held[0] ? widest_level : "", PV_TEXT_READOUT, 1, theme->muted},
        {words.level, widest_level, implied ? PV_TEXT_SMALL : PV_TEXT_READOUT, 1,
         implied ? theme->muted : theme->ink},
        {words.frequency, "8888.88 Hz", PV_TEXT_READOUT, 1, theme->ink},
        {words.tuning, named ? "G♯8 −88¢" : "", PV_TEXT_READOUT, 0,
         pv_ink_colour(theme, pv_channel_ink(reading->channel), 0)},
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
