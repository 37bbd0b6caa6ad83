#include "dsp/background.h"

#include "base/vector.h"
#include "dsp/hiss.h"
#include "dsp/noise-floor.h"
#include "dsp/noise-level.h"
#include "dsp/ramp.h"
#include "dsp/settle.h"

#include <math.h>
#include <string.h>

#define LEAST_POWER 1e-60

/* A dip in the noise that lasts fewer frames than this is passed over. */
#define FLOOR_RUN 5
#define LINE_RUN 3

/* A machine's lines wander. They stand still once blurred over this many cells to each side. */
#define BLUR_REACH 2
/* A cell is on a line once the background is this many times its floor. */
#define LINE_DOUBTFUL 1.5
#define LINE_SURE 3.0
/* Power counts as coming and going where it passes the background by this factor. */
#define FOREGROUND_FACTOR 4.0
#define REST_FACTOR 3.0
/* A cell's mean over its background. */
#define EVEN_FACTOR 2.0
#define UNEVEN_FACTOR 4.0
/* The floor's share of the power within so many cells. */
#define BARE_REACH 12
#define BARE_DOUBTFUL 0.3
#define BARE_SURE 0.55

/* Periodograms, the oldest first. */
typedef struct {
    double **frames;
    PvColumns columns;
    double *steady;
} Record;

struct PvBackgroundMeter {
    const PvCells *cells;
    size_t span;
    size_t count;
    Record sharp;
    Record blurred;
    PvHiss *hiss;
    PvNoiseLevel *level;
    double *factors;
    double *means;
    double *excess;
    double *rested; /* 1 once a cell has been down to its background */
    double *scratch;
};

PvBackground pv_background_make(const PvCells *cells)
{
    return (PvBackground){.floor = g_new0(double, cells->count),
                          .bedrock = g_new0(double, cells->count),
                          .prominence = g_new0(double, cells->count),
                          .evenness = g_new0(double, cells->count),
                          .bareness = g_new0(double, cells->count),
                          .hiss = g_new0(double, cells->count),
                          .steadiness = g_new0(double, cells->count)};
}

void pv_background_clear(PvBackground *background)
{
    g_free(background->floor);
    g_free(background->bedrock);
    g_free(background->prominence);
    g_free(background->evenness);
    g_free(background->bareness);
    g_free(background->hiss);
    g_free(background->steadiness);
}

static Record record_make(const PvCells *cells, size_t span, double cells_blurred, size_t run)
{
    g_autofree double *freedoms = g_new(double, cells->count);
    for (size_t c = 0; c < cells->count; c++)
        freedoms[c] = pv_hann_freedom(cells_blurred * pv_cell_width(cells, c));
    const Record record = {.frames = g_new(double *, span),
                           .columns = pv_columns_make(cells->count, freedoms, run),
                           .steady = g_new(double, cells->count)};
    for (size_t t = 0; t < span; t++)
        record.frames[t] = g_new(double, cells->count);
    return record;
}

static void record_clear(Record *record, size_t span)
{
    for (size_t t = 0; t < span; t++)
        g_free(record->frames[t]);
    g_free(record->frames);
    pv_columns_clear(&record->columns);
    g_free(record->steady);
}

static void record_drop_oldest(const Record *record, size_t span)
{
    double *oldest = record->frames[0];
    memmove(record->frames, record->frames + 1, (span - 1) * sizeof *record->frames);
    record->frames[span - 1] = oldest;
}

static void record_settle(const Record *record, size_t count)
{
    pv_settle(&record->columns, (const double *const *)record->frames, count, record->steady);
}

PvBackgroundMeter *pv_background_meter_new(const PvCells *cells, size_t span, double hiss_decay)
{
    const size_t size = 2 * (cells->edges[cells->count] - 1);
    PvBackgroundMeter *meter = g_new(PvBackgroundMeter, 1);
    *meter =
        (PvBackgroundMeter){.cells = cells,
                            .span = span,
                            .sharp = record_make(cells, span, 1, FLOOR_RUN),
                            .blurred = record_make(cells, span, 1.5 * BLUR_REACH + 1, LINE_RUN),
                            .hiss = pv_hiss_new(size, cells->bin_hz * (double)size, hiss_decay),
                            .level = pv_noise_level_new(cells, span),
                            .factors = g_new(double, cells->count),
                            .means = g_new(double, cells->count),
                            .excess = g_new(double, cells->count),
                            .rested = g_new(double, cells->count),
                            .scratch = g_new(double, 3 * cells->count)};
    return meter;
}

void pv_background_meter_free(PvBackgroundMeter *meter)
{
    record_clear(&meter->sharp, meter->span);
    record_clear(&meter->blurred, meter->span);
    pv_hiss_free(meter->hiss);
    pv_noise_level_free(meter->level);
    g_free(meter->factors);
    g_free(meter->means);
    g_free(meter->excess);
    g_free(meter->rested);
    g_free(meter->scratch);
    g_free(meter);
}

