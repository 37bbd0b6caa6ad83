/* Lays out a plot's text, and keeps the layouts from frame to frame. Digits are tabular, and text
 * is never read as markup. It belongs to the thread that made it. */
#pragma once

#include <pango/pangocairo.h>

typedef enum {
    PV_TEXT_SMALL, /* ticks, labels and captions */
    PV_TEXT_READOUT,
    PV_TEXT_TITLE,
    PV_TEXT_TINY,  /* on keys and marks */
    PV_TEXT_LARGE, /* these two are read from across a room */
    PV_TEXT_DISPLAY,
} PvTextStyle;

typedef struct PvTypesetter PvTypesetter;

/* `em` is the size of body text, in the canvas's units. Plots take their spacing from it. */
PvTypesetter *pv_typesetter_new(const char *family, double em);
void pv_typesetter_free(PvTypesetter *typesetter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTypesetter, pv_typesetter_free)

double pv_typesetter_em(const PvTypesetter *typesetter);

/* One line. It is valid until the next call, and must not be changed. */
PangoLayout *pv_typesetter_line(PvTypesetter *typesetter, PvTextStyle style, const char *text);

/* Wrapped to `width`, and cut short after `most_lines`. The caller unrefs it. */
PangoLayout *pv_typesetter_paragraph(PvTypesetter *typesetter, PvTextStyle style, const char *text,
                                     double width, int most_lines);
