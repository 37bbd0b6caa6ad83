#include "dsp/periodograms.h"

#include "base/thread-pool.h"
#include "base/vector.h"
#include "dsp/fft.h"
#include "dsp/thirds.h"

#include <stdint.h>
#include <string.h>

/* The transform points of a batch: enough to outweigh the locking, and within a core's cache. */
#define BATCH_POINTS 65536
/* More threads would only wait for the one that reads, and each costs memory. */
#define MOST_THREADS 6
#define MOST_POINTS_AT_ONCE (MOST_THREADS * BATCH_POINTS)

/* Places count 2⁻³² of a sample, so that they add up exactly wherever a batch ends. */
#define PLACES_PER_SAMPLE (UINT64_C(1) << 32)

typedef struct {
    double *samples;
    size_t filled;
    size_t segments; /* that are whole */
    uint64_t phase;  /* the place of the first */
} Batch;

typedef struct {
    PvFft *fft;
    PvThirdsFft *thirds; /* or NULL */
    double *powers;      /* of one batch */
} Bench;

struct PvPeriodograms {
    PvPoolWork work;
    PvThreadPool *pool;
    PvPowerSink *sink;
    PvSamples window;
    uint64_t hop; /* in places, as is the next */
    uint64_t first_phase;
    size_t value_count; /* of one periodogram */
    size_t batch_segments;
    Batch *batches; /* one for each of the pool's slots */
    unsigned threads;
    Bench benches[MOST_THREADS];
};

/* Sets `power` to |X_k|² of the samples under their weights, zero-padded to `size`. */
PV_VECTORISED static void periodogram(const Bench *bench, size_t size, PvSamples samples,
                                      const double *restrict weights, double *restrict power)
{
    PvFft *fft = bench->fft;
    double *windowed = pv_fft_samples(fft);
    for (size_t j = 0; j < samples.count; j++)
        windowed[j] = weights[j] * samples.values[j];
    memset(windowed + samples.count, 0, (size - samples.count) * sizeof *windowed);

    pv_fft_forward(fft);

    const double complex *bins = pv_fft_bins(fft);
    for (size_t k = 0; k < pv_fft_bin_count(size); k++)
        power[k] = pv_norm(bins[k]);
    if (bench->thirds)
        pv_thirds_fft_power(bench->thirds, windowed, power);
}

static uint64_t place_of(const PvPeriodograms *self, const Batch *batch, size_t segment)
{
    return batch->phase + segment * self->hop;
}

static size_t start_of(const PvPeriodograms *self, const Batch *batch, size_t segment)
{
    return place_of(self, batch, segment) / PLACES_PER_SAMPLE;
}

static void transform_batch(PvPoolWork *work, PvPoolTask job)
{
    const PvPeriodograms *self = (const PvPeriodograms *)work;
    const Batch *batch = &self->batches[job.slot];
    const Bench *bench = &self->benches[job.thread];
    const size_t size = self->window.count;
    for (size_t i = 0; i < batch->segments; i++)
        periodogram(bench, size, (PvSamples){batch->samples + start_of(self, batch, i), size},
                    self->window.values, bench->powers + i * self->value_count);
}

static void deliver_batch(PvPoolWork *work, PvPoolTask job)
{
    const PvPeriodograms *self = (const PvPeriodograms *)work;
    for (size_t i = 0; i < self->batches[job.slot].segments; i++)
        self->sink->take(self->sink, self->benches[job.thread].powers + i * self->value_count);
}