void pv_background_meter_add(PvBackgroundMeter *meter, const double *power)
{
    if (meter->count == meter->span) {
        record_drop_oldest(&meter->sharp, meter->span);
        record_drop_oldest(&meter->blurred, meter->span);
        meter->count--;
    }
    pv_hiss_add(meter->hiss, power);
    double *sharp = meter->sharp.frames[meter->count];
    pv_cells_gather(meter->cells, power, sharp);
    for (size_t c = 0; c < meter->cells->count; c++)
        sharp[c] += LEAST_POWER;
    pv_cells_blur(meter->cells, sharp, BLUR_REACH, meter->blurred.frames[meter->count++]);
}

void pv_background_meter_forget(PvBackgroundMeter *meter)
{
    meter->count = 0;
}

/* A swell of the floor is no foreground, and neither is a drum. Nor is a sound that only dies away.
 */
PV_VECTORISED static void find_foreground(const PvBackgroundMeter *meter, const double *floor)
{
    const size_t count = meter->cells->count;
    const double share = 1 / (double)meter->count;
    const double *steady = meter->blurred.steady;
    double *factors = meter->factors;
    double *means = meter->means;
    double *excess = meter->excess;
    double *rested = meter->rested;
    for (size_t c = 0; c < count; c++)
        means[c] = excess[c] = rested[c] = 0;
    for (size_t t = 0; t < meter->count; t++) {
        const double *frame = meter->blurred.frames[t];
        pv_noise_level_in_frame(meter->level, t, factors);
#pragma omp simd
        for (size_t c = 0; c < count; c++) {
            const double above =
                frame[c] - FOREGROUND_FACTOR * MAX(steady[c], factors[c] * floor[c]);
            rested[c] = frame[c] < REST_FACTOR * steady[c] ? 1 : rested[c];
            means[c] += share * frame[c];
            excess[c] += share * rested[c] * MAX(above, 0);
        }
    }
}

static void describe(const PvBackgroundMeter *meter, PvBackground *background)
{
    PvPowers powers = {0};
    for (size_t c = 0; c < meter->cells->count; c++) {
        const double width = pv_cell_width(meter->cells, c);
        const double steady = meter->blurred.steady[c];
        const double prominence = MAX(steady / background->floor[c], 1);
        const double on_line = pv_ramp(prominence, LINE_DOUBTFUL, LINE_SURE);
        background->prominence[c] = 1 + on_line * (prominence - 1);
        background->evenness[c] = pv_ramp(meter->means[c] / steady, UNEVEN_FACTOR, EVEN_FACTOR);
        powers.all += width * meter->means[c];
        background->floor[c] *= meter->factors[c];
        background->bedrock[c] *= meter->factors[c];
        powers.hiss += width * background->hiss[c];
        powers.floor += width * background->floor[c];
        powers.still_floor += width * background->floor[c] * background->steadiness[c];
        powers.lines += width * background->floor[c] * (background->prominence[c] - 1);
        powers.apart += (1 - on_line) * width * meter->excess[c];
        powers.among_lines += on_line * width * meter->excess[c];
    }
    background->powers = powers;
    background->pause = pv_noise_level_longest_pause(meter->level);
    background->frames = meter->count;
}

static void find_bareness(const PvBackgroundMeter *meter, const PvBackground *background)
{
    double *means = meter->scratch;
    pv_cells_blur(meter->cells, meter->means, BARE_REACH, means);
    pv_cells_blur(meter->cells, background->bedrock, BARE_REACH, background->bareness);
    for (size_t c = 0; c < meter->cells->count; c++)
        background->bareness[c] =
            pv_ramp(background->bareness[c] / means[c], BARE_DOUBTFUL, BARE_SURE);
}

void pv_background_measure(PvBackgroundMeter *meter, size_t age, size_t reach,
                           PvBackground *background)
{
    const PvCells *cells = meter->cells;
    double *floor = background->floor;
    double *spectrum = meter->sharp.steady;
    record_settle(&meter->sharp, meter->count);
    record_settle(&meter->blurred, meter->count);
    pv_noise_floor(cells, spectrum, meter->count, floor, meter->scratch);
    for (size_t c = 0; c < cells->count; c++)
        spectrum[c] = spectrum[c] > LINE_SURE * floor[c] ? spectrum[c] : floor[c];

    pv_noise_level_read(meter->level, (const double *const *)meter->sharp.frames, meter->count,
                        spectrum);
    pv_noise_level_steadiness(meter->level, background->steadiness);
    find_foreground(meter, floor);
    pv_noise_floor_broad(cells, floor, background->bedrock, meter->scratch);
    find_bareness(meter, background);
    pv_noise_floor_limit_slope(cells, background->bedrock);

    const size_t present = meter->count - 1 - MIN(age, meter->count - 1);
    pv_noise_level_during(meter->level, present - MIN(reach, present),
                          MIN(present + reach + 1, meter->count), meter->factors);
    pv_hiss_estimate(meter->hiss, cells, background->hiss);
    describe(meter, background);
}
