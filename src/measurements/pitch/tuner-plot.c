#include "measurements/pitch/tuner-plot.h"

#include "base/number.h"

#include <glib/gi18n.h>

#define IN_TUNE_INK PV_INK_GREEN
#define OUT_OF_TUNE_INK PV_INK_ORANGE
#define WIDEST_EM 46.0
#define NEEDLE_REACH_CENTS 50.0
#define STROBE_BANDS 3
#define STROBE_STRIPES 10 /* in the coarsest band; each next has twice as many */
/* At 50 cents, the finest band moves less than half a stripe a frame. */
#define STRIPES_PER_CENT_S 0.12
#define PARTIAL_RANGE_DB 60.0
#define PARTIAL_ROW_EM 1.35

static PvNumberText signed_text(double value, int decimals)
{
    PvNumberText text = pv_number_fixed(value, decimals);
    if (value >= 0.5 * pow(10, -decimals))
        g_snprintf(text.text, sizeof text.text, "+%.40s", pv_number_fixed(value, decimals).text);
    return text;
}

static bool note_of(const PvPitchResult *result, PvTuning tuning, PvNote *note)
{
    return result && pv_tuning_nearest(tuning, result->frequency_hz, note);
}

char *pv_tuner_text(const PvPitchResult *result, PvTuning tuning)
{
    PvNote note;
    if (!note_of(result, tuning, &note))
        return g_strdup(_("No pitch"));
    return g_strdup_printf(_("%s, %s cents, %s Hz"), pv_note_label(note.key).full,
                           signed_text(note.cents, 1).text,
                           pv_number_fixed(result->frequency_hz, 2).text);
}

char *pv_partials_text(const PvPitchResult *result)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; result && i < PV_PARTIALS_MAX; i++)
        if (!isnan(result->partials[i].cents))
            g_string_append_printf(text, _("Partial %zu: %s dBFS, %s cents. "), i + 1,
                                   pv_number_fixed(result->partials[i].level_dbfs, 0).text,
                                   signed_text(result->partials[i].cents, 1).text);
    return g_string_free(text, FALSE);
}

static void draw_figure(const PvCanvas *canvas, PvPoint at, const char *value, const char *unit,
                        PvColour colour)
{
    pv_canvas_text(canvas, PV_TEXT_LARGE, value, at, (PvPoint){0.5, 0.8}, colour);
    pv_canvas_text(canvas, PV_TEXT_SMALL, unit, at, (PvPoint){0.5, -0.5}, canvas->theme->muted);
}

static void draw_note(const PvCanvas *canvas, PvRect face, PvNote note, double frequency_hz,
                      PvColour colour)
{
    /* The letter keeps its place, whatever stands beside it. */
    const double em = pv_canvas_em(canvas);
    const PvPoint middle = {face.x + face.width / 2, face.y + 3.7 * em};
    const PvNoteLabel label = pv_note_label(note.key);
    const char letter[] = {label.letter[0], '\0'};
    const double beside = middle.x + 2.3 * em;
    pv_canvas_text(canvas, PV_TEXT_DISPLAY, letter, middle, (PvPoint){0.5, 0.5}, colour);
    pv_canvas_text(canvas, PV_TEXT_LARGE, label.letter + 1, (PvPoint){beside, middle.y - 1.3 * em},
                   (PvPoint){0, 0.5}, colour);
    pv_canvas_text(canvas, PV_TEXT_LARGE, label.full + strlen(label.letter),
                   (PvPoint){beside, middle.y + 1.5 * em}, (PvPoint){0, 0.5}, colour);

    const double apart = fmax(0.32 * face.width, 7.6 * em);
    draw_figure(canvas, (PvPoint){middle.x - apart, middle.y},
                pv_number_fixed(frequency_hz, frequency_hz < 1000 ? 2 : 1).text, "Hz",
                canvas->theme->ink);
    draw_figure(canvas, (PvPoint){middle.x + apart, middle.y}, signed_text(note.cents, 1).text,
                fabs(note.cents) <= PV_IN_TUNE_CENTS ? _("cents, in tune")
                : note.cents > 0                     ? _("cents, sharp")
                                                     : _("cents, flat"),
                colour);
}

static double needle_x(PvRect scale, double cents)
{
    return scale.x + scale.width * (0.5 + CLAMP(cents / NEEDLE_REACH_CENTS, -1, 1) / 2);
}

static void draw_scale(const PvCanvas *canvas, PvRect scale)
{
    const PvTheme *theme = canvas->theme;
    const double left = needle_x(scale, -PV_IN_TUNE_CENTS);
    pv_canvas_rounded_rectangle(
        canvas, (PvRect){left, scale.y, needle_x(scale, PV_IN_TUNE_CENTS) - left, scale.height},
        pv_colour_faded(theme->traces[IN_TUNE_INK], 0.22));
    for (int cents = -50; cents <= 50; cents += 2) {
        const double height = scale.height * (cents == 0 ? 1 : cents % 10 == 0 ? 0.55 : 0.22);
        const double x = needle_x(scale, cents);
        pv_canvas_rectangle(canvas,
                            (PvRect){x - 0.5, scale.y + (scale.height - height) / 2, 1, height},
                            pv_colour_faded(theme->muted, cents % 10 == 0 ? 1 : 0.5));
        if (cents % 10 == 0)
            pv_canvas_text(canvas, PV_TEXT_SMALL, signed_text(cents, 0).text,
                           (PvPoint){x, scale.y + scale.height + 4}, (PvPoint){0.5, 0},
                           theme->muted);
    }
}

