#include "acoustics/bands.h"

#include "acoustics/level.h"
#include "dsp/biquad.h"
#include "dsp/decimator.h"
#include "dsp/lead-in.h"

#define OCTAVE_DECADES 0.3

/* Four pairs of poles hold class 1, but not in the top band, which the bilinear transform bends. */
#define ORDER 5

/* A band runs at the lowest rate of which its upper edge is at most this share. Halving stops
 * where its delay would pass 30 ms. */
#define HIGHEST_EDGE 0.2
#define LEAST_RATE_HZ 1300
#define MOST_HALVINGS 10

/* A filter's output rises this late, in reciprocals of its width. Where that is longer than a
 * lead-in is loud, the rest of the wait is not counted: it would pass for silence. */
#define DELAY 1.15
#define LOUD_LEAD_IN_S (0.75 * PV_LEAD_IN_S)

/* Octaves and thirds have the preferred numbers, and other bands three digits. */
static double nominal_of(double centre_hz, unsigned fraction)
{
    static const double preferred[] = {100, 125, 160, 200, 250, 315, 400, 500, 630, 800};
    const int tenths = (int)lround(10 * log10(centre_hz));
    if (fraction == 1 || fraction == 3)
        return preferred[tenths % 10] * pow(10, floor(tenths / 10.0)) / 100;
    const double unit = pow(10, floor(log10(centre_hz)));
    return round(100 * centre_hz / unit) * unit / 100;
}

GArray *pv_bands_between(unsigned fraction, double low_hz, double high_hz, double sample_rate_hz)
{
    GArray *bands = g_array_new(FALSE, FALSE, sizeof(PvBand));
    const double half = pow(10, OCTAVE_DECADES / (2 * fraction));
    /* With an even fraction, 1 kHz is an edge and not a centre. */
    for (int x = -10 * (int)fraction;; x++) {
        const double hz =
            1000 * pow(10, OCTAVE_DECADES * (x + (fraction % 2 ? 0 : 0.5)) / fraction);
        const PvBand band = {nominal_of(hz, fraction), hz, hz / half, hz * half};
        if (hz > 1.02 * high_hz || band.high_hz >= sample_rate_hz / 2)
            return bands;
        if (hz > low_hz / 1.02)
            g_array_append_val(bands, band);
    }
}

typedef struct {
    unsigned halvings;
    uint64_t wait; /* in samples at its own rate */
    PvCascade filter;
    PvDetector detector;
    PvTally tally;
} Channel;

struct PvBank {
    size_t count;
    Channel *channels;
    unsigned halvings;
    PvDecimator decimators[MOST_HALVINGS];
    uint64_t positions[MOST_HALVINGS + 1]; /* at each rate */
    uint64_t counted_from;                 /* at the full rate */
    double *halved;
    double *filtered;
};

PvBank *pv_bank_new(const GArray *bands, double sample_rate_hz, size_t most_written)
{
    PvBank *bank = g_new(PvBank, 1);
    *bank = (PvBank){.count = bands->len,
                     .channels = g_new0(Channel, bands->len),
                     .halved = g_new(double, most_written),
                     .filtered = g_new(double, most_written)};
    for (size_t i = 0; i < bank->count; i++) {
        const PvBand band = g_array_index(bands, PvBand, i);
        Channel *channel = &bank->channels[i];
        double rate_hz = sample_rate_hz;
        for (; rate_hz / 2 >= fmax(band.high_hz / HIGHEST_EDGE, LEAST_RATE_HZ); channel->halvings++)
            rate_hz /= 2;
        channel->filter = pv_band_pass(ORDER, band.low_hz / rate_hz, band.high_hz / rate_hz);
        channel->wait =
            (uint64_t)(rate_hz * fmax(DELAY / (band.high_hz - band.low_hz) - LOUD_LEAD_IN_S, 0));
        channel->detector = pv_detector_make(rate_hz);
        bank->halvings = MAX(bank->halvings, channel->halvings);
    }
    for (unsigned i = 0; i < bank->halvings; i++)
        bank->decimators[i] = pv_decimator_make(most_written);
    return bank;
}

void pv_bank_free(PvBank *bank)
{
    for (unsigned i = 0; i < bank->halvings; i++)
        pv_decimator_clear(&bank->decimators[i]);
    g_free(bank->channels);
    g_free(bank->halved);
    g_free(bank->filtered);
    g_free(bank);
}

void pv_bank_push(PvBank *bank, PvSamples samples, bool counted)
{
    if (!counted)
        bank->counted_from = bank->positions[0] + samples.count;
    for (unsigned halvings = 0; halvings <= bank->halvings; halvings++) {
        if (halvings > 0)
            samples = pv_decimator_process(&bank->decimators[halvings - 1], samples, bank->halved);
        const uint64_t position = bank->positions[halvings];
        const uint64_t first = (bank->counted_from + (1U << halvings) - 1) >> halvings;
        bank->positions[halvings] += samples.count;

        for (Channel *channel = bank->channels; channel < bank->channels + bank->count; channel++) {
            if (channel->halvings != halvings)
                continue;
            pv_cascade_process(&channel->filter, samples.values, bank->filtered, samples.count);
            const uint64_t from = MAX(first + channel->wait, position);
            const size_t skipped = MIN(from - position, samples.count);
            const PvSamples heard = {bank->filtered + skipped, samples.count - skipped};
            channel->tally = pv_detector_process(&channel->detector, heard, channel->tally);
        }
    }
}

PvBandLevel pv_bank_level(const PvBank *bank, size_t band)
{
    const Channel *channel = &bank->channels[band];
    return (PvBandLevel){pv_tally_leq_dbfs(channel->tally), pv_level_dbfs(channel->detector.fast),
                         pv_level_dbfs(channel->tally.fast_max)};
}
