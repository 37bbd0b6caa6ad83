/* The short record of the lesson on maximum entropy: two tones in white noise, or the live input.
 */
#pragma once

#include "dsp/burg.h"
#include "lessons/spectrum-lessons.h"

#define PV_PAIR_RATE_HZ 8000.0
#define PV_PAIR_SIZE 4000 /* of its spectra, so that every tone lies on a bin */
#define PV_PAIR_AMPLITUDE 0.4
#define PV_PAIR_LONGEST 512

typedef struct {
    double tones_hz[2];
    double noise_power;
    size_t length;
    double rate_hz;
    bool live;
    double samples[PV_PAIR_LONGEST];
} PvPairRecord;

PvPairRecord pv_pair_record_make(const PvLessonState *state, size_t length, double lower_hz,
                                 double upper_hz, double snr_db);

/* The built-in signal, which starts with the record. */
void pv_pair_synthesize(const PvPairRecord *record, guint32 seed, double *samples, size_t count);

static inline PvSamples pv_pair_samples(const PvPairRecord *record)
{
    return (PvSamples){record->samples, record->length};
}

/* Of the last fit. */
PvSpectrum *pv_pair_model_spectrum(PvBurg *burg, double rate_hz);

/* The model's spectrum is σ²/|A|², where A is the filter that gives its prediction error and σ² is
 * that error's power on the record. */
typedef struct {
    double on_record;
    double on_new_samples;
} PvPredictionErrors;

PvPredictionErrors pv_pair_prediction_errors(const PvSpectrum *model, const PvPairRecord *record);
