#include "dsp/reassign.h"

#include "dsp/decimator.h"
#include "dsp/fft.h"

/* The first band ends at 60 Hz, and each next one is an octave with frames half as long. Then a
 * semitone is 3 bins wide at the bottom of a band, and 6 at its top. */
#define FIRST_EDGE_HZ 60.0
#define BAND_COUNT 7
#define BLEND 0.1       /* bands cross-fade over this share of an edge, on each side of it */
#define SKIRT_BINS 6    /* where a tone outside a band's bins has no more power to speak of */
#define LEAST_OVERLAP 4 /* at which the squares of Hann windows add up evenly */
#define MOST_OVERLAP 256
#define MOST_HALVINGS 12
#define LEAST_POWER 1e-30

typedef struct {
    double low_hz; /* the edges: 0 and infinity at the two ends */
    double high_hz;
    unsigned halvings;
    double rate_hz;
    double width;  /* of the window, in samples */
    size_t length; /* the samples that it can cover */
    size_t size;
    size_t first_bin;
    size_t last_bin;
    double hop_s;
    int64_t frame;
    PvHistory history;
    double complex *turns; /* e^(2πij/width) */
    PvFft *plain;
    PvFft *timed;  /* under t·w(t) */
    PvFft *sloped; /* under w′(t) */
} Band;

struct PvReassigner {
    PvPowerMap *map;
    size_t band_count;
    Band bands[BAND_COUNT]; /* from the bass up, leaving out those beyond the grid */
    PvDecimator decimators[MOST_HALVINGS];
    unsigned halvings;
    double *scratch;
};

static void plan_band(Band *band, const PvGrid *grid, double frame_s, size_t most_written)
{
    const double skirt_hz = SKIRT_BINS / frame_s;
    const double from_hz = fmax(fmax(band->low_hz * (1 - BLEND), grid->low_hz) - skirt_hz, 0);
    const double to_hz = fmin(band->high_hz * (1 + BLEND), grid->high_hz) + skirt_hz;
    for (; to_hz < PV_DECIMATOR_BAND * band->rate_hz / 2 && band->halvings < MOST_HALVINGS &&
           band->rate_hz > PV_REASSIGN_LEAST_RATE_HZ / 2.0;
         band->halvings++)
        band->rate_hz /= 2;

    band->width = frame_s * band->rate_hz;
    band->length = (size_t)band->width + 1;
    band->size = pv_fft_round_up(band->length);
    const double bins_per_hz = (double)band->size / band->rate_hz;
    band->first_bin = (size_t)(from_hz * bins_per_hz);
    band->last_bin = MIN((size_t)(to_hz * bins_per_hz), band->size / 2);

    band->hop_s = pv_grid_hop_s(grid, frame_s / MOST_OVERLAP, frame_s / LEAST_OVERLAP);
    band->frame = -(int64_t)(frame_s / 2 / band->hop_s);
    band->history = pv_history_make(band->length + 1, most_written);
    band->turns = g_new(double complex, band->length);
    for (size_t j = 0; j < band->length; j++)
        band->turns[j] = pv_phasor(2 * G_PI * (double)j / band->width);
    band->plain = pv_fft_new(band->size);
    band->timed = pv_fft_new(band->size);
    band->sloped = pv_fft_new(band->size);
}

PvReassigner *pv_reassigner_new(PvPowerMap *map, double sample_rate_hz, size_t most_written)
{
    const PvGrid *grid = &map->grid;
    PvReassigner *self = g_new0(PvReassigner, 1);
    self->map = map;
    self->scratch = g_new(double, most_written);
    for (int i = 0; i < BAND_COUNT; i++) {
        Band band = {.low_hz = i > 0 ? ldexp(FIRST_EDGE_HZ, i - 1) : 0,
                     .high_hz = i < BAND_COUNT - 1 ? ldexp(FIRST_EDGE_HZ, i) : HUGE_VAL,
                     .rate_hz = sample_rate_hz};
        if (band.low_hz * (1 - BLEND) > grid->high_hz || band.high_hz * (1 + BLEND) < grid->low_hz)
            continue;
        plan_band(&band, grid, fmax(ldexp(PV_REASSIGN_LONGEST_S, -i), PV_REASSIGN_SHORTEST_S),
                  most_written);
        self->bands[self->band_count++] = band;
        self->halvings = MAX(self->halvings, band.halvings);
    }
    for (unsigned i = 0; i < self->halvings; i++)
        self->decimators[i] = pv_decimator_make(most_written);
    return self;
}

