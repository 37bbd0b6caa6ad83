/* The transfer function from a reference channel to a measured one, with the delay between them
 * found and taken out. docs/mathematics-acoustics.md has the method.
 * The result does not depend on how the stream is cut, and pushing never allocates. */
#pragma once

#include "dsp/smoothing.h"
#include "dsp/welch-settings.h"

#define PV_DELAY_MAX_S 1.0

typedef struct {
    PvWelchSettings welch;
    bool delay_is_given;
    int64_t delay; /* in samples, if it is given; at most PV_DELAY_MAX_S either way */
    bool tracking; /* goes on looking, and starts afresh when the delay changes */
} PvDualSettings;

typedef struct PvDual PvDual;

PvDual *pv_dual_new(const PvDualSettings *settings, double sample_rate_hz);
void pv_dual_free(PvDual *dual);

/* The samples are finite. */
void pv_dual_push(PvDual *dual, const double *reference, const double *measured, size_t count);

/* Samples were lost here, or the stream has ended. */
void pv_dual_interrupt(PvDual *dual);

uint64_t pv_dual_revision(const PvDual *dual);

/* The arrays have a value for each bin: NaN where a channel is silent. */
typedef struct {
    size_t count;
    uint64_t segments;
    double delay_samples; /* NaN if none was found; then none is taken out */
    double *frequency_hz;
    double *magnitude_db;
    double *phase_deg;
    double *coherence; /* NaN too with only one segment, where it would always be 1 */
} PvTransferFunction;

/* False until there is a whole segment. */
bool pv_dual_estimate(PvDual *dual, PvSmoothing smoothing, PvTransferFunction *function);
void pv_transfer_function_clear(PvTransferFunction *function);
