/* Test signals that fade in and out. One thread at a time may use a generator. */
#pragma once

#include "dsp/sweep.h"
#include <stdbool.h>

#define PV_GENERATOR_QUIET_DBFS (-30.0)
#define PV_GENERATOR_FADE_S 0.05

typedef enum {
    PV_SIGNAL_SINE,
    PV_SIGNAL_TWO_TONES,
    PV_SIGNAL_SQUARE,
    PV_SIGNAL_SAWTOOTH,
    PV_SIGNAL_WHITE_NOISE,
    PV_SIGNAL_PINK_NOISE,
    PV_SIGNAL_SWEEP,
} PvSignalKind;

typedef enum {
    PV_OUTPUTS_BOTH,
    PV_OUTPUTS_LEFT,
    PV_OUTPUTS_RIGHT,
} PvOutputs;

/* By PvSignalKind and by PvOutputs, and ending in NULL. */
extern const char *const pv_signal_names[];
extern const char *const pv_outputs_names[];

typedef struct {
    PvSignalKind kind;
    double level_dbfs; /* by its RMS: a full-scale sine is 0 */
    double frequency_hz;
    double second_hz;
    PvSweep sweep;     /* it repeats, after a pause, if the duration is longer */
    double duration_s; /* 0 for no end */
    PvOutputs outputs;
} PvSignal;

/* Refuses a level that would clip, and a frequency that the rate cannot carry. */
bool pv_signal_check(const PvSignal *signal, double sample_rate_hz, GError **error);

typedef struct PvGenerator PvGenerator;

PvGenerator *pv_generator_new(const PvSignal *signal, double sample_rate_hz, GError **error);

/* Plays a copy of the samples once, on both outputs. */
PvGenerator *pv_generator_from_samples(PvSamples samples, double sample_rate_hz);

void pv_generator_free(PvGenerator *generator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvGenerator, pv_generator_free)

PvOutputs pv_generator_outputs(const PvGenerator *generator);

/* Returns how many samples it wrote: fewer than `count` at its end. The first call may plan a
 * transform. */
size_t pv_generator_render(PvGenerator *generator, double *samples, size_t count);

/* It fades out from here, and ends. */
void pv_generator_release(PvGenerator *generator);
