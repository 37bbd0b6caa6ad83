#include "acoustics/decay.h"

#include <glib.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_statistics_double.h>
#include <stdbool.h>

#define ITERATIONS 6
#define LEAST_NOISE_SHARE 0.1 /* of the response, at its end */
#define BLOCKS_IN_10_DB 5
#define LEAST_BLOCK_CYCLES 2.0 /* of the bandwidth */
#define NOISE_BLOCKS 9
#define NOISE_BLOCK_CYCLES 20.0 /* at least, or the median is under the mean */
#define DEEPEST 1e-25           /* under this share of the mean power there is only rounding */

/* The late decay is fitted over 20 dB, from 7 dB above the noise. The noise is taken from where
 * the decay would be 10 dB under it. */
#define FIT_MARGIN_DB 7.0
#define FIT_RANGE_DB 20.0
#define NOISE_MARGIN_DB 10.0

/* A plateau stays within 3 dB for a tenth of the response, 20 dB clear of its start and its end. */
#define SURVEY_BLOCKS 50
#define PLATEAU_BLOCKS 5
#define PLATEAU_SPREAD 2.0
#define PLATEAU_CLEARANCE 100.0

/* A level in dB, against the number of the sample. */
typedef struct {
    double start;
    double slope;
} Line;

static double mean_power(PvSamples response, size_t first, size_t end)
{
    return pv_samples_energy((PvSamples){response.values + first, end - first}) /
           (double)(end - first);
}

/* From `first` on. As a median of blocks, it ignores a knock, or an editor's fade at the end. */
static double noise_power(PvSamples response, size_t first, double cycles_per_sample)
{
    const size_t length = response.count - first;
    const size_t count =
        (size_t)CLAMP((double)length * cycles_per_sample / NOISE_BLOCK_CYCLES, 1, NOISE_BLOCKS);
    double powers[NOISE_BLOCKS];
    for (size_t i = 0; i < count; i++)
        powers[i] =
            mean_power(response, first + i * length / count, first + (i + 1) * length / count);
    return gsl_stats_median(powers, 1, count);
}

PvSamples pv_decay_unpadded(PvSamples response)
{
    while (response.count > 0 && response.values[response.count - 1] == 0)
        response.count--;
    const size_t block = response.count / SURVEY_BLOCKS;
    double powers[SURVEY_BLOCKS] = {0};
    for (size_t i = 0; block > 0 && i < SURVEY_BLOCKS; i++)
        powers[i] = mean_power(response, i * block, (i + 1) * block);

    const size_t loudest = gsl_stats_max_index(powers, 1, SURVEY_BLOCKS);
    for (size_t first = loudest; first + PLATEAU_BLOCKS < SURVEY_BLOCKS; first++) {
        const double top = gsl_stats_max(powers + first, 1, PLATEAU_BLOCKS);
        size_t end = first;
        while (end < SURVEY_BLOCKS && powers[end] * PLATEAU_SPREAD > top)
            end++;
        if (end >= first + PLATEAU_BLOCKS && end < SURVEY_BLOCKS &&
            top * PLATEAU_CLEARANCE < powers[loudest] &&
            top > PLATEAU_CLEARANCE * powers[(end + SURVEY_BLOCKS) / 2])
            return (PvSamples){response.values, (end - 1) * block};
    }
    return response;
}

/* Through the blocks from the loudest on, while they lie between the two levels. */
static bool fit_blocks(PvSamples response, size_t block, double top_db, double bottom_db,
                       Line *line)
{
    const size_t count = response.count / block;
    g_autofree double *places = g_new(double, count + 1);
    g_autofree double *levels = g_new(double, count + 1);
    size_t first = 0;
    for (size_t i = 0; i < count; i++) {
        places[i] = ((double)i + 0.5) * (double)block;
        levels[i] = 10 * log10(mean_power(response, i * block, (i + 1) * block));
        first = levels[i] > levels[first] ? i : first;
    }

    /* Two low blocks end it, since one may only be a dip between reflections. */
    size_t end = first;
    while (end < count &&
           (levels[end] > bottom_db ||
            (end + 1 < count && levels[end + 1] > bottom_db && isfinite(levels[end]))))
        end++;
    while (first + 3 < end && levels[first] > top_db)
        first++;
    if (end < first + 2)
        return false;

    Line fitted;
    double unused[4];
    gsl_fit_linear(places + first, 1, levels + first, 1, end - first, &fitted.start, &fitted.slope,
                   &unused[0], &unused[1], &unused[2], &unused[3]);
    *line = fitted.slope < 0 ? fitted : *line;
    return fitted.slope < 0;
}

