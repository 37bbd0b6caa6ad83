/* A plausible past for a sound that is cut off at its start, by linear prediction backward.
 * A filter that hears it first has settled, and does not ring from the cut. Only making one
 * allocates. */
#pragma once

#include "dsp/samples.h"

#define PV_LEAD_IN_S 1.0
#define PV_LEAD_IN_RECORD_S 0.25 /* of the sound, to predict from */

typedef struct PvLeadIn PvLeadIn;

PvLeadIn *pv_lead_in_new(double sample_rate_hz);
void pv_lead_in_free(PvLeadIn *lead_in);

/* It fades in, and ends just before `start`, which is not empty. It is silence if that dies away
 * quickly. Valid until the next call. */
PvSamples pv_lead_in_before(PvLeadIn *lead_in, PvSamples start);
