#include "dsp/mains.h"

#include "base/vector.h"
#include "dsp/fft.h"
#include "dsp/samples.h"

#include <float.h>
#include <string.h>

#define TOLERANCE_HZ 0.55
#define MEMORY_S 1.0

/* A line's coherence is near 1 if it has stood alone, at that very frequency, for the whole memory.
 * Noise gives about 0.15. A clear fundamental is enough; otherwise it takes several lines. */
#define CLEAR_COHERENCE 0.72
#define FAIR_COHERENCE 0.38
/* A clear line must also hold its level, as a bass drum does not: the square of its mean amplitude
 * over its mean power. */
#define EVEN_LEVEL 0.9
/* A fundamental this far above its harmonics must be clear by itself. */
#define LONE_POWER 10.0

enum {
    HARMONICS = 16,
    STEPS = 57, /* candidates across the tolerance */
    CANDIDATES = 2 * STEPS,
    LEAST_LINES = 3,
    LOBE_BINS = 2,
};

static const double nominal_hz[] = {50, 60};

/* Sums one harmonic of each candidate over the frames, turning as a tone there would. */
typedef struct {
    size_t bins[CANDIDATES];
    double cosines[CANDIDATES]; /* of the turn in a hop, times the decay */
    double sines[CANDIDATES];
    double real[CANDIDATES];
    double imaginary[CANDIDATES];
} Resonators;

/* Fading sums over the frames. */
typedef struct {
    double weight;
    double amplitude;
    double power;
} Level;

struct PvMainsSearch {
    double decay;
    double direction;
    size_t harmonic_count; /* that lie under Nyquist */
    Resonators harmonics[HARMONICS];
    size_t bin_count;
    double complex *whitened;
    Level *levels;
};

bool pv_is_mains(double frequency_hz)
{
    return fmin(fabs(frequency_hz - nominal_hz[0]), fabs(frequency_hz - nominal_hz[1])) <=
           TOLERANCE_HZ;
}

static double candidate_hz(size_t candidate)
{
    return nominal_hz[candidate / STEPS] +
           TOLERANCE_HZ * (2.0 * (double)(candidate % STEPS) / (STEPS - 1) - 1);
}

PvMainsSearch *pv_mains_search_new(size_t size, double sample_rate_hz)
{
    const double frame_s = (double)size / sample_rate_hz;
    const double highest_hz = candidate_hz(CANDIDATES - 1);
    PvMainsSearch *search = g_new0(PvMainsSearch, 1);
    search->decay = exp(-frame_s / 2 / MEMORY_S);
    search->direction = 1;
    search->harmonic_count = (size_t)fmin(0.45 * sample_rate_hz / highest_hz, HARMONICS);
    search->bin_count = (size_t)((double)search->harmonic_count * highest_hz * frame_s) + 2;
    search->whitened = g_new0(double complex, search->bin_count);
    search->levels = g_new0(Level, search->bin_count);
    for (size_t h = 0; h < search->harmonic_count; h++)
        for (size_t i = 0; i < CANDIDATES; i++) {
            const double place = (double)(h + 1) * candidate_hz(i) * frame_s;
            search->harmonics[h].bins[i] = (size_t)lround(place);
            search->harmonics[h].cosines[i] = search->decay * cos(G_PI * place);
            search->harmonics[h].sines[i] = search->decay * sin(G_PI * place);
        }
    return search;
}

void pv_mains_search_free(PvMainsSearch *search)
{
    g_free(search->whitened);
    g_free(search->levels);
    g_free(search);
}

void pv_mains_search_forget(PvMainsSearch *search)
{
    memset(search->levels, 0, search->bin_count * sizeof *search->levels);
    for (size_t h = 0; h < HARMONICS; h++)
        for (size_t i = 0; i < CANDIDATES; i++)
            search->harmonics[h].real[i] = search->harmonics[h].imaginary[i] = 0;
}

void pv_mains_search_restart(PvMainsSearch *search, bool backward)
{
    pv_mains_search_forget(search);
    search->direction = backward ? -1 : 1;
}