/* The stripes drift right when the note is sharp, and stand still when it is in tune. */
static void draw_strobe(const PvCanvas *canvas, PvRect strobe, double drift, PvColour colour)
{
    const double height = floor(strobe.height / STROBE_BANDS);
    for (int band = 0; band < STROBE_BANDS; band++) {
        const int stripes = STROBE_STRIPES << band;
        const double period = strobe.width / stripes;
        const double turns = ldexp(drift * STRIPES_PER_CENT_S, band);
        for (int i = -1; i < stripes; i++) {
            const double start = (i + turns - floor(turns)) * period;
            const double left = fmax(start, 0);
            cairo_rectangle(canvas->cr, strobe.x + left, round(strobe.y) + band * height,
                            fmax(fmin(start + period / 2, strobe.width) - left, 0), height - 2);
        }
    }
    pv_canvas_set_colour(canvas, colour);
    cairo_fill(canvas->cr);
}

void pv_tuner_draw(const PvPitchResult *result, PvTuning tuning, double drift,
                   const PvCanvas *canvas, PvRect bounds)
{
    const PvTheme *theme = canvas->theme;
    const double em = pv_canvas_em(canvas);
    const double width = round(fmin(bounds.width - 3.4 * em, WIDEST_EM * em));
    const PvRect face = {round(bounds.x + (bounds.width - width) / 2),
                         bounds.y + (bounds.height - PV_TUNER_HEIGHT_EM * em) / 2, width, 0};
    const PvRect scale = {face.x, face.y + 7.6 * em, width, 2.2 * em};
    const PvRect strobe = {face.x, face.y + 12 * em, width, 2.6 * em};
    pv_canvas_rectangle(canvas, bounds, theme->background);
    draw_scale(canvas, scale);

    PvNote note;
    if (!note_of(result, tuning, &note)) {
        pv_canvas_text(canvas, PV_TEXT_LARGE, _("No pitch"),
                       (PvPoint){face.x + width / 2, face.y + 3.7 * em}, (PvPoint){0.5, 0.5},
                       theme->muted);
        draw_strobe(canvas, strobe, drift, theme->minor_grid);
        return;
    }
    const PvColour colour =
        theme->traces[fabs(note.cents) <= PV_IN_TUNE_CENTS ? IN_TUNE_INK : OUT_OF_TUNE_INK];
    draw_note(canvas, face, note, result->frequency_hz, colour);
    pv_canvas_rounded_rectangle(canvas,
                                (PvRect){needle_x(scale, note.cents) - 0.17 * em,
                                         scale.y - 0.25 * em, 0.34 * em, scale.height + 0.5 * em},
                                colour);
    draw_strobe(canvas, strobe, drift, pv_colour_faded(colour, 0.55));
}

static void draw_row(const PvCanvas *canvas, PvRect row, const char *const texts[static 3],
                     PvColour colour)
{
    const double em = pv_canvas_em(canvas);
    const double y = row.y + row.height / 2;
    pv_canvas_text(canvas, PV_TEXT_SMALL, texts[0], (PvPoint){row.x, y}, (PvPoint){0, 0.5},
                   canvas->theme->muted);
    pv_canvas_text(canvas, PV_TEXT_SMALL, texts[1], (PvPoint){row.x + row.width - 3.2 * em, y},
                   (PvPoint){1, 0.5}, colour);
    pv_canvas_text(canvas, PV_TEXT_SMALL, texts[2], (PvPoint){row.x + row.width, y},
                   (PvPoint){1, 0.5}, colour);
}

void pv_partials_draw(const PvPitchResult *result, const PvCanvas *canvas, PvRect bounds)
{
    const double em = pv_canvas_em(canvas);
    PvRect row = {bounds.x + 0.6 * em, bounds.y + 0.6 * em, bounds.width - 1.6 * em,
                  PARTIAL_ROW_EM * em};
    pv_canvas_rectangle(canvas, bounds, canvas->theme->background);
    draw_row(canvas, row, (const char *const[]){_("Partial"), "dBFS", _("Cents")},
             canvas->theme->muted);

    double top_db = -HUGE_VAL;
    for (size_t i = 0; result && i < PV_PARTIALS_MAX; i++)
        top_db = fmax(top_db, result->partials[i].level_dbfs);
    for (size_t i = 0; i < PV_PARTIALS_MAX && row.y + 2 * row.height < bounds.y + bounds.height;
         i++) {
        const PvPartial partial =
            result ? result->partials[i] : (PvPartial){(double)NAN, (double)NAN};
        const bool found = !isnan(partial.level_dbfs);
        row.y += row.height;
        draw_row(canvas, row,
                 (const char *const[]){pv_number_fixed((double)i + 1, 0).text,
                                       found ? pv_number_fixed(partial.level_dbfs, 0).text : "",
                                       found ? signed_text(partial.cents, 1).text : ""},
                 canvas->theme->ink);

        PvRect bar = {row.x + 1.6 * em, row.y + 0.3 * row.height, row.width - 7.2 * em,
                      0.4 * row.height};
        pv_canvas_rounded_rectangle(canvas, bar, canvas->theme->minor_grid);
        bar.width *= found ? fmax(1 + (partial.level_dbfs - top_db) / PARTIAL_RANGE_DB, 0.02) : 0;
        pv_canvas_rounded_rectangle(canvas, bar, canvas->theme->traces[0]);
    }
}
