/* What is known about the microphone on one channel of a source. It is immutable, so any thread
 * may read it. Every function here takes NULL as a calibration that changes nothing. */
#pragma once

#include "acoustics/response.h"
#include "dsp/spectrum.h"
#include <math.h>

#define PV_FULL_SCALE_SPL_MIN 0.0
#define PV_FULL_SCALE_SPL_MAX 200.0

/* The level of a full-scale sine, at a frequency where the microphone's response is 0 dB. */
typedef struct {
    double full_scale_spl; /* NaN if it is not known */
    double calibrator_hz;  /* 0 if it was stated, not measured */
    double volume_percent; /* of the source in the sound server; 0 if it is not known */
    char date[11];         /* as 2026-03-31, or empty */
} PvSensitivity;

#define PV_SENSITIVITY_UNKNOWN ((PvSensitivity){.full_scale_spl = (double)NAN})

/* Dated today. */
PvSensitivity pv_sensitivity_make(double full_scale_spl, double calibrator_hz,
                                  double volume_percent);

typedef struct {
    PvRef ref;
    char *source;     /* a stream's name; NULL stands for any */
    unsigned channel; /* from 0 */
    PvSensitivity sensitivity;
    PvResponse *response; /* the microphone's own, or NULL */
} PvCalibration;

PvCalibration *pv_calibration_new(const char *source, unsigned channel, PvSensitivity sensitivity,
                                  PvResponse *response);
PvCalibration *pv_calibration_ref(PvCalibration *calibration);
void pv_calibration_unref(PvCalibration *calibration);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvCalibration, pv_calibration_unref)

/* An empty array that owns the calibrations put in it. */
GPtrArray *pv_calibration_array_new(void);

/* Borrowed, or NULL. */
PvCalibration *pv_calibration_find(const GPtrArray *calibrations, const char *source,
                                   unsigned channel);

/* For use with another response, or none: the calibrator must still read its own level. */
PvSensitivity pv_calibration_sensitivity_with(const PvCalibration *calibration,
                                              const PvResponse *response);

bool pv_calibration_is_absolute(const PvCalibration *calibration);

/* What is added to dBFS, and the unit that this gives. */
double pv_calibration_offset_db(const PvCalibration *calibration);
const char *pv_calibration_unit(const PvCalibration *calibration);

/* What is added at a frequency, to undo the response. */
double pv_calibration_correction_db(const PvCalibration *calibration, double frequency_hz);

/* "full scale 120.00 dB SPL · microphone “umik.txt”", or "not calibrated". The caller frees it. */
char *pv_calibration_text(const PvCalibration *calibration);

/* That correction as a factor of power, for each bin of a transform. NULL without a response.
 * The caller frees it. */
double *pv_calibration_gains(const PvCalibration *calibration, size_t size, double sample_rate_hz);

/* Applies them, unless they are NULL. */
void pv_spectrum_correct(PvSpectrum *spectrum, const double *gains);
