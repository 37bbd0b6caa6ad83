#include "audio/generator.h"

#include "audio/noise.h"
#include "base/error.h"
#include "base/number.h"
#include "dsp/fft.h"

#include <glib/gi18n.h>
#include <stdint.h>

#define HIGHEST_SHARE 0.49 /* of the sample rate, for a harmonic */
#define MOST_HARMONICS 32768
#define POINTS_PER_CYCLE 64 /* of the highest harmonic: interpolation then errs by 2·10⁻⁶ of it */
#define SWEEP_PAUSE_S 1.0
#define PINK_PERIOD_S 10.0 /* at least */
#define MOST_PINK_SAMPLES ((size_t)1 << 21)
#define PINK_LOWEST_HZ 10.0
#define SEED 1

const char *const pv_signal_names[] = {"sine",        "two-tones",  "square", "sawtooth",
                                       "white-noise", "pink-noise", "sweep",  NULL};
const char *const pv_outputs_names[] = {"both", "left", "right", NULL};

struct PvGenerator {
    PvSignal signal;
    double rate_hz;
    double amplitude; /* of a sine at that level */
    uint64_t position;
    uint64_t end;
    bool released;
    PvNoise *noise;
    double *table; /* one period, or the samples to play */
    size_t table_size;
    bool recorded;
};

bool pv_signal_check(const PvSignal *signal, double sample_rate_hz, GError **error)
{
    /* By the crest factors. For noise that is 5.6, which it passes once in 20 minutes. */
    static const double loudest_dbfs[] = {[PV_SIGNAL_TWO_TONES] = -3.1,
                                          [PV_SIGNAL_SAWTOOTH] = -3.3,
                                          [PV_SIGNAL_WHITE_NOISE] = -12,
                                          [PV_SIGNAL_PINK_NOISE] = -12,
                                          [PV_SIGNAL_SWEEP] = 0};
    const PvSweep sweep = pv_sweep_confine(signal->sweep, sample_rate_hz);
    const double highest_hz =
        fmax(signal->frequency_hz, signal->kind == PV_SIGNAL_TWO_TONES ? signal->second_hz : 0);
    if (signal->level_dbfs > loudest_dbfs[signal->kind])
        return pv_fail(error, PV_ERROR_USAGE, _("This signal would clip above %s dBFS"),
                       pv_number_rounded(loudest_dbfs[signal->kind], 3).text);
    if (signal->kind <= PV_SIGNAL_SAWTOOTH && highest_hz >= sample_rate_hz / 2)
        return pv_fail(error, PV_ERROR_USAGE, _("%g Hz is too high for a sample rate of %g Hz"),
                       highest_hz, sample_rate_hz);
    if (signal->kind == PV_SIGNAL_TWO_TONES && signal->frequency_hz == signal->second_hz)
        return pv_fail(error, PV_ERROR_USAGE, _("The two tones need different frequencies"));
    if (signal->kind == PV_SIGNAL_SWEEP && sweep.high_hz < 2 * sweep.low_hz)
        return pv_fail(error, PV_ERROR_USAGE,
                       _("A sweep must span an octave or more, and this one goes from %g to %g Hz"),
                       sweep.low_hz, sweep.high_hz);
    return true;
}

/* The harmonics of the Fourier series that fit under Nyquist, at the power of a unit sine. */
static void make_period(PvGenerator *self)
{
    const size_t highest =
        (size_t)CLAMP(HIGHEST_SHARE * self->rate_hz / self->signal.frequency_hz, 1, MOST_HARMONICS);
    const size_t size = self->table_size = pv_fft_round_up(POINTS_PER_CYCLE * MAX(highest, 64));
    g_autoptr(PvFft) fft = pv_fft_new_invertible(size);
    double power = 0;
    for (size_t n = 1; n <= highest; n += self->signal.kind == PV_SIGNAL_SQUARE ? 2 : 1) {
        pv_fft_bins(fft)[n] = (n % 2 ? -0.5 : 0.5) / (double)n * (double complex)I;
        power += 1 / pow((double)n, 2);
    }
    pv_fft_inverse(fft);
    self->table = g_memdup2(pv_fft_samples(fft), size * sizeof(double));
    self->amplitude /= sqrt(power);
}

/* Random phases under an exact 1/f, which no short filter gives up to Nyquist. It repeats. */
static void make_pink_noise(PvGenerator *self)
{
    const size_t size = self->table_size =
        MIN(pv_fft_round_up((size_t)(PINK_PERIOD_S * self->rate_hz)), MOST_PINK_SAMPLES);
    const size_t first = (size_t)ceil(PINK_LOWEST_HZ * (double)size / self->rate_hz);
    g_autoptr(PvFft) fft = pv_fft_new_invertible(size);
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    double power = 0;
    for (size_t k = first; k < size / 2; k++) {
        pv_fft_bins(fft)[k] = 0.5 / sqrt((double)k) * pv_phasor(2 * G_PI * g_rand_double(random));
        power += 1 / (double)k;
    }
    pv_fft_inverse(fft);
    self->table = g_memdup2(pv_fft_samples(fft), size * sizeof(double));
    self->amplitude /= sqrt(power);
}

