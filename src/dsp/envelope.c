#include "dsp/envelope.h"

#define LEAST_PART_SAMPLES 32

PvEnvelope *pv_envelope_new(void)
{
    PvEnvelope *envelope = g_new(PvEnvelope, 1);
    *envelope = (PvEnvelope){.part_samples = LEAST_PART_SAMPLES,
                             .parts = g_new(PvExtremes, PV_ENVELOPE_PARTS_MAX)};
    return envelope;
}

PvEnvelope *pv_envelope_copy(const PvEnvelope *envelope)
{
    PvEnvelope *copy = g_memdup2(envelope, sizeof *envelope);
    copy->parts = g_memdup2(envelope->parts, envelope->count * sizeof *envelope->parts);
    return copy;
}

void pv_envelope_free(PvEnvelope *envelope)
{
    g_free(envelope->parts);
    g_free(envelope);
}

static PvExtremes join(PvExtremes a, PvExtremes b)
{
    return (PvExtremes){.least = MIN(a.least, b.least), .most = MAX(a.most, b.most)};
}

static void merge_pairs(PvEnvelope *envelope)
{
    envelope->count /= 2;
    envelope->part_samples *= 2;
    for (size_t i = 0; i < envelope->count; i++)
        envelope->parts[i] = join(envelope->parts[2 * i], envelope->parts[2 * i + 1]);
}

void pv_envelope_add(PvEnvelope *envelope, PvSamples samples)
{
    for (size_t done = 0, count = 0; done < samples.count; done += count) {
        if (envelope->samples == envelope->part_samples * PV_ENVELOPE_PARTS_MAX)
            merge_pairs(envelope);
        const uint64_t filled = envelope->samples % envelope->part_samples;
        if (filled == 0)
            envelope->parts[envelope->count++] = (PvExtremes){.least = HUGE_VAL, .most = -HUGE_VAL};

        count = MIN(samples.count - done, envelope->part_samples - filled);
        PvExtremes part = envelope->parts[envelope->count - 1];
        for (size_t j = done; j < done + count; j++)
            part = join(part, (PvExtremes){samples.values[j], samples.values[j]});
        envelope->parts[envelope->count - 1] = part;
        envelope->samples += count;
    }
}

typedef struct {
    size_t first;
    size_t end;
} Parts;

static Parts touched(const PvEnvelope *envelope, double from, double to)
{
    const double first = floor(from / (double)envelope->part_samples);
    const double end = ceil(to / (double)envelope->part_samples);
    return (Parts){.first = (size_t)CLAMP(first, 0, (double)envelope->count),
                   .end = (size_t)CLAMP(end, 0, (double)envelope->count)};
}

PvExtremes pv_envelope_extremes(const PvEnvelope *envelope, double from, double to)
{
    const Parts parts = touched(envelope, from, to);
    PvExtremes all = parts.first < parts.end ? envelope->parts[parts.first] : (PvExtremes){0};
    for (size_t i = parts.first; i < parts.end; i++)
        all = join(all, envelope->parts[i]);
    return all;
}

static double swing(PvExtremes extremes)
{
    return extremes.most - extremes.least;
}

double pv_envelope_loudest(const PvEnvelope *envelope, double from, double to, double length)
{
    const Parts parts = touched(envelope, from, to);
    const size_t run = (size_t)ceil(length / (double)envelope->part_samples);
    size_t loudest = parts.first;
    double sum = 0;
    double greatest = 0;
    for (size_t i = parts.first; i < parts.end; i++) {
        const size_t start = MAX(i + 1, parts.first + run) - run;
        sum += swing(envelope->parts[i]);
        sum -= start > parts.first ? swing(envelope->parts[start - 1]) : 0;
        loudest = sum > greatest ? start : loudest;
        greatest = MAX(greatest, sum);
    }
    return ((double)loudest + (double)run / 2) * (double)envelope->part_samples;
}
