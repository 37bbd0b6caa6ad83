#include "dsp/hiss.h"

#include "base/vector.h"
#include "dsp/fft.h"

#include <float.h>
#include <string.h>

/* A band is a third of an octave, but never too few bins for a steady quartile. */
#define LEAST_BINS 24
#define BAND_GROWTH 0.26
#define MOST_BANDS 48

/* Levels are counted in a histogram of 400 dB. It keeps this much room above the loudest
 * periodogram so far, so that the scale of the samples makes no difference. */
#define HEADROOM_DB 60.0
#define STEP_DB 0.5
#define STEP_COUNT 800

/* Two percentiles across time, and how far under the mean of a normal variable they lie. */
#define PERCENTILE 0.2
#define PERCENTILE_SIGMAS 0.84
#define LOW_PERCENTILE 0.08
#define LOW_PERCENTILE_SIGMAS 1.41
/* Steady noise leaves the two close together. Sound that never dies away, such as dense drumming,
 * spreads them, and the floor then lies further down still. */
#define SPREAD_TOLERANCE_DB 0.75
#define DROP_PER_SPREAD 3.0
#define MOST_DROP_DB 6.0

/* Bass notes can fill their bands without a gap. So, under the top of the narrowest usual bandwidth
 * (a telephone's), the floor may rise toward the bass no faster than brown noise, plus a margin. */
#define ANCHOR_HZ 3200.0
#define STEEPEST_DB_PER_DECADE 20.0
#define SLOPE_MARGIN_DB 1.5
/* Under this it is level: a guess further down would take in the thumps of a recording. */
#define LOWEST_HZ 40.0

typedef struct {
    size_t first;
    size_t end;
    double weight;
    double counts[STEP_COUNT];
} Band;

struct PvHiss {
    size_t bin_count;
    double anchor_bin;
    double decay;
    double lowest_db;
    double thresholds[STEP_COUNT]; /* the least quartile that counts in each step */
    size_t band_count;
    Band bands[MOST_BANDS];
};

PvHiss *pv_hiss_new(size_t size, double sample_rate_hz, double decay)
{
    PvHiss *hiss = g_new0(PvHiss, 1);
    hiss->bin_count = pv_fft_bin_count(size);
    hiss->anchor_bin = fmin(ANCHOR_HZ / sample_rate_hz, 0.35) * (double)size;
    hiss->decay = decay;
    hiss->lowest_db = -HUGE_VAL;

    /* The first two bins hold any DC offset. The last band takes what is left over. */
    for (size_t first = 2; first < hiss->bin_count;) {
        const size_t width = MAX(LEAST_BINS, (size_t)(BAND_GROWTH * (double)first));
        Band *band = &hiss->bands[hiss->band_count++];
        band->first = first;
        first = band->end =
            first + width * 3 / 2 > hiss->bin_count ? hiss->bin_count : first + width;
    }
    return hiss;
}

void pv_hiss_free(PvHiss *hiss)
{
    g_free(hiss);
}

/* How many thresholds the band's lower quartile reaches. Counting the bins under each of ten needs
 * no branches, and is several times faster than finding the quartile itself. */
