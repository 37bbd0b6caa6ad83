#include "dsp/hum-model.h"

#include "dsp/fft.h"
#include "dsp/mains.h"
#include "dsp/ramp.h"

/* Standard deviations: of the search's frequency, and of the change in one hop. */
#define FIRST_TURN_ERROR 0.03
#define TURN_DRIFT 0.008
#define AMPLITUDE_DRIFT 0.01

/* Errors that keep one direction mean that the hum itself has changed. */
#define BIAS_MEMORY 0.9
#define BIAS_DOUBTFUL 0.6
#define BIAS_SURE 1.0
#define CHANGED_DRIFT 0.3

#define DISTURBANCE_MEMORY 0.5
#define LEAST_DISTURBANCE 1e-40
/* An amplitude is doubted by this many times its variance. */
#define DOUBT 3.0
/* A harmonic this many times stronger than all of the first few is some other tone. */
#define STRAY_POWER 10.0
/* Hum that has stopped must not be subtracted while the amplitudes sink. */
#define MISSING_POWER 0.15

enum {
    LOBE_BINS = 4,
    LOW_HARMONICS = 5,
};

/* What one frame shows of a harmonic. */
typedef struct {
    double complex value; /* a_h·e^(ihφ) */
    double misfit;        /* the power in its lobe that no tone there explains */
} Reading;

double pv_hann_lobe(double bins)
{
    const double x = fabs(bins);
    if (x < 1e-6 || fabs(x - 1) < 1e-6)
        return x < 0.5 ? 1 : 0.5;
    return sin(G_PI * x) / (G_PI * x * (1 - x * x));
}

PvHumModel pv_hum_model_make(size_t size, double turn)
{
    return (PvHumModel){.size = size,
                        .count = (size_t)fmin(0.45 * (double)size * G_PI / turn, PV_HUM_HARMONICS),
                        .turn = turn,
                        .turn_variance = FIRST_TURN_ERROR * FIRST_TURN_ERROR};
}

static Reading read_harmonic(const PvHumModel *model, const double complex *bins, size_t index)
{
    const double place = pv_hum_model_place(model, index);
    const size_t first = (size_t)place - 1;
    double complex sum = 0;
    double weight = 0;
    double power = 0;
    for (size_t k = first; k < first + LOBE_BINS; k++) {
        const double complex bin = pv_centred_bin(bins, k) * (4 / (double)model->size);
        const double lobe = pv_hann_lobe((double)k - place);
        sum += lobe * bin;
        weight += lobe * lobe;
        power += pv_norm(bin);
    }
    return (Reading){.value = sum / weight, .misfit = fmax(power - pv_norm(sum) / weight, 0)};
}

/* The reading less the model, in the terms of a_h. */
static double complex error_of(const PvHumModel *model, size_t index, Reading reading)
{
    return reading.value * pv_phasor(-(double)(index + 1) * model->phase) -
           model->harmonics[index].amplitude;
}

static double disturbance_of(const PvHumHarmonic *harmonic, Reading reading, double complex error)
{
    const double present = (reading.misfit + pv_norm(error)) / 2 + LEAST_DISTURBANCE;
    return fmax(present, present + DISTURBANCE_MEMORY * (harmonic->disturbance - present));
}

static double certainty(const PvHumHarmonic *harmonic)
{
    const double power = pv_norm(harmonic->amplitude);
    return power > DOUBT * harmonic->variance ? 1 - DOUBT * harmonic->variance / power : 0;
}

static void advance(PvHumModel *model, double hops)
{
    const double drift = TURN_DRIFT * TURN_DRIFT * fabs(hops);
    model->phase = fmod(model->phase + hops * model->turn, 2 * G_PI);
    model->phase_variance +=
        hops * (2 * model->covariance + hops * (model->turn_variance + drift / 3));
    model->covariance += hops * (model->turn_variance + drift / 2);
    model->turn_variance += drift;
}

static void correct_phase(PvHumModel *model, size_t index, Reading reading)
{
    const PvHumHarmonic *harmonic = &model->harmonics[index];
    const double power = certainty(harmonic) * pv_norm(harmonic->amplitude);
    if (power == 0)
        return;

    const double number = (double)(index + 1);
    const double complex error = error_of(model, index, reading);
    const double lead = cimag(error / harmonic->amplitude) / number;
    const double variance =
        model->phase_variance +
        (disturbance_of(harmonic, reading, error) + harmonic->variance) / (number * number * power);
    model->phase += model->phase_variance / variance * lead;
    model->turn += model->covariance / variance * lead;
    model->turn_variance -= model->covariance * model->covariance / variance;
    model->covariance *= 1 - model->phase_variance / variance;
    model->phase_variance *= 1 - model->phase_variance / variance;
}

static void correct_amplitude(PvHumModel *model, size_t index, Reading reading)
{
    PvHumHarmonic *harmonic = &model->harmonics[index];
    const double complex error = error_of(model, index, reading);
    const bool first = harmonic->disturbance == 0;
    harmonic->disturbance = disturbance_of(harmonic, reading, error);
    harmonic->bias += (1 - BIAS_MEMORY) * (error / sqrt(harmonic->disturbance) - harmonic->bias);

    const double drift = AMPLITUDE_DRIFT + CHANGED_DRIFT * pv_ramp(sqrt(pv_norm(harmonic->bias)),
                                                                   BIAS_DOUBTFUL, BIAS_SURE);
    const double variance =
        harmonic->variance + drift * drift * (pv_norm(harmonic->amplitude) + harmonic->variance);
    const double gain = first ? 1 : variance / (variance + harmonic->disturbance);
    harmonic->amplitude += gain * error;
    harmonic->variance = gain * harmonic->disturbance;
}

/* The low harmonics come first, since a high one cannot tell its cycles apart. */
void pv_hum_model_update(PvHumModel *model, const double complex *bins, double hops)
{
    Reading readings[PV_HUM_HARMONICS];
    const size_t count = model->count;
    advance(model, hops);
    double surplus = 0;
    for (size_t i = 0; i < count; i++) {
        readings[i] = read_harmonic(model, bins, i);
        surplus +=
            pv_norm(readings[i].value) - MISSING_POWER * pv_norm(model->harmonics[i].amplitude);
    }
    model->missing = surplus < 0;
    for (size_t i = 0; i < count; i++)
        correct_phase(model, i, readings[i]);
    for (size_t i = 0; i < count; i++)
        correct_amplitude(model, i, readings[i]);
}

double complex pv_hum_model_amplitude(const PvHumModel *model, size_t index)
{
    double low_power = 0;
    for (size_t i = 0; i < LOW_HARMONICS; i++)
        low_power = MAX(low_power, pv_norm(model->harmonics[i].amplitude));
    const PvHumHarmonic *harmonic = &model->harmonics[index];
    return pv_norm(harmonic->amplitude) > STRAY_POWER * low_power
               ? 0
               : certainty(harmonic) * harmonic->amplitude;
}
