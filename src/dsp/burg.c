#include "dsp/burg.h"

#include "dsp/fft.h"

#include <stdbool.h>
#include <string.h>

/* A prediction error this far under the signal's power is rounding, and more poles would fit that.
 */
#define EXACT 1e-24

/* The automatic order minimises N ln σ² + 3M. Akaike's factor of 2 often overfits a short record,
 * and the ln N of the shortest description merges close tones (Broersen, 2000). */
#define ORDER_PENALTY 3.0

struct PvBurg {
    size_t size;
    PvFft *fft;
    double *forward; /* the prediction errors */
    double *backward;
    double reflections[PV_ORDER_MAX];
    size_t count; /* of the record */
    size_t order;
    double power;    /* the record's mean square */
    double variance; /* σ² */
};

PvBurg *pv_burg_new(size_t longest, size_t size)
{
    PvBurg *burg = g_new0(PvBurg, 1);
    burg->size = size;
    burg->fft = pv_fft_new(size);
    burg->forward = g_new(double, longest);
    burg->backward = g_new(double, longest);
    return burg;
}

void pv_burg_free(PvBurg *burg)
{
    pv_fft_free(burg->fft);
    g_free(burg->forward);
    g_free(burg->backward);
    g_free(burg);
}

/* Raises the order by one, and returns the reflection coefficient that minimises both errors. */
static double reflect(double *restrict forward, double *restrict backward, size_t count)
{
    double cross = 0;
    double energy = 0;
#pragma omp simd reduction(+ : cross, energy)
    for (size_t j = 0; j < count; j++) {
        cross += forward[j] * backward[j];
        energy += forward[j] * forward[j] + backward[j] * backward[j];
    }

    const double reflection = energy > 0 ? CLAMP(2 * cross / energy, -1, 1) : 0;
    for (size_t j = 0; j < count; j++) {
        const double ahead = forward[j];
        forward[j] -= reflection * backward[j];
        backward[j] -= reflection * ahead;
    }
    return reflection;
}

size_t pv_burg_fit(PvBurg *burg, PvSamples record, size_t order)
{
    const size_t count = record.count;
    const bool automatic = order == PV_ORDER_AUTOMATIC;
    const size_t most = automatic ? MIN(count / 3, PV_AUTOMATIC_ORDER_MAX) : MIN(order, count - 1);
    memcpy(burg->forward, record.values, count * sizeof(double));
    memcpy(burg->backward, record.values, count * sizeof(double));

    const double power = pv_samples_energy(record) / (double)count;
    double variance = power;
    double best_score = (double)count * log(power);
    burg->count = count;
    burg->order = 0;
    burg->power = burg->variance = power;

    for (size_t m = 1; m <= most && variance > EXACT * power; m++) {
        const double reflection = reflect(burg->forward + m, burg->backward, count - m);
        burg->reflections[m - 1] = reflection;
        variance = fmax(variance * (1 - reflection * reflection), EXACT * power);

        const double score = (double)count * log(variance) + ORDER_PENALTY * (double)m;
        if (!automatic || score < best_score) {
            best_score = score;
            burg->order = m;
            burg->variance = variance;
        }
    }
    return burg->order;
}

/* Through the lattice, which is stable however close the poles. The fit has left the last backward
 * error of order m at m places from the end. */
void pv_burg_predict(PvBurg *burg, double *future, size_t count)
{
    double *last = burg->backward + burg->count - 1;
    for (size_t j = 0; j < count; j++) {
        double error = PV_NEGLIGIBLE;
        for (size_t m = burg->order; m > 0; m--) {
            const double before = *(last - (m - 1));
            error += burg->reflections[m - 1] * before;
            *(last - m) = before - burg->reflections[m - 1] * error;
        }
        future[j] = *last = error;
    }
}

/* One step of Levinson's recursion, toward the filter 1, −a_1, …, −a_m. */
static void raise_order(double *filter, size_t m, double reflection)
{
    for (size_t i = 0; 2 * i <= m; i++) {
        const double low = filter[i];
        const double high = filter[m - i];
        filter[i] = low - reflection * high;
        filter[m - i] = high - reflection * low;
    }
}

void pv_burg_add_spectrum(PvBurg *burg, double weight, double *sum)
{
    double filter[PV_ORDER_MAX + 1] = {1};
    for (size_t m = 1; m <= burg->order; m++)
        raise_order(filter, m, burg->reflections[m - 1]);

    /* Folded, in case the order is above the size. */
    double *samples = pv_fft_samples(burg->fft);
    memset(samples, 0, burg->size * sizeof *samples);
    for (size_t m = 0; m <= burg->order; m++)
        samples[m % burg->size] += filter[m];
    pv_fft_forward(burg->fft);

    /* A pole can lie on a bin, as for a constant input. */
    for (size_t k = 0; k < pv_fft_bin_count(burg->size); k++)
        sum[k] += weight * burg->variance /
                  fmax(pv_norm(pv_fft_bins(burg->fft)[k]), EXACT / (double)burg->size);
}

void pv_burg_add_autocorrelation(PvBurg *burg, double weight, double *lags)
{
    /* The Yule–Walker equation of order m gives lag m, and the last one gives all the rest. */
    double filter[PV_ORDER_MAX + 1] = {1};
    double *r = pv_fft_samples(burg->fft);
    r[0] = burg->power;
    lags[0] += weight * r[0];
    for (size_t lag = 1; lag < burg->size; lag++) {
        if (lag <= burg->order)
            raise_order(filter, lag, burg->reflections[lag - 1]);
        double sum = 0;
        for (size_t m = 1; m <= MIN(lag, burg->order); m++)
            sum -= filter[m] * r[lag - m];
        r[lag] = fabs(sum) > EXACT * r[0] ? CLAMP(sum, -r[0], r[0]) : 0;
        lags[lag] += weight * r[lag];
    }
}

void pv_burg_expected_periodogram(PvBurg *burg, const double *lags, double *power)
{
    /* Each lag is weighted by the window's own autocorrelation, and counts for its negative too. */
    const double size = (double)burg->size;
    double *samples = pv_fft_samples(burg->fft);
    for (size_t lag = 0; lag < burg->size; lag++) {
        const double u = (double)lag / size;
        const double overlap =
            (1 - u) * (2 + cos(2 * G_PI * u)) / 3 + sin(2 * G_PI * u) / (2 * G_PI);
        samples[lag] = (lag == 0 ? 1 : 2) * lags[lag] * overlap * 3 * size / 8;
    }
    pv_fft_forward(burg->fft);

    /* Under this lies only the rounding of the sum, whose ripples would pass for peaks. */
    const double least = 1e-12 * lags[0] * size * size;
    for (size_t k = 0; k < pv_fft_bin_count(burg->size); k++)
        power[k] = fmax(creal(pv_fft_bins(burg->fft)[k]), least);
}
