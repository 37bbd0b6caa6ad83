/* How noise of a known spectrum swells and fades, in bands. A band's level in a frame is read
 * between the partials of any sound, so it can be followed far faster than a single bin's. Only
 * making one allocates. */
#pragma once

#include "dsp/noise-cells.h"

typedef struct PvNoiseLevel PvNoiseLevel;

/* `cells` must outlive it. */
PvNoiseLevel *pv_noise_level_new(const PvCells *cells, size_t most_frames);
void pv_noise_level_free(PvNoiseLevel *level);

/* Compares each frame with `spectrum`. The other functions tell of these frames. */
void pv_noise_level_read(PvNoiseLevel *level, const double *const *frames, size_t frame_count,
                         const double *spectrum);

/* Each writes a value for every cell. This is the factor on the spectrum in one frame. */
void pv_noise_level_in_frame(const PvNoiseLevel *level, size_t frame, double *factors);

/* The factor in the quieter frames from `first` to before `end`. */
void pv_noise_level_during(PvNoiseLevel *level, size_t first, size_t end, double *factors);

/* The share of the frames in which the factor holds still. */
void pv_noise_level_steadiness(PvNoiseLevel *level, double *shares);

/* The longest run of frames that hold nothing but the spectrum. */
size_t pv_noise_level_longest_pause(const PvNoiseLevel *level);