static double place_of(Line line, double level_db)
{
    return (level_db - line.start) / line.slope;
}

PvFloor pv_floor_find(PvSamples response, double sample_rate_hz, double bandwidth_hz)
{
    const double count = (double)response.count;
    const double latest = floor(count * (1 - LEAST_NOISE_SHARE));
    const double least_noise = DEEPEST * mean_power(response, 0, response.count);
    const double least_block = ceil(LEAST_BLOCK_CYCLES * sample_rate_hz / bandwidth_hz);
    const double cycles = bandwidth_hz / sample_rate_hz;
    double noise = fmax(noise_power(response, response.count / 2, cycles), least_noise);

    /* A first line through all of the decay, in shorter blocks if it is over too soon for these. */
    Line line = {0};
    size_t block = (size_t)fmax(0.02 * sample_rate_hz, least_block);
    while (!fit_blocks(response, block, HUGE_VAL, 10 * log10(noise) + NOISE_MARGIN_DB, &line))
        if ((double)(block /= 2) < least_block / 2 || block == 0)
            return (PvFloor){.crossing = response.count};
    const double whole_slope = line.slope;

    for (int i = 0; i < ITERATIONS; i++) {
        const double quiet = place_of(line, 10 * log10(noise) - NOISE_MARGIN_DB);
        noise = fmax(noise_power(response, (size_t)CLAMP(quiet, 0, latest), cycles), least_noise);
        block = (size_t)fmin(fmax(-10 / line.slope / BLOCKS_IN_10_DB, least_block), count);
        const double bottom_db = 10 * log10(noise) + FIT_MARGIN_DB;
        fit_blocks(response, block, bottom_db + FIT_RANGE_DB, bottom_db, &line);
    }

    /* A power P that falls by s dB a sample has 10P / (s ln 10) left to give. A line that ends
     * above the noise has followed a plateau, which was seen not to go on. */
    const double crossing = fmin(fmax(place_of(line, 10 * log10(noise)), 1), count);
    const double last_power = fmin(pow(10, (line.start + line.slope * crossing) / 10), noise);
    PvFloor found = {(size_t)crossing, noise,
                     last_power * -10 / (fmin(line.slope, whole_slope / 4) * G_LN10), 0};
    const double start_power = pv_decay_energy(response, found) * -whole_slope * G_LN10 / 10;
    found.range_db = fmax(10 * log10(start_power / noise), 0);
    return found;
}

double pv_decay_energy(PvSamples response, PvFloor floor)
{
    const PvSamples heard = {response.values, MIN(floor.crossing, response.count)};
    return fmax(pv_samples_energy(heard) - floor.noise * (double)heard.count, 0) + floor.tail;
}

double *pv_decay_curve(PvSamples response, PvFloor floor)
{
    double *curve = g_new0(double, floor.crossing);
    double sum = floor.tail;
    double highest = sum;
    for (size_t j = floor.crossing; j-- > 0;) {
        sum += response.values[j] * response.values[j] - floor.noise;
        curve[j] = highest = fmax(highest, sum);
    }
    for (size_t j = 0; j < floor.crossing; j++)
        curve[j] = 10 * log10(curve[j] / highest);
    return curve;
}

PvDecayFit pv_decay_fit(PvSamples curve, double sample_rate_hz, double from_db, double to_db)
{
    size_t first = 0;
    while (first < curve.count && curve.values[first] > from_db)
        first++;
    size_t end = first;
    while (end < curve.count && curve.values[end] >= to_db)
        end++;
    if (end == curve.count || end < first + 2)
        return (PvDecayFit){(double)NAN, (double)NAN};

    const double count = (double)(end - first);
    double moment = 0;
    for (size_t j = first; j < end; j++)
        moment += ((double)(j - first) - (count - 1) / 2) * curve.values[j];
    const double slope = 12 * moment / (count * (count * count - 1));
    const double variation = gsl_stats_tss(curve.values + first, 1, end - first);
    return (PvDecayFit){-60 / (slope * sample_rate_hz), slope * moment / variation};
}