/* Over the strongest bin nearby, so that a loud frame counts no more than a quiet one, and the
 * skirt of another tone counts little. */
static void whiten(PvMainsSearch *search, const double complex *bins)
{
    for (size_t k = LOBE_BINS; k < search->bin_count; k++) {
        double strongest = DBL_MIN;
        for (size_t near = k - LOBE_BINS; near <= k + LOBE_BINS; near++)
            strongest = MAX(strongest, pv_norm(bins[near]));
        search->whitened[k] = pv_centred_bin(bins, k) * ((1 - search->decay) / sqrt(strongest));
    }
}

static void add_levels(PvMainsSearch *search, const double complex *bins)
{
    for (size_t k = 0; k < search->bin_count; k++) {
        const double power = pv_norm(bins[k]) + PV_NEGLIGIBLE;
        Level *level = &search->levels[k];
        *level = (Level){.weight = search->decay * level->weight + 1,
                         .amplitude = search->decay * level->amplitude + sqrt(power),
                         .power = search->decay * level->power + power};
    }
}

static bool is_even(Level level)
{
    return level.amplitude * level.amplitude > EVEN_LEVEL * level.weight * level.power;
}

/* Adds the squared coherences above the fair one to `scores`. */
PV_VECTORISED static void resonate(const PvMainsSearch *search, Resonators *sums, double *scores)
{
#pragma omp simd
    for (size_t i = 0; i < CANDIDATES; i++) {
        const double complex input = search->whitened[sums->bins[i]];
        const double sine = search->direction * sums->sines[i];
        const double real = sums->cosines[i] * sums->real[i] - sine * sums->imaginary[i];
        const double imaginary = sums->cosines[i] * sums->imaginary[i] + sine * sums->real[i];
        sums->real[i] = real + creal(input) + 1e-100; /* never subnormal, nor its square */
        sums->imaginary[i] = imaginary + cimag(input);
        const double excess = sums->real[i] * sums->real[i] +
                              sums->imaginary[i] * sums->imaginary[i] -
                              FAIR_COHERENCE * FAIR_COHERENCE;
        scores[i] += MAX(excess, 0);
    }
}

/* No tempered note lies near the first three harmonics, so one of them must be there. Multiples of
 * the third alone are a tone of their own. Those of the second are the buzz of a rectifier. */
static bool is_hum(const PvMainsSearch *search, size_t candidate)
{
    size_t lines = 0;
    size_t lowest = 0;
    double higher_power = 0;
    bool only_thirds = true;
    for (size_t number = search->harmonic_count; number > 0; number--) {
        const Resonators *sums = &search->harmonics[number - 1];
        const double coherence = hypot(sums->real[candidate], sums->imaginary[candidate]);
        const Level level = search->levels[sums->bins[candidate]];
        if (coherence <= FAIR_COHERENCE)
            continue;
        const bool clear = coherence > CLEAR_COHERENCE && is_even(level);
        if (number == 1 && (clear || level.power > LONE_POWER * higher_power))
            return clear;
        if (number == 2 && clear && lines > 0)
            return true;
        lines++;
        lowest = number;
        higher_power += level.power;
        only_thirds = only_thirds && number % 3 == 0;
    }
    return lines >= LEAST_LINES && lowest <= 3 && !only_thirds;
}

double pv_mains_search_next(PvMainsSearch *search, const double complex *bins)
{
    double scores[CANDIDATES] = {0};
    whiten(search, bins);
    add_levels(search, bins);
    for (size_t h = 0; h < search->harmonic_count; h++)
        resonate(search, &search->harmonics[h], scores);

    /* A score that still rises at the end of the range belongs to a note beyond it. */
    double best_score = 0;
    double best_hz = 0;
    for (size_t i = 0; i < CANDIDATES; i++) {
        const bool inside = i % STEPS > 0 && i % STEPS < STEPS - 1;
        if (inside && scores[i] > best_score && scores[i] >= MAX(scores[i - 1], scores[i + 1]) &&
            is_hum(search, i)) {
            best_score = scores[i];
            best_hz = candidate_hz(i);
        }
    }
    return best_hz;
}
