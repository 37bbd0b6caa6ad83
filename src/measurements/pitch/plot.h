/* Pitch over time, on a stave of semitones. The y axis is logarithmic, in hertz. */
#pragma once

#include "acoustics/note.h"
#include "formats/export.h"
#include "measurements/pitch/analyzer.h"
#include "plot/frame.h"

typedef struct {
    const PvPitchResult *result; /* or NULL */
    double shift_s;              /* added to its times, to put them on the axis */
    PvTuning tuning;
    double cursor_s; /* or NaN */
} PvPitchScene;

/* The range that holds the pitches in a range of time, but for strays. False if there are none. */
bool pv_pitch_plot_fit(const PvPitchScene *scene, PvAxis time, PvAxis *frequency);

/* The note at the cursor, or else the result's own. The caller frees it. */
char *pv_pitch_plot_text(const PvPitchScene *scene);

/* Paints all of the frame's bounds. */
void pv_pitch_plot_draw(const PvPitchScene *scene, const PvCanvas *canvas, const PvFrame *frame);

bool pv_pitch_figure_save(const PvPitchResult *result, PvTuning tuning, const char *path,
                          PvExportFormat format, GError **error);
