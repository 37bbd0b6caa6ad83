#include "dsp/noise-level.h"

#include "base/vector.h"
#include "dsp/ramp.h"
#include "dsp/settle.h"

#include <math.h>

enum {
    BAND_CELLS = 24,
};

/* The least gap between partials, and between syllables, in which the noise shows. */
#define GAP_CELLS 3
#define LULL_FRAMES 5

/* The levels of one frame scatter like a mean of this many powers. */
#define LEVEL_FREEDOM 6.0
/* A change by a small factor is taken for chance. A rise may also be faint sound. */
#define RISE_DOUBTFUL 1.15
#define RISE_SURE 1.7
#define FALL_SURE 0.75
/* Noise swells smoothly. A band that holds still less often than this has percussion in it. */
#define JUMPY 0.3
#define SMOOTH 0.5
/* A level holds still if it moves by less than this, over the root of the powers in its band. */
#define STILL_SIGMAS 3.5
/* In a pause, all but this share of the bands are within chance of the spectrum, or this factor. */
#define PAUSE_STRAYS 0.2
#define PAUSE_FACTOR 1.6

struct PvNoiseLevel {
    const PvCells *cells;
    size_t band_count;
    size_t frame_count;
    PvColumns across; /* a column for each band of each frame */
    PvColumns along;  /* one for each band */
    double *ratios[BAND_CELLS];
    double *levels; /* frame after frame */
    const double **frames;
    double *bands;
    double *smoothed;
    double *still; /* the factor by which steady noise may change between frames */

    /* A cell lies `past` of the way from band `below` to the next. */
    size_t *below;
    double *past;
};

/* The bands reach from end to end, and so overlap a little. */
static size_t first_cell(const PvNoiseLevel *level, size_t band)
{
    return band * (level->cells->count - BAND_CELLS) / (level->band_count - 1);
}

PvNoiseLevel *pv_noise_level_new(const PvCells *cells, size_t most_frames)
{
    const size_t bands = (cells->count + BAND_CELLS - 1) / BAND_CELLS;
    PvNoiseLevel *level = g_new(PvNoiseLevel, 1);
    *level = (PvNoiseLevel){.cells = cells,
                            .band_count = bands,
                            .levels = g_new(double, (most_frames * bands)),
                            .frames = g_new(const double *, most_frames),
                            .bands = g_new(double, bands),
                            .smoothed = g_new(double, bands),
                            .still = g_new(double, bands),
                            .below = g_new(size_t, cells->count),
                            .past = g_new(double, cells->count)};
    for (size_t i = 0; i < BAND_CELLS; i++)
        level->ratios[i] = g_new(double, (most_frames * bands));
    for (size_t t = 0; t < most_frames; t++)
        level->frames[t] = level->levels + t * bands;

    g_autofree double *freedoms = g_new(double, (most_frames * bands));
    for (size_t i = 0; i < most_frames * bands; i++)
        freedoms[i] = pv_cell_freedom(cells, first_cell(level, i % bands) + BAND_CELLS / 2);
    level->across = pv_columns_make(most_frames * bands, freedoms, GAP_CELLS);
    for (size_t b = 0; b < bands; b++) {
        level->still[b] = exp(STILL_SIGMAS / sqrt(BAND_CELLS * freedoms[b]));
        freedoms[b] = LEVEL_FREEDOM;
    }
    level->along = pv_columns_make(bands, freedoms, LULL_FRAMES);

    for (size_t c = 0; c < cells->count; c++) {
        const double place = ((double)c - (BAND_CELLS - 1) / 2.0) * (double)(bands - 1) /
                             (double)(cells->count - BAND_CELLS);
        level->below[c] = (size_t)CLAMP(place, 0, (double)bands - 2);
        level->past[c] = CLAMP(place - (double)level->below[c], 0, 1);
    }
    return level;
}

void pv_noise_level_free(PvNoiseLevel *level)
{
    pv_columns_clear(&level->across);
    pv_columns_clear(&level->along);
    for (size_t i = 0; i < BAND_CELLS; i++)
        g_free(level->ratios[i]);
    g_free(level->levels);
    g_free(level->frames);
    g_free(level->bands);
    g_free(level->smoothed);
    g_free(level->still);
    g_free(level->below);
    g_free(level->past);
    g_free(level);
}

void pv_noise_level_read(PvNoiseLevel *level, const double *const *frames, size_t frame_count,
                         const double *spectrum)
{
    const size_t bands = level->band_count;
    for (size_t b = 0; b < bands; b++)
        for (size_t i = 0, c = first_cell(level, b); i < BAND_CELLS; i++, c++) {
            const double scale = 1 / spectrum[c];
            for (size_t t = 0; t < frame_count; t++)
                level->ratios[i][t * bands + b] = frames[t][c] * scale;
        }
    PvColumns used = level->across;
    used.count = frame_count * bands;
    pv_settle(&used, (const double *const *)level->ratios, BAND_CELLS, level->levels);
    level->frame_count = frame_count;
}

PV_VECTORISED static void interpolate(const PvNoiseLevel *level, const double *bands,
                                      double *values)
{
    const size_t count = level->cells->count;
#pragma omp simd
    for (size_t c = 0; c < count; c++) {
        const size_t below = level->below[c];
        values[c] = (1 - level->past[c]) * bands[below] + level->past[c] * bands[below + 1];
    }
}

void pv_noise_level_in_frame(const PvNoiseLevel *level, size_t frame, double *factors)
{
    interpolate(level, level->frames[frame], factors);
}

/* Frames that overlap are always alike, so each is compared with the last but one. */
static double steadiness_of(const PvNoiseLevel *level, size_t band)
{
    size_t still = 1;
    size_t compared = 2; /* so that it starts at one half */
    for (size_t t = 2; t < level->frame_count; t++, compared++) {
        const double change = level->frames[t][band] / level->frames[t - 2][band];
        still += change < level->still[band] && change * level->still[band] > 1;
    }
    return (double)still / (double)compared;
}

void pv_noise_level_during(PvNoiseLevel *level, size_t first, size_t end, double *factors)
{
    const size_t last = level->band_count - 1;
    pv_settle(&level->along, level->frames + first, end - first, level->bands);
    for (size_t b = 0; b <= last; b++) {
        const double before = level->bands[b > 0 ? b - 1 : 0];
        const double after = level->bands[MIN(b + 1, last)];
        const double median = CLAMP(level->bands[b], MIN(before, after), MAX(before, after));
        level->smoothed[b] = pow(median, pv_ramp(median, RISE_DOUBTFUL, RISE_SURE) *
                                                 pv_ramp(steadiness_of(level, b), JUMPY, SMOOTH) +
                                             pv_ramp(median, 1, FALL_SURE));
    }
    interpolate(level, level->smoothed, factors);
}

void pv_noise_level_steadiness(PvNoiseLevel *level, double *shares)
{
    for (size_t b = 0; b < level->band_count; b++)
        level->bands[b] = steadiness_of(level, b);
    interpolate(level, level->bands, shares);
}

size_t pv_noise_level_longest_pause(const PvNoiseLevel *level)
{
    size_t longest = 0;
    size_t run = 0;
    for (size_t t = 0; t < level->frame_count; t++) {
        size_t strays = 0;
        for (size_t b = 0; b < level->band_count; b++) {
            const double factor = MAX(level->still[b], PAUSE_FACTOR);
            strays += level->frames[t][b] > factor || level->frames[t][b] * factor < 1;
        }
        run = (double)strays <= PAUSE_STRAYS * (double)level->band_count ? run + 1 : 0;
        longest = MAX(longest, run);
    }
    return longest;
}
