/* A window's transform: the shape that a pure tone takes in the spectrum.
 *
 * Offsets from the tone are in cells of fs / length, which are bins unless the segment was
 * zero-padded. Amplitudes are relative to the tone's. Immutable, so any thread may read it. */
#pragma once

#include "dsp/window.h"

typedef struct PvLobes PvLobes;

PvLobes *pv_lobes_new(PvWindow window, size_t length);
PvLobes *pv_lobes_ref(PvLobes *lobes);
void pv_lobes_unref(PvLobes *lobes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvLobes, pv_lobes_unref)

double pv_lobes_amplitude(const PvLobes *lobes, double offset_cells);

/* A bound on the amplitude at this offset and beyond. */
double pv_lobes_leakage(const PvLobes *lobes, double offset_cells);

/* The offset of the first null. */
double pv_lobes_main_half_width(const PvLobes *lobes);

typedef struct {
    double enbw_bins;          /* equivalent noise bandwidth, N Σw² / (Σw)² */
    double scallop_db;         /* the loss of a tone midway between two bins; positive */
    double sidelobe_db;        /* NaN when the main lobe fills the whole band */
    double bandwidth_3db_bins; /* the main lobe's full width at half power */
} PvWindowMerit;

PvWindowMerit pv_window_merit(PvWindow window, size_t length);
