/* The spectrum of one channel, or of several to overlay. */
#pragma once

#include "dsp/spectrum.h"
#include "dsp/welch-settings.h"
#include "engine/analyzer.h"

PvAnalyzer *pv_spectrum_analyzer_new(const PvWelchSettings *settings, PvChannels channels);

/* Spreads a stream that is not live over about that many threads, with the same result. */
PvAnalyzer *pv_spectrum_analyzer_new_threaded(const PvWelchSettings *settings, PvChannels channels,
                                              unsigned threads);

typedef struct {
    PvResult base;
    PvWelchSettings settings;
    PvSpectrum *spectra[PV_OVERLAY_MAX]; /* without the microphones' responses */
    GArray *peak_bins[PV_OVERLAY_MAX];   /* the prominent ones */
    double *gains[PV_OVERLAY_MAX];       /* that took those out, for each bin; or NULL */
    uint64_t skipped_segments;           /* of the channels together */
    struct {
        bool used; /* in place of Welch's method */
        size_t requested_order;
        size_t order;
    } all_poles;
} PvSpectrumResult;

/* The `clear_result` of each class whose results are these. */
void pv_spectrum_result_clear(PvResult *result);

/* NULL stays NULL. */
const PvSpectrumResult *pv_spectrum_result(const PvResult *result);

/* Is the level of each of its channels calibrated? False for NULL. */
bool pv_spectrum_is_absolute(const PvSpectrumResult *result);

/* What takes a channel's decibels in that unit from full scale to 20 µPa; 0 unless it is. */
double pv_spectrum_offset_db(const PvSpectrumResult *result, unsigned channel, PvUnit unit);
