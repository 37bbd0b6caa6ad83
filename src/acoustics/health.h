/* Counts the samples that make a measurement doubtful. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Starts as zeros. */
typedef struct {
    uint64_t clipped;    /* finite, and at or beyond the largest value the input can carry */
    uint64_t non_finite; /* NaN or infinite */
} PvHealth;

void pv_health_check(PvHealth *health, const double *samples, size_t count, double clip_level);