PvGenerator *pv_generator_new(const PvSignal *signal, double sample_rate_hz, GError **error)
{
    if (!pv_signal_check(signal, sample_rate_hz, error))
        return NULL;
    PvGenerator *self = g_new(PvGenerator, 1);
    *self = (PvGenerator){.signal = *signal,
                          .rate_hz = sample_rate_hz,
                          .amplitude = pow(10, signal->level_dbfs / 20),
                          .end = signal->duration_s > 0
                                     ? (uint64_t)fmax(round(signal->duration_s * sample_rate_hz), 1)
                                     : UINT64_MAX,
                          .noise = pv_noise_new(SEED, sample_rate_hz)};
    self->signal.sweep = pv_sweep_confine(signal->sweep, sample_rate_hz);
    return self;
}

PvGenerator *pv_generator_from_samples(PvSamples samples, double sample_rate_hz)
{
    PvGenerator *self = g_new(PvGenerator, 1);
    *self = (PvGenerator){.rate_hz = sample_rate_hz,
                          .amplitude = 1,
                          .end = samples.count,
                          .recorded = true,
                          .table_size = samples.count,
                          .table = g_memdup2(samples.values, samples.count * sizeof(double))};
    return self;
}

void pv_generator_free(PvGenerator *generator)
{
    g_clear_pointer(&generator->noise, pv_noise_free);
    g_free(generator->table);
    g_free(generator);
}

PvOutputs pv_generator_outputs(const PvGenerator *generator)
{
    return generator->signal.outputs;
}

/* From 0 to 1. The product's rounding error is added back, or it would grow into phase noise. */
static double phase_of(const PvGenerator *self, double frequency_hz)
{
    const double step = frequency_hz / self->rate_hz;
    const double cycles = step * (double)self->position;
    const double phase = cycles - floor(cycles) + fma(step, (double)self->position, -cycles);
    return phase - floor(phase);
}

/* Lagrange's cubic. */
static double period_at(const PvGenerator *self, double phase)
{
    const double place = phase * (double)self->table_size;
    const double t = place - floor(place);
    const double weights[] = {-t * (t - 1) * (t - 2) / 6, (t + 1) * (t - 1) * (t - 2) / 2,
                              -(t + 1) * t * (t - 2) / 2, (t + 1) * t * (t - 1) / 6};
    double sum = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(weights); i++)
        sum += weights[i] * self->table[((size_t)place + i - 1) & (self->table_size - 1)];
    return sum;
}

static double next_sample(PvGenerator *self)
{
    const PvSignal *signal = &self->signal;
    const double phase = phase_of(self, signal->frequency_hz);
    if (self->table && (self->recorded || signal->kind == PV_SIGNAL_PINK_NOISE))
        return self->table[self->position % self->table_size];
    if (self->table)
        return period_at(self, phase);
    switch (signal->kind) {
    case PV_SIGNAL_TWO_TONES:
        return (sin(2 * G_PI * phase) + sin(2 * G_PI * phase_of(self, signal->second_hz))) /
               G_SQRT2;
    case PV_SIGNAL_WHITE_NOISE:
        return pv_noise_white(self->noise) / G_SQRT2;
    case PV_SIGNAL_SWEEP:
        return pv_sweep_at(
            signal->sweep, self->rate_hz,
            fmod((double)self->position / self->rate_hz, signal->sweep.duration_s + SWEEP_PAUSE_S));
    default:
        return sin(2 * G_PI * phase);
    }
}

static double fade(const PvGenerator *self)
{
    /* A whole sweep has fades of its own, and must be just the one that is deconvolved. */
    const bool sweep = self->signal.kind == PV_SIGNAL_SWEEP;
    if (sweep && !self->released && self->signal.duration_s == self->signal.sweep.duration_s)
        return 1;
    const double frames = PV_GENERATOR_FADE_S * self->rate_hz;
    const double in = sweep ? 1 : (double)self->position / frames;
    const double share = fmin(in, (double)(self->end - 1 - self->position) / frames);
    return share < 1 ? pow(sin(G_PI / 2 * share), 2) : 1;
}

size_t pv_generator_render(PvGenerator *generator, double *samples, size_t count)
{
    const PvSignalKind kind = generator->signal.kind;
    if (!generator->table && (kind == PV_SIGNAL_SQUARE || kind == PV_SIGNAL_SAWTOOTH))
        make_period(generator);
    if (!generator->table && kind == PV_SIGNAL_PINK_NOISE)
        make_pink_noise(generator);
    count = MIN(count, generator->end - generator->position);
    for (size_t j = 0; j < count; j++, generator->position++) {
        const double sample = next_sample(generator);
        samples[j] = fmax(-1, fmin(1, generator->amplitude * fade(generator) * sample));
    }
    return count;
}

void pv_generator_release(PvGenerator *generator)
{
    generator->released = true;
    generator->end =
        MIN(generator->end,
            generator->position + (uint64_t)(PV_GENERATOR_FADE_S * generator->rate_hz) + 1);
}
