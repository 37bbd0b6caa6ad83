#include "acoustics/sounding-note.h"

#include "acoustics/pitch.h"
#include "acoustics/tone-fit.h"

#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

#define HIGHEST_HZ 20000.0
#define MOST_PEAKS 40
#define LEAST_SHARE 1e-6 /* of the strongest peak's power */
#define FLOOR_POINTS 12  /* on each side of a peak */
#define FLOOR_REACH 0.2  /* of its frequency at least, to get clear of a vibrato */
/* Crowded harmonics hide the floor from each other, most of all in the lowest bins, so each peak is
 * credited with some prominence. In return, one strong peak must be tonal by itself. All three are
 * ratios of amplitude. */
#define CREDITED_PROMINENCE 5.0
#define TONAL_PROMINENCE 8.0
#define STRONG_SHARE 0.1
#define VIBRATO_CENTS 130.0
#define AGREEING_CENTS 25.0
#define LEAST_CONFIDENCE 0.5
#define SURE_CONFIDENCE 0.85
/* Any two tones are harmonics of something, and a hump this near to DC may be anything. */
#define CONVINCING_PARTIALS 3
#define LEAST_LOBES 3.0

/* By falling power. */
typedef struct {
    size_t count;
    struct {
        size_t bin;
        PvSinusoid sinusoid;
    } items[MOST_PEAKS];
} Peaks;

static double amplitude_of(const PvSpectrum *spectrum, double power)
{
    return sqrt(power * pv_spectrum_scale(spectrum, PV_UNIT_LEVEL, 1));
}

/* The lower third of the bins on one side, as a power. `side` is 1 or −1. */
static double floor_beside(const PvSpectrum *spectrum, size_t bin, long side)
{
    const double stride = fmax((double)spectrum->size / (double)spectrum->length,
                               FLOOR_REACH * (double)bin / FLOOR_POINTS);
    double powers[FLOOR_POINTS];
    size_t count = 0;
    for (int i = 0; i < FLOOR_POINTS; i++) {
        const long k = (long)bin + side * lround((i + 2) * stride);
        if (k >= 0 && k < (long)spectrum->bin_count)
            powers[count++] = spectrum->power[k];
    }
    return count > 0 ? gsl_stats_select(powers, 1, count, count / 3) : 0;
}

/* A parabola places a peak well enough to tell which harmonic it is. */
static PvSinusoid sinusoid_at(const PvSpectrum *spectrum, size_t bin)
{
    const double below = amplitude_of(spectrum, spectrum->power[bin - 1]);
    const double top = amplitude_of(spectrum, spectrum->power[bin]);
    const double above = amplitude_of(spectrum, spectrum->power[bin + 1]);
    const double bend = 2 * top - below - above;
    const double offset = bend > 0 ? CLAMP((above - below) / (2 * bend), -0.5, 0.5) : 0;
    return (PvSinusoid){.frequency_hz = ((double)bin + offset) * pv_spectrum_bin_width_hz(spectrum),
                        .amplitude = top,
                        .floor = amplitude_of(spectrum, fmax(floor_beside(spectrum, bin, -1),
                                                             floor_beside(spectrum, bin, 1)))};
}

static Peaks gather(const PvSpectrum *spectrum, const GArray *peak_bins)
{
    Peaks peaks = {0};
    bool tonal = false;
    double least = 0;
    for (guint i = 0; i < MIN(peak_bins->len, MOST_PEAKS); i++) {
        const size_t bin = g_array_index(peak_bins, size_t, i);
        const double hz = pv_spectrum_frequency_hz(spectrum, bin);
        if (spectrum->power[bin] < least || hz < PV_PITCH_LOWEST_HZ / 2 || hz > HIGHEST_HZ ||
            bin + 1 == spectrum->bin_count)
            continue;
        least = fmax(least, LEAST_SHARE * spectrum->power[bin]);
        PvSinusoid sinusoid = sinusoid_at(spectrum, bin);
        tonal |= sinusoid.amplitude > TONAL_PROMINENCE * sinusoid.floor &&
                 sinusoid.amplitude > STRONG_SHARE * peaks.items[0].sinusoid.amplitude;
        const double credit = bin < FLOOR_POINTS ? TONAL_PROMINENCE : CREDITED_PROMINENCE;
        sinusoid.floor = fmin(sinusoid.floor, sinusoid.amplitude / credit);
        peaks.items[peaks.count].bin = bin;
        peaks.items[peaks.count++].sinusoid = sinusoid;
    }
    return tonal ? peaks : (Peaks){0};
}