static PvPeriodograms *make(PvSamples window, PvStride stride, unsigned threads, PvPowerSink *sink,
                            size_t values_per_bin)
{
    const size_t size = window.count;
    g_assert(stride.hop >= 1 && stride.hop <= (double)size && threads >= 1);
    const size_t segments = threads > 1 ? MAX(BATCH_POINTS / size, 1) : 1;
    const size_t affordable = CLAMP((size_t)MOST_POINTS_AT_ONCE / size, 1, MOST_THREADS);
    PvPeriodograms *self = g_new(PvPeriodograms, 1);
    *self = (PvPeriodograms){.work = {transform_batch, deliver_batch},
                             .sink = sink,
                             .window = window,
                             .hop = (uint64_t)llround(stride.hop * PLACES_PER_SAMPLE),
                             .first_phase = (uint64_t)(stride.phase * PLACES_PER_SAMPLE),
                             .value_count = values_per_bin * pv_fft_bin_count(size),
                             .batch_segments = segments,
                             .threads = (unsigned)MIN(threads, affordable)};
    for (unsigned i = 0; i < self->threads; i++)
        self->benches[i] =
            (Bench){.fft = pv_fft_new(size),
                    .thirds = values_per_bin == PV_THIRDS ? pv_thirds_fft_new(size) : NULL,
                    .powers = g_new(double, (segments * self->value_count))};

    const size_t capacity = size + (segments - 1) * (size_t)ceil(stride.hop);
    self->pool = pv_thread_pool_new(&self->work, self->threads);
    self->batches = g_new0(Batch, pv_thread_pool_slot_count(self->pool));
    for (size_t i = 0; i < pv_thread_pool_slot_count(self->pool); i++)
        self->batches[i].samples = g_new(double, capacity);
    self->batches[0].phase = self->first_phase;
    return self;
}

PvPeriodograms *pv_periodograms_new(PvSamples window, PvStride stride, unsigned threads,
                                    PvPowerSink *sink)
{
    return make(window, stride, threads, sink, 1);
}

PvPeriodograms *pv_periodograms_new_in_thirds(PvSamples window, PvStride stride, unsigned threads,
                                              PvPowerSink *sink)
{
    return make(window, stride, threads, sink, PV_THIRDS);
}

void pv_periodograms_free(PvPeriodograms *self)
{
    const size_t slot_count = pv_thread_pool_slot_count(self->pool);
    pv_thread_pool_free(self->pool);
    for (size_t i = 0; i < slot_count; i++)
        g_free(self->batches[i].samples);
    for (unsigned i = 0; i < self->threads; i++) {
        pv_fft_free(self->benches[i].fft);
        g_clear_pointer(&self->benches[i].thirds, pv_thirds_fft_free);
        g_free(self->benches[i].powers);
    }
    g_free(self->batches);
    g_free(self);
}

static Batch *open_batch(const PvPeriodograms *self)
{
    return &self->batches[pv_thread_pool_open_slot(self->pool)];
}

/* What the whole segments do not use up begins the next batch, which may be the same one. */
static void submit(PvPeriodograms *self)
{
    const Batch full = *open_batch(self);
    if (full.segments == 0)
        return;
    pv_thread_pool_submit(self->pool);

    const size_t used = start_of(self, &full, full.segments);
    Batch *next = open_batch(self);
    *next = (Batch){.samples = next->samples,
                    .filled = full.filled - used,
                    .phase = place_of(self, &full, full.segments) % PLACES_PER_SAMPLE};
    memmove(next->samples, full.samples + used, next->filled * sizeof(double));
}

size_t pv_periodograms_push(PvPeriodograms *self, PvSamples samples)
{
    size_t segments = 0;
    while (samples.count > 0) {
        Batch *batch = open_batch(self);
        const size_t end = start_of(self, batch, batch->segments) + self->window.count;
        const size_t taken = MIN(samples.count, end - batch->filled);
        memcpy(batch->samples + batch->filled, samples.values, taken * sizeof(double));
        batch->filled += taken;
        samples = (PvSamples){samples.values + taken, samples.count - taken};
        if (batch->filled < end)
            break;

        segments++;
        if (++batch->segments == self->batch_segments)
            submit(self);
    }
    return segments;
}

size_t pv_periodograms_settle(PvPeriodograms *self)
{
    submit(self);
    pv_thread_pool_settle(self->pool);
    return open_batch(self)->filled;
}

void pv_periodograms_pad(PvPeriodograms *self, const double *weights, double *power)
{
    const Batch *batch = open_batch(self);
    periodogram(&self->benches[0], self->window.count, (PvSamples){batch->samples, batch->filled},
                weights, power);
}

void pv_periodograms_restart(PvPeriodograms *self)
{
    pv_periodograms_settle(self);
    open_batch(self)->filled = 0;
    open_batch(self)->phase = self->first_phase;
}