PV_VECTORISED static size_t thresholds_reached(const PvHiss *hiss, const Band *band,
                                               const double *power)
{
    size_t low = 0;
    size_t high = STEP_COUNT;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        size_t under = 0;
        for (size_t k = band->first; k < band->end; k++)
            under += power[k] < hiss->thresholds[middle] ? 1 : 0;
        if (under <= (band->end - band->first) / 4)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void make_room(PvHiss *hiss, double mean_power)
{
    const double lowest_db = 10 * ceil(log10(mean_power)) + HEADROOM_DB - STEP_COUNT * STEP_DB;
    if (lowest_db <= hiss->lowest_db)
        return;
    const size_t shift = (size_t)fmin((lowest_db - hiss->lowest_db) / STEP_DB, STEP_COUNT);
    for (Band *band = hiss->bands; band < hiss->bands + hiss->band_count; band++) {
        for (size_t i = 1; i < STEP_COUNT; i++) {
            band->counts[i - MIN(i, shift)] += band->counts[i];
            band->counts[i] = 0;
        }
    }

    /* The power of a noise bin is exponential, with its quartile at ln(4/3) of its mean. */
    hiss->lowest_db = lowest_db;
    hiss->thresholds[0] = DBL_TRUE_MIN;
    for (size_t i = 1; i < STEP_COUNT; i++)
        hiss->thresholds[i] = log(4 / 3.0) * pow(10, (lowest_db + (double)i * STEP_DB) / 10);
}

void pv_hiss_add(PvHiss *hiss, const double *power)
{
    double total = 0;
#pragma omp simd reduction(+ : total)
    for (size_t k = 0; k < hiss->bin_count; k++)
        total += power[k];
    if (total == 0)
        return;
    make_room(hiss, total / (double)hiss->bin_count);

    const double decay = hiss->decay;
    for (size_t b = 0; b < hiss->band_count; b++) {
        Band *band = &hiss->bands[b];
        const size_t reached = thresholds_reached(hiss, band, power);
        if (reached == 0)
            continue; /* digital silence says nothing of the noise in the rest */

        if (decay < 1)
            for (size_t i = 0; i < STEP_COUNT; i++)
                band->counts[i] = band->counts[i] > 1e-9 ? decay * band->counts[i] : 0;
        band->counts[reached - 1]++;
        band->weight = decay * band->weight + 1;
    }
}

/* Above the histogram's foot, like the next. */
static double percentile_db(const Band *band, double share)
{
    size_t step = 0;
    double below = band->counts[0];
    while (below < share * band->weight && step + 1 < STEP_COUNT)
        below += band->counts[++step];
    return ((double)step + 0.5) * STEP_DB;
}

static double band_level_db(const Band *band)
{
    /* The logarithm of a quartile of n bins scatters by 2/√n. Under Hann, three bins count as two.
     */
    const double sigma_db = 10 / G_LN10 * 2 / sqrt((double)(band->end - band->first) / 1.5) *
                            (1 - 1 / fmax(band->weight, 1));
    const double level_db = percentile_db(band, PERCENTILE) + PERCENTILE_SIGMAS * sigma_db;
    const double low_db = percentile_db(band, LOW_PERCENTILE) + LOW_PERCENTILE_SIGMAS * sigma_db;
    const double spread_db = level_db - low_db - SPREAD_TOLERANCE_DB - sigma_db / 2;
    return level_db - CLAMP(DROP_PER_SPREAD * spread_db, 0, MOST_DROP_DB);
}

/* In decades. */
static double centre_of(const Band *band)
{
    return log10((double)(band->first + band->end - 1) / 2);
}

void pv_hiss_estimate(PvHiss *hiss, const PvCells *cells, double *noise)
{
    memset(noise, 0, cells->count * sizeof *noise);
    if (hiss->bands[0].weight == 0)
        return;

    double centres[MOST_BANDS] = {0};
    double levels_db[MOST_BANDS] = {0};
    double limit_db = HUGE_VAL; /* as it would stand at bin 1 */
    for (size_t b = hiss->band_count; b-- > 0;) {
        centres[b] = centre_of(&hiss->bands[b]);
        const double fall_db = STEEPEST_DB_PER_DECADE * centres[b];
        levels_db[b] = fmin(band_level_db(&hiss->bands[b]), limit_db + SLOPE_MARGIN_DB - fall_db);
        if (centres[b] <= log10(hiss->anchor_bin))
            limit_db = fmin(limit_db, levels_db[b] + fall_db);
    }

    /* Straight between the bands' centres on logarithmic axes, and level above the last. Under the
     * first it goes on rising as gently as the first three bands do, so that rumble is covered. */
    const double rumble_slope =
        CLAMP(fmin((levels_db[0] - levels_db[1]) / (centres[1] - centres[0]),
                   (levels_db[0] - levels_db[2]) / (centres[2] - centres[0])),
              0, STEEPEST_DB_PER_DECADE);
    size_t b = 0;
    for (size_t c = 0; c < cells->count; c++) {
        const double decade = log10(fmax((double)cells->edges[c], LOWEST_HZ / cells->bin_hz));
        while (b + 2 < hiss->band_count && decade > centres[b + 1])
            b++;
        const double share = CLAMP((decade - centres[b]) / (centres[b + 1] - centres[b]), 0, 1);
        const double level_db = levels_db[b] + share * (levels_db[b + 1] - levels_db[b]) +
                                rumble_slope * fmax(centres[0] - decade, 0);
        noise[c] = exp(G_LN10 / 10 * (hiss->lowest_db + level_db));
    }
}