/* Each peak takes in the weaker ones that lie within a vibrato of it, and moves to their centre. */
static Peaks merge_vibrato(const Peaks *peaks)
{
    Peaks merged = {0};
    for (size_t i = 0; i < peaks->count; i++) {
        const PvSinusoid weak = peaks->items[i].sinusoid;
        size_t at = 0;
        while (at < merged.count && fabs(pv_cents_between(merged.items[at].sinusoid.frequency_hz,
                                                          weak.frequency_hz)) > VIBRATO_CENTS)
            at++;
        if (at == merged.count) {
            merged.items[merged.count++] = peaks->items[i];
            continue;
        }
        PvSinusoid *strong = &merged.items[at].sinusoid;
        strong->amplitude = hypot(strong->amplitude, weak.amplitude);
        strong->frequency_hz +=
            pow(weak.amplitude / strong->amplitude, 2) * (weak.frequency_hz - strong->frequency_hz);
    }
    return merged;
}

static int by_rising_frequency(const void *a, const void *b)
{
    const PvSinusoid *first = a;
    const PvSinusoid *second = b;
    return (first->frequency_hz > second->frequency_hz) -
           (first->frequency_hz < second->frequency_hz);
}

static PvComb fit_comb(const Peaks *peaks)
{
    PvSinusoids sinusoids = {.count = peaks->count};
    for (size_t i = 0; i < peaks->count; i++)
        sinusoids.items[i] = peaks->items[i].sinusoid;
    qsort(sinusoids.items, sinusoids.count, sizeof *sinusoids.items, by_rising_frequency);
    return pv_comb_fit(&sinusoids, PV_PITCH_LOWEST_HZ, HIGHEST_HZ);
}

static size_t count_partials(const PvComb *comb)
{
    size_t count = 0;
    for (size_t i = 0; i < PV_PARTIALS_MAX; i++)
        count += comb->partials[i].amplitude > 0 ? 1 : 0;
    return count;
}

static bool is_convincing(const PvComb *comb, const PvSpectrum *spectrum)
{
    const double lobe_hz = pv_lobes_main_half_width(spectrum->lobes) * spectrum->sample_rate_hz /
                           (double)spectrum->length;
    return comb->confidence >= LEAST_CONFIDENCE &&
           (count_partials(comb) >= CONVINCING_PARTIALS ||
            comb->partials[0].frequency_hz >= LEAST_LOBES * lobe_hz);
}

PvSoundingNote pv_sounding_note(const PvSpectrum *spectrum, const GArray *peak_bins)
{
    if (spectrum->windowed)
        spectrum = spectrum->windowed;
    Peaks peaks = gather(spectrum, peak_bins);
    PvComb comb = fit_comb(&peaks);
    if (comb.confidence < SURE_CONFIDENCE) {
        const Peaks merged = merge_vibrato(&peaks);
        const PvComb other = fit_comb(&merged);
        if (other.confidence > comb.confidence && count_partials(&other) >= 2) {
            peaks = merged;
            comb = other;
        }
    }

    PvSoundingNote note = {.frequency_hz = (double)NAN, .level_dbfs = (double)NAN};
    if (!is_convincing(&comb, spectrum))
        return note;
    note.frequency_hz = comb.frequency_hz;
    note.bin = MIN((size_t)lround(comb.frequency_hz / pv_spectrum_bin_width_hz(spectrum)),
                   spectrum->bin_count - 1);
    for (size_t i = 0; i < PV_PARTIALS_MAX; i++)
        note.highest_hz = fmax(note.highest_hz, comb.partials[i].frequency_hz);

    for (size_t i = 0; i < peaks.count; i++) {
        if (peaks.items[i].sinusoid.frequency_hz != comb.partials[0].frequency_hz)
            continue;
        note.bin = peaks.items[i].bin;
        const PvTone tone = pv_fit_tone(spectrum, note.bin);
        /* A weak fundamental is easily pulled aside, and then its harmonics know better. */
        if (i == 0 || fabs(pv_cents_between(comb.frequency_hz, tone.frequency_hz)) < AGREEING_CENTS)
            note.frequency_hz = tone.frequency_hz;
        note.level_dbfs = tone.level_dbfs;
    }
    return note;
}