void pv_reassigner_free(PvReassigner *self)
{
    for (Band *band = self->bands; band < self->bands + self->band_count; band++) {
        pv_history_clear(&band->history);
        g_free(band->turns);
        pv_fft_free(band->plain);
        pv_fft_free(band->timed);
        pv_fft_free(band->sloped);
    }
    for (unsigned i = 0; i < self->halvings; i++)
        pv_decimator_clear(&self->decimators[i]);
    g_free(self->scratch);
    g_free(self);
}

/* Under a Hann window whose middle lies `centre` samples in, which need not be a whole number. */
static void transform(const Band *band, const double *samples, double centre)
{
    double *plain = pv_fft_samples(band->plain);
    double *timed = pv_fft_samples(band->timed);
    double *sloped = pv_fft_samples(band->sloped);
    const double complex shift = pv_phasor(-2 * G_PI * centre / band->width);
    for (size_t j = 0; j < band->length; j++) {
        const double t = (double)j - centre;
        const double x = t < band->width / 2 ? samples[j] : 0;
        const double complex turn = band->turns[j];
        plain[j] = x * (0.5 + 0.5 * (creal(turn) * creal(shift) - cimag(turn) * cimag(shift)));
        timed[j] = t * plain[j];
        sloped[j] =
            -x * G_PI / band->width * (creal(turn) * cimag(shift) + cimag(turn) * creal(shift));
    }
    pv_fft_forward(band->plain);
    pv_fft_forward(band->timed);
    pv_fft_forward(band->sloped);
}

/* From 0 below an edge to 1 above it. */
static double past_edge(double frequency_hz, double edge_hz)
{
    const double share = 0.5 + (frequency_hz / edge_hz - 1) / (2 * BLEND);
    return CLAMP(share, 0, 1);
}

/* t̂ = t + Re(X_t/X) and ω̂ = ω − Im(X′/X). */
static void scatter(const Band *band, PvPowerMap *map, double time_s)
{
    const double complex *plain = pv_fft_bins(band->plain);
    const double complex *timed = pv_fft_bins(band->timed);
    const double complex *sloped = pv_fft_bins(band->sloped);
    /* A tone's bins add up to A² N Σw²/4, and a Hann window has Σw² = 3/8 of its width. */
    const double scale = 4 / ((double)band->size * 0.375 * band->width);

    for (size_t k = band->first_bin; k <= band->last_bin; k++) {
        const double power = pv_norm(plain[k]);
        if (power < LEAST_POWER)
            continue;
        const double late =
            (creal(timed[k]) * creal(plain[k]) + cimag(timed[k]) * cimag(plain[k])) / power;
        const double slip =
            (cimag(sloped[k]) * creal(plain[k]) - creal(sloped[k]) * cimag(plain[k])) / power;
        const double hz = ((double)k / (double)band->size - slip / (2 * G_PI)) * band->rate_hz;
        if (hz <= map->grid.low_hz || hz >= map->grid.high_hz || fabs(late) > band->width / 2)
            continue;

        const double share = past_edge(hz, band->low_hz) - past_edge(hz, band->high_hz);
        const size_t row = MIN((size_t)pv_grid_row(&map->grid, hz), map->grid.rows - 1);
        pv_power_map_add(map, row, time_s + late / band->rate_hz, band->hop_s,
                         share * scale * power);
    }
}

static void feed(Band *band, PvPowerMap *map, PvSamples samples)
{
    pv_history_write(&band->history, samples);
    for (;; band->frame++) {
        const double time_s = ((double)band->frame + 0.5) * band->hop_s;
        const double centre = (map->grid.lead_s + time_s) * band->rate_hz;
        const int64_t start = (int64_t)ceil(centre - band->width / 2);
        if (start + (int64_t)band->length > band->history.end)
            return;
        transform(band, pv_history_from(&band->history, start), centre - (double)start);
        scatter(band, map, time_s);
    }
}

double pv_reassigner_push(PvReassigner *self, PvSamples samples)
{
    for (unsigned halvings = 0; halvings <= self->halvings; halvings++) {
        if (halvings > 0)
            samples = pv_decimator_process(&self->decimators[halvings - 1], samples, self->scratch);
        for (Band *band = self->bands; band < self->bands + self->band_count; band++)
            if (band->halvings == halvings)
                feed(band, self->map, samples);
    }
    const Band *quickest = &self->bands[self->band_count - 1];
    return (double)quickest->frame * quickest->hop_s;
}
