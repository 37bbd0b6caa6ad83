/* The spectrum of one channel, or of two to overlay. */
#pragma once

#include "acoustics/calibration.h"
#include "acoustics/health.h"
#include "dsp/spectrum.h"
#include "dsp/welch-settings.h"
#include "engine/analyzer.h"
#include "engine/channels.h"

extern const PvAnalyzerClass pv_spectrum_analyzer_class;

PvAnalyzer *pv_spectrum_analyzer_new(const PvWelchSettings *settings, PvChannels channels);

/* Spreads a stream that is not live over about that many threads, with the same result. */
PvAnalyzer *pv_spectrum_analyzer_new_threaded(const PvWelchSettings *settings, PvChannels channels,
                                              unsigned threads);

typedef struct {
    PvResult base;
    PvWelchSettings settings;
    PvChannels channels;
    PvSpectrum *spectra[PV_OVERLAY_MAX];
    GArray *peak_bins[PV_OVERLAY_MAX];           /* the prominent ones */
    PvCalibration *calibrations[PV_OVERLAY_MAX]; /* their responses are out of the spectra */
    double *gains[PV_OVERLAY_MAX];               /* that took them out, for each bin; or NULL */
    PvHealth health;                             /* of those channels together */
    uint64_t skipped_segments;                   /* likewise */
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
