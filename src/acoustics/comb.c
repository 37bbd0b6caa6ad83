#include "acoustics/comb.h"

#include <math.h>
#include <stdbool.h>

/* Each of the weightiest sinusoids is tried as each of the first harmonics. */
#define TRIED_SINUSOIDS 5
#define TRIED_HARMONICS 20

/* As to the ear, faint partials count for more than their power, and rumble for less. */
#define LOUDNESS_EXPONENT 0.7
#define RUMBLE_HZ 800

/* A sinusoid's evidence is the log of how far it stands above this many floors, which noise often
 * reaches. With less than the full evidence, its weight is cut in proportion. */
#define FLOOR_FACTOR 4.5
#define FULL_EVIDENCE 2.5

/* Harmonic h counts h^−0.16 times, so half the fundamental wins only if it explains 12% more. */
#define HARMONIC_EXPONENT (-0.16)

/* Summed over the partials, this much evidence is half way to certain. */
#define HALF_EVIDENCE 1.3

/* A piano's bass strings are heard by high partials, which lie far from whole multiples. */
#define STIFFNESS 2.5e-4
#define STIFF_BELOW_HZ 130

#define FITTED_PARTIALS 8

typedef struct {
    const PvSinusoids *sinusoids;
    double weights[PV_SINUSOIDS_MAX];
    double evidence[PV_SINUSOIDS_MAX];
    double total_weight;
} Scene;

typedef struct {
    double score;
    double explained;
    double evidence;
    PvSinusoid partials[PV_PARTIALS_MAX];
} Match;

/* 1 on a harmonic, and 0 at most a quarter of the way to the next. Partials are seldom flat. */
static double closeness(double place, double harmonic)
{
    const double reach = 0.02 + (place > harmonic ? 0.04 : 0.012) * harmonic;
    const double miss = (place - harmonic) / fmin(reach, 0.25);
    return harmonic >= 1 ? 1 - miss * miss : 0;
}

/* A stiff string's partial h lies at h √(1 + B h²) times its fundamental. */
static double stretched(double harmonic, double stiffness)
{
    return harmonic * sqrt(1 + stiffness * harmonic * harmonic);
}

static double unstretched(double ratio, double stiffness)
{
    return ratio * sqrt(2 / (1 + sqrt(1 + 4 * stiffness * ratio * ratio)));
}

/* The fundamental is corrected by each partial found, which takes up any other stiffness. */
static Match match(const Scene *scene, double fundamental_hz, double stiffness)
{
    Match found = {0};
    double trust = 0;
    double last = 0;
    double gap_factor = 1;
    for (size_t i = 0; i < scene->sinusoids->count; i++) {
        const PvSinusoid sinusoid = scene->sinusoids->items[i];
        const double place = unstretched(sinusoid.frequency_hz / fundamental_hz, stiffness);
        const double harmonic = rint(place);
        const double share = closeness(place, harmonic);
        if (share <= 0)
            continue;

        /* A match far from the others may be chance. */
        if (harmonic > last)
            gap_factor = fmin(sqrt(2 / (harmonic - last)), 1);
        const double weight = share * gap_factor * scene->weights[i];
        last = harmonic;
        found.score += weight * pow(harmonic, HARMONIC_EXPONENT);
        found.explained += weight;
        found.evidence += share * scene->evidence[i];
        if (harmonic <= PV_PARTIALS_MAX &&
            sinusoid.amplitude > found.partials[(size_t)harmonic - 1].amplitude)
            found.partials[(size_t)harmonic - 1] = sinusoid;

        /* Mostly by the latest strong partials, and hardly at all by a faint one. */
        trust = trust * 0.3 + weight;
        fundamental_hz +=
            (sinusoid.frequency_hz / stretched(harmonic, stiffness) - fundamental_hz) * weight /
            (trust + 0.01 * scene->total_weight);
    }
    return found;
}

/* A stiff string has (f_h/h)² = f₀² (1 + B h²), a line in h². Its slope is believed as far as it
 * explains the partials, and the line is read at h = 1. */
static double first_partial_hz(const PvSinusoid *partials)
{
    double x[FITTED_PARTIALS];
    double y[FITTED_PARTIALS];
    double w[FITTED_PARTIALS];
    double total = 0;
    size_t count = 0;
    for (size_t i = 0; i < PV_PARTIALS_MAX && count < FITTED_PARTIALS; i++) {
        if (partials[i].amplitude == 0)
            continue;
        x[count] = (double)((i + 1) * (i + 1));
        y[count] = partials[i].frequency_hz * partials[i].frequency_hz / x[count];
        w[count] = partials[i].amplitude * partials[i].amplitude;
        total += w[count++];
    }
    if (count == 0)
        return (double)NAN;

    double mean_x = 0;
    double mean_y = 0;
    for (size_t i = 0; i < count; i++) {
        mean_x += w[i] * x[i] / total;
        mean_y += w[i] * y[i] / total;
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (size_t i = 0; i < count; i++) {
        xx += w[i] * (x[i] - mean_x) * (x[i] - mean_x);
        xy += w[i] * (x[i] - mean_x) * (y[i] - mean_y);
        yy += w[i] * (y[i] - mean_y) * (y[i] - mean_y);
    }
    const double slope = count >= 4 && xy > 0 ? xy / xx * (xy * xy / (xx * yy)) : 0;
    return sqrt(mean_y + slope * (1 - mean_x));
}

static Scene weigh(const PvSinusoids *sinusoids)
{
    Scene scene = {.sinusoids = sinusoids};
    for (size_t i = 0; i < sinusoids->count; i++) {
        const PvSinusoid sinusoid = sinusoids->items[i];
        const double noise = FLOOR_FACTOR * sinusoid.floor + 1e-4 * sinusoid.amplitude;
        scene.evidence[i] = log(sinusoid.amplitude / noise);
        const double heard = sinusoid.amplitude / (1 + RUMBLE_HZ / sinusoid.frequency_hz);
        scene.weights[i] =
            pow(heard, LOUDNESS_EXPONENT) * fmin(scene.evidence[i] / FULL_EVIDENCE, 1);
        scene.total_weight += scene.weights[i];
    }
    return scene;
}

static bool is_tried(const Scene *scene, size_t index)
{
    size_t weightier = 0;
    for (size_t i = 0; i < scene->sinusoids->count; i++)
        weightier += scene->weights[i] > scene->weights[index];
    return weightier < TRIED_SINUSOIDS;
}

static Match better(Match first, Match second)
{
    return second.score > first.score ? second : first;
}

PvComb pv_comb_fit(const PvSinusoids *sinusoids, double lowest_hz, double highest_hz)
{
    const Scene scene = weigh(sinusoids);
    Match best = {0};
    for (size_t i = 0; i < sinusoids->count; i++) {
        if (!is_tried(&scene, i))
            continue;
        const double hz = sinusoids->items[i].frequency_hz;
        for (int h = (int)ceil(hz / highest_hz); h <= TRIED_HARMONICS && hz / h >= lowest_hz; h++) {
            best = better(best, match(&scene, hz / h, 0));
            if (hz / h < STIFF_BELOW_HZ)
                best = better(best, match(&scene, hz / stretched(h, STIFFNESS), STIFFNESS));
        }
    }

    PvComb comb = {.frequency_hz = first_partial_hz(best.partials)};
    if (!isnan(comb.frequency_hz))
        comb.confidence =
            best.explained / scene.total_weight * (1 - exp2(-best.evidence / HALF_EVIDENCE));
    for (size_t i = 0; i < PV_PARTIALS_MAX; i++)
        comb.partials[i] = best.partials[i];
    return comb;
}
