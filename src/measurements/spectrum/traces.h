/* The inside of a PvSpectrumPlot, for the files that read it and draw it. */
#pragma once

#include "acoustics/sounding-note.h"
#include "measurements/spectrum/filter-curves.h"
#include "measurements/spectrum/plot.h"

struct PvSpectrumPlot {
    PvResult *held_result;
    const PvSpectrumResult *result;
    PvSpectrumStyle style;
    PvSpectrumExtras extras;

    /* Each is made when it is first needed. */
    PvCurves curves[PV_OVERLAY_MAX];
    PvFilterCurves filter_curves;
    bool has_note[PV_OVERLAY_MAX];
    PvSoundingNote notes[PV_OVERLAY_MAX];
};

typedef enum {
    PV_CURVE_MEAN,
    PV_CURVE_HELD,
    PV_CURVE_LOW, /* the ends of the confidence band */
    PV_CURVE_HIGH,
} PvCurveKind;

static inline unsigned pv_spectrum_plot_channels(const PvSpectrumPlot *plot)
{
    return plot->result ? plot->result->base.channels.count : 0;
}

/* Its `power` is NULL if that curve is not shown. */
PvTrace pv_spectrum_plot_trace(PvSpectrumPlot *plot, unsigned channel, PvCurveKind kind);

/* The peak hold if it is shown, and otherwise the mean. */
PvTrace pv_spectrum_plot_top_trace(PvSpectrumPlot *plot, unsigned channel);

/* Only with a result. */
const PvFilterCurves *pv_spectrum_plot_filter_curves(PvSpectrumPlot *plot);

/* The strongest `most` of all channels. `readings` has room for that many from each. */
size_t pv_spectrum_plot_peaks(PvSpectrumPlot *plot, const PvTheme *theme, PvAxis frequency,
                              size_t most, PvReading *readings);
