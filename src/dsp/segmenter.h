/* Cuts a stream into overlapping segments, the same ones however the stream arrives.
 *
 *     while (pv_segmenter_next(segmenter, &samples, &count))
 *         use(pv_segmenter_samples(segmenter));
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct PvSegmenter PvSegmenter;

/* `hop` is from 1 to `size`. */
PvSegmenter *pv_segmenter_new(size_t size, size_t hop);
void pv_segmenter_free(PvSegmenter *segmenter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSegmenter, pv_segmenter_free)

/* Takes samples, moving `samples` and `count` on, until a segment is whole or they run out. */
bool pv_segmenter_next(PvSegmenter *segmenter, const double **samples, size_t *count);

/* The segment being gathered, and how much of it is there. */
const double *pv_segmenter_samples(const PvSegmenter *segmenter);
size_t pv_segmenter_filled(const PvSegmenter *segmenter);

/* Forgets what was gathered, so that no segment spans a loss. */
void pv_segmenter_restart(PvSegmenter *segmenter);
