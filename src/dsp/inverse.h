/* The filter that undoes a response R: R* / max(|R|², ε).
 *
 * That is exactly 1/R wherever |R|² is above ε. Below it the information is gone, and the gain
 * falls back toward zero instead of raising noise without bound. */
#pragma once

#include "base/remark.h"
#include "dsp/samples.h"

#include <glib.h>

#define PV_INVERSE_FLOOR_DB 60

typedef struct {
    double *taps;
    size_t count;
    size_t delay;      /* the tap that stands for time 0 */
    double lost_share; /* of the band, where |R|² is under ε */
} PvInverse;

/* ε lies `floor_db` under the largest |R|². Fails if the response is all zeros. */
PvInverse *pv_inverse_new(PvSamples response, double floor_db, GError **error);
void pv_inverse_free(PvInverse *inverse);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvInverse, pv_inverse_free)

/* On what cannot be restored; zeros if all can. */
PvRemark pv_inverse_remark(const PvInverse *inverse);
