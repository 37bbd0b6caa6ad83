/* What other analyses add to the spectrum's picture: the Wiener filter's curves, the
 * maximum-entropy spectrum, and the terms of the trigonometric fit. */
#pragma once

#include "acoustics/calibration.h"
#include "measurements/spectrum/all-poles-analyzer.h"
#include "measurements/waveform/analyzer.h"
#include "plot/legend.h"
#include "plot/trace.h"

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

/* The filter's result, if it has run at that spectrum's sample rate; or NULL. */
const PvWaveformResult *pv_spectrum_extras_filter(const PvSpectrumExtras *extras,
                                                  const PvSpectrum *spectrum);

/* Where the gain's curve has 0 dB on that trace's axis. */
double pv_spectrum_extras_unity_db(PvTrace main);

/* All but the two of filter-curves.h, in the units of the `main` trace. Each is named in the
 * legend. */
void pv_spectrum_extras_draw(const PvSpectrumExtras *extras, PvTrace main,
                             const PvCalibration *calibration, const PvCanvas *canvas,
                             const PvFrame *frame, PvLegend *legend);
