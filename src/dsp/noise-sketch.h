/* The parts of the noise model that the user has drawn by hand. It is a plain value, which is empty
 * when zeroed, and means the same at any sample rate. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define PV_SKETCH_LOWEST_HZ 3.0
#define PV_SKETCH_CELLS_PER_OCTAVE 96
#define PV_SKETCH_CELLS 1632 /* 17 octaves, to 393 kHz */

typedef struct {
    float density[PV_SKETCH_CELLS]; /* one-sided, in FS²/Hz; 0 where nothing is drawn */
} PvNoiseSketch;

typedef struct {
    double frequency_hz;
    double density; /* likewise */
} PvSketchPoint;

/* A line that is straight in decibels against log frequency. It replaces what was drawn there. */
void pv_noise_sketch_draw(PvNoiseSketch *sketch, PvSketchPoint from, PvSketchPoint to);
void pv_noise_sketch_erase(PvNoiseSketch *sketch, double from_hz, double to_hz);
bool pv_noise_sketch_is_empty(const PvNoiseSketch *sketch);

/* The middle of a cell. */
double pv_noise_sketch_frequency_hz(size_t cell);

/* Fills `count` bins from DC to Nyquist as pv_denoiser_correct_noise() takes them. Never allocates.
 */
void pv_noise_sketch_render(const PvNoiseSketch *sketch, double sample_rate_hz, double *noise,
                            size_t count);
