#include "acoustics/health.h"

#include "base/vector.h"

#include <float.h>
#include <math.h>

PV_VECTORISED void pv_health_check(PvHealth *health, const double *samples, size_t count,
                                   double clip_level)
{
    /* A NaN fails both comparisons. */
    uint64_t finite = 0;
    uint64_t in_range = 0;
    for (size_t j = 0; j < count; j++) {
        finite += fabs(samples[j]) <= DBL_MAX ? 1 : 0;
        in_range += fabs(samples[j]) < clip_level ? 1 : 0;
    }
    health->clipped += finite - in_range;
    health->non_finite += count - finite;
}
