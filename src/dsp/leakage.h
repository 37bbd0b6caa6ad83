/* What the bins of a frame under the sine window see of a spectrum on a finer grid. Noise that
 * leaked more than this says would pass for signal, so the sidelobes are taken at their tops. Only
 * making one allocates. */
#pragma once

#include <stddef.h>

typedef struct {
    long ratio;       /* fine bins in one of the frame's */
    long bin_count;   /* of the frame */
    double *shares;   /* of a bin's power, from each fine bin around it */
    double *mirrored; /* room for the fine spectrum and its reflections */
} PvLeakage;

PvLeakage pv_leakage_make(size_t frame_size, long ratio);
void pv_leakage_clear(PvLeakage *leakage);

/* Through the main lobe and the near sidelobes. */
void pv_leakage_near(const PvLeakage *leakage, const double *fine, double *coarse);

/* Adds the far ones to that. They are all there is beyond the edge of band-limited noise. */
void pv_leakage_add_far(const PvLeakage *leakage, double *coarse);
