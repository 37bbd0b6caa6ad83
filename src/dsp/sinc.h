/* The band-limited signal between its samples. */
#pragma once

#include "dsp/samples.h"

/* The samples to each side that it takes; those beyond the ends count as zeros. */
#define PV_SINC_REACH 24

/* At `position`, in samples. Good to 10⁻⁴ of full scale up to 0.43 of the sample rate. */
double pv_sinc_interpolate(PvSamples samples, double position);
