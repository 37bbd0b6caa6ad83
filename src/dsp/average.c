#include "dsp/average.h"

#include "base/vector.h"

#include <math.h>
#include <string.h>

/* Flushed to zero, before a decay reaches the denormal numbers and their hundredfold cost. */
#define NEGLIGIBLE_POWER 1e-250

struct PvAverage {
    PvAverageMode mode;
    size_t bin_count;
    size_t lag_count;
    uint64_t added;
    uint64_t run; /* segments since the last interruption */

    /* Every mode but "last K" is one recursion: sum ← decay · sum + power. */
    double decay;
    double *sum;
    double weight;
    double *products;

    /* "Last K" keeps its segments and adds them afresh. Subtracting the oldest from a running sum
     * would leave the rounding error of a loud passage in every quiet one after it. */
    size_t slot_count;
    double *slots;
    uint64_t *slot_runs; /* how many segments of its run came before each */
};

static double decay_per_segment(PvAveraging averaging, double hop_s)
{
    if (averaging.mode == PV_AVERAGE_EXPONENTIAL)
        return exp(-hop_s / averaging.time_constant_s);
    return averaging.mode == PV_AVERAGE_ALL ? 1 : 0;
}

PvAverage *pv_average_new(PvAveraging averaging, size_t bin_count, double hop_s, size_t lag_count)
{
    PvAverage *average = g_new0(PvAverage, 1);
    average->mode = averaging.mode;
    average->bin_count = bin_count;
    average->lag_count = lag_count;
    if (averaging.mode == PV_AVERAGE_LAST) {
        average->slot_count = averaging.segments;
        average->slots = g_new(double, (average->slot_count * bin_count));
        average->slot_runs = g_new0(uint64_t, average->slot_count);
    } else {
        average->decay = decay_per_segment(averaging, hop_s);
        average->sum = g_new0(double, bin_count);
        average->products = g_new0(double, lag_count);
    }
    return average;
}

void pv_average_free(PvAverage *average)
{
    g_free(average->sum);
    g_free(average->products);
    g_free(average->slots);
    g_free(average->slot_runs);
    g_free(average);
}

PV_VECTORISED static void accumulate(double *restrict sum, double decay,
                                     const double *restrict power, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        const double next = decay * sum[k] + power[k];
        sum[k] = fabs(next) < NEGLIGIBLE_POWER ? 0 : next;
    }
}

static void add_recursively(PvAverage *average, const double *power)
{
    const double decay = average->decay;
    accumulate(average->sum, decay, power, average->bin_count);
    average->weight = decay * average->weight + 1;

    /* The new segment has weight 1, and the one m hops before it decay^m. */
    double partner = 1;
    for (size_t m = 0; m < average->lag_count; m++) {
        average->products[m] *= decay * decay;
        if (m <= average->run)
            average->products[m] += partner;
        partner *= decay;
    }
}

void pv_average_add(PvAverage *average, const double *power)
{
    if (average->mode == PV_AVERAGE_LAST) {
        const size_t slot = average->added % average->slot_count;
        memcpy(average->slots + slot * average->bin_count, power,
               average->bin_count * sizeof *power);
        average->slot_runs[slot] = average->run;
    } else {
        add_recursively(average, power);
    }
    average->added++;
    average->run++;
}

void pv_average_restart(PvAverage *average)
{
    average->added = 0;
    average->run = 0;
    average->weight = 0;
    if (average->mode != PV_AVERAGE_LAST) {
        memset(average->sum, 0, average->bin_count * sizeof *average->sum);
        memset(average->products, 0, average->lag_count * sizeof *average->products);
    }
}

void pv_average_interrupt(PvAverage *average)
{
    average->run = 0;
}

uint64_t pv_average_count(const PvAverage *average)
{
    if (average->mode == PV_AVERAGE_LAST)
        return MIN(average->added, average->slot_count);
    return average->mode == PV_AVERAGE_NONE ? MIN(average->added, 1) : average->added;
}

static double total_weight(const PvAverage *average)
{
    return average->mode == PV_AVERAGE_LAST ? (double)pv_average_count(average) : average->weight;
}

void pv_average_mean(const PvAverage *average, double *power)
{
    const size_t bins = average->bin_count;
    if (average->mode == PV_AVERAGE_LAST) {
        memset(power, 0, bins * sizeof *power);
        for (size_t slot = 0; slot < pv_average_count(average); slot++)
            accumulate(power, 1, average->slots + slot * bins, bins);
    } else {
        memcpy(power, average->sum, bins * sizeof *power);
    }

    const double scale = 1 / total_weight(average);
    for (size_t k = 0; k < bins; k++)
        power[k] *= scale;
}

static void count_kept_pairs(const PvAverage *average, double *pairs)
{
    const uint64_t kept = pv_average_count(average);
    memset(pairs, 0, average->lag_count * sizeof *pairs);
    for (uint64_t older = 0; older < kept; older++) {
        const size_t slot = (average->added - kept + older) % average->slot_count;
        const uint64_t partners = MIN(older, average->slot_runs[slot]);
        for (size_t m = 0; m < average->lag_count && m <= partners; m++)
            pairs[m]++;
    }
}

void pv_average_weight_products(const PvAverage *average, double *products)
{
    if (average->mode == PV_AVERAGE_LAST)
        count_kept_pairs(average, products);
    else
        memcpy(products, average->products, average->lag_count * sizeof *products);

    const double weight = total_weight(average);
    for (size_t m = 0; m < average->lag_count; m++)
        products[m] /= weight * weight;
}
