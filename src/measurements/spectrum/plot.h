/* The picture of a spectrum result: traces, band, peak labels and cursor.
 * It keeps what it has worked out for a result until that or the style changes. One thread at a
 * time may use it. */
#pragma once

#include "measurements/spectrum/analyzer.h"
#include "measurements/spectrum/curves.h"
#include "measurements/spectrum/extras.h"
#include "plot/music.h"
#include "plot/reading.h"
#include "plot/viewport.h"

#define PV_PEAK_LABELS_MAX 20

typedef struct {
    PvUnit unit;
    PvCurveOptions curves;
    unsigned peak_labels;
    PvMusicStyle music;
} PvSpectrumStyle;

typedef struct PvSpectrumPlot PvSpectrumPlot;

PvSpectrumPlot *pv_spectrum_plot_new(void);
void pv_spectrum_plot_free(PvSpectrumPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSpectrumPlot, pv_spectrum_plot_free)

/* Takes a reference of its own. With NULL only the axes are drawn. */
void pv_spectrum_plot_set_result(PvSpectrumPlot *plot, PvResult *result);
void pv_spectrum_plot_set_style(PvSpectrumPlot *plot, PvSpectrumStyle style);
void pv_spectrum_plot_set_extras(PvSpectrumPlot *plot, const PvSpectrumExtras *extras);

/* The level range that holds the traces between those frequencies. */
PvAxis pv_spectrum_plot_fit(PvSpectrumPlot *plot, PvAxis frequency);

/* What the traces and the filter's curves take up between those frequencies. */
PvLevelExtent pv_spectrum_plot_extent(PvSpectrumPlot *plot, PvAxis frequency);

/* What the cursor reads: the highest point between two frequencies, corrected if it is a peak.
 * False without a result. */
bool pv_spectrum_plot_read(PvSpectrumPlot *plot, const PvTheme *theme, double low_hz,
                           double high_hz, PvReading *reading);

/* The note that sounds, if it is in view, or else the strongest peak in view. False without one. */
bool pv_spectrum_plot_headline(PvSpectrumPlot *plot, const PvTheme *theme, PvViewport viewport,
                               PvReading *reading);

/* What is written above the area. */
typedef struct {
    const PvReading *reading; /* or NULL */
    bool is_cursor;           /* and so is marked by a cross */
} PvHeading;

/* Paints all of the frame's bounds. A keyboard needs its room reserved in the frame. */
void pv_spectrum_plot_draw(PvSpectrumPlot *plot, const PvCanvas *canvas, const PvFrame *frame,
                           PvHeading heading);
