/* What other analyses add to the spectrum's picture: the Wiener filter's curves, the
 * maximum-entropy spectrum, and the terms of the trigonometric fit. */
#pragma once

#include "measurements/spectrum/all-poles-analyzer.h"
#include "measurements/spectrum/traces.h"
#include "measurements/waveform/analyzer.h"
#include "plot/chart.h"

typedef struct {
    double frequency_hz;
    double amplitude;
} PvTerm;

/* Any of the three may be NULL. A copy holds references of its own. */
typedef struct {
    PvResult *waveform;
    PvResult *all_poles;
    GArray *terms; /* of PvTerm; never changed once shared */
    bool noise;    /* which of the filter's curves to draw */
    bool filtered;
    bool gain;
} PvSpectrumExtras;

PvSpectrumExtras pv_spectrum_extras_copy(const PvSpectrumExtras *extras);
void pv_spectrum_extras_clear(PvSpectrumExtras *extras);

/* In the units of the traces, which must have a result. The chart takes references of its own. */
void pv_spectrum_extras_add(const PvSpectrumExtras *extras, const PvSpectrumTraces *traces,
                            PvChart *chart);

/* What the traces and the filter's curves take up between those frequencies. */
PvLevelExtent pv_spectrum_extras_extent(const PvSpectrumExtras *extras,
                                        const PvSpectrumTraces *traces, PvAxis frequency);
