/* A spectrum result in one style: the curves of each of its channels, ready to draw and to read.
 * Immutable, and counted by reference. */
#pragma once

#include "measurements/spectrum/analyzer.h"
#include "measurements/spectrum/curves.h"
#include "plot/music.h"
#include "plot/viewport.h"

typedef struct {
    PvUnit unit;
    PvCurveOptions curves;
    unsigned peak_labels;
    PvMusicStyle music;
} PvSpectrumStyle;

typedef struct {
    PvRef ref;
    PvResult *held_result;
    const PvSpectrumResult *result; /* or NULL */
    PvSpectrumStyle style;
    unsigned channels; /* 0 without a result */
    PvCurves curves[];
} PvSpectrumTraces;

/* Takes a reference of its own to the result, which may be NULL. */
PvSpectrumTraces *pv_spectrum_traces_new(PvResult *result, PvSpectrumStyle style);
PvSpectrumTraces *pv_spectrum_traces_ref(PvSpectrumTraces *traces);
void pv_spectrum_traces_unref(PvSpectrumTraces *traces);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSpectrumTraces, pv_spectrum_traces_unref)

typedef enum {
    PV_CURVE_MEAN,
    PV_CURVE_HELD,
    PV_CURVE_LOW, /* the ends of the confidence band */
    PV_CURVE_HIGH,
} PvCurveKind;

/* Its `power` is NULL if that curve is not shown. */
PvTrace pv_spectrum_traces_get(const PvSpectrumTraces *traces, unsigned channel, PvCurveKind kind);

/* The peak hold if it is shown, and otherwise the mean. */
PvTrace pv_spectrum_traces_top(const PvSpectrumTraces *traces, unsigned channel);

/* The level range that holds the means and peak holds between those frequencies. */
PvAxis pv_spectrum_traces_fit(const PvSpectrumTraces *traces, PvAxis frequency);

/* What those take up there. */
PvLevelExtent pv_spectrum_traces_extent(const PvSpectrumTraces *traces, PvAxis frequency);
