#include "acoustics/peaks.h"

#include "acoustics/tone-fit.h"
#include "base/vector.h"

#include <math.h>
#include <stdlib.h>

/* The chance that one bin of noise is taken for a tone. */
#define FALSE_ALARM 1e-6
/* A quartile measured on a few dozen bins can lie this low in their distribution. */
#define LOW_QUARTILE 0.15
/* However steady the floor, a peak stands 6 dB above it. */
#define LEAST_PROMINENCE 4.0
#define ONE_SIDED_PROMINENCE 200.0
/* As a share of its frequency: a little over a semitone. */
#define HUMP_REACH 0.08
/* Under the strongest bin by more than 220 dB lies only the rounding of doubles. */
#define ROUNDING_FLOOR 1e-22
/* Only this many of the strongest tones are asked whether a peak is their leakage. */
#define MOST_LEAKING 64
/* A line's floor is measured on at least this many bins on each side. */
#define FLOOR_BINS 32
/* Plain noise is passed over this many bins at a time. */
#define BLOCK_BINS 32

typedef struct {
    const PvSpectrum *spectrum;
    const double *power;
    double bins_per_cell; /* above 1 when zero-padded */
    size_t lobe_bins;     /* the main lobe's half width */
} Landscape;

typedef struct {
    size_t bin;
    double power;
} Summit;

typedef enum {
    BELOW = -1,
    ABOVE = 1
} Side;

/* How many bins lie on one side of `bin`. */
static size_t room(const Landscape *land, size_t bin, Side side)
{
    return side == BELOW ? bin : land->spectrum->bin_count - 1 - bin;
}

static double power_beside(const Landscape *land, size_t bin, Side side, size_t distance)
{
    return land->power[side == BELOW ? bin - distance : bin + distance];
}

static bool is_local_maximum(const Landscape *land, size_t bin)
{
    const double *power = land->power;
    return power[bin] > 0 && power[bin] > power[bin == 0 ? 1 : bin - 1] &&
           (room(land, bin, ABOVE) == 0 || power[bin] >= power[bin + 1]);
}

/* Bins on one side of a summit, by their distances from it. */
typedef struct {
    size_t first;
    size_t last;
    size_t stride;
} Stretch;

PV_VECTORISED static size_t count_under(const double *values, size_t count, size_t stride,
                                        double limit)
{
    size_t under = 0;
    for (size_t i = 0; i < count; i++)
        under += values[i * stride] <= limit ? 1 : 0;
    return under;
}

/* Is their lower quartile at most `limit`? A quartile still finds the floor among crowded
 * harmonics, where a median would not. */
static bool floor_is_under(const Landscape *land, size_t bin, Side side, Stretch stretch,
                           double limit)
{
    const size_t last = MIN(stretch.last, room(land, bin, side));
    if (last < stretch.first)
        return true;

    const size_t span = (last - stretch.first) / stretch.stride * stretch.stride;
    const size_t lowest = side == BELOW ? bin - stretch.first - span : bin + stretch.first;
    const size_t seen = span / stretch.stride + 1;
    return 4 * count_under(land->power + lowest, seen, stretch.stride, limit) >= seen;
}

static Stretch near_floor(const Landscape *land)
{
    const size_t stride = (size_t)land->bins_per_cell;
    return (Stretch){land->lobe_bins, 4 * land->lobe_bins + FLOOR_BINS * stride, stride};
}

static bool stands_out_as_a_line(const Landscape *land, size_t bin, double limit)
{
    const Stretch near = near_floor(land);

    /* At an end of the spectrum only one side can be seen, and a mere slope would pass for a peak.
     */
    const size_t least_room = MIN(4 * land->lobe_bins, land->spectrum->size / 4);
    if (room(land, bin, BELOW) < least_room || room(land, bin, ABOVE) < least_room)
        return floor_is_under(land, bin, room(land, bin, BELOW) < least_room ? ABOVE : BELOW, near,
                              fmin(limit, land->power[bin] / ONE_SIDED_PROMINENCE));
    return floor_is_under(land, bin, BELOW, near, limit) &&
           floor_is_under(land, bin, ABOVE, near, limit);
}

/* At a large size, vibrato or drift spreads a tone over many bins. It counts once, at its top. */
static bool stands_out_as_a_hump(const Landscape *land, size_t bin, double limit)
{
    const size_t reach = (size_t)(HUMP_REACH * (double)bin);
    if (reach <= 4 * land->lobe_bins || reach > room(land, bin, ABOVE))
        return false;
    for (size_t distance = 1; distance <= reach; distance++)
        if (land->power[bin - distance] > land->power[bin] ||
            land->power[bin + distance] > land->power[bin])
            return false;

    const Stretch wide = {land->lobe_bins, reach, MAX(reach / 64, 1)};
    return floor_is_under(land, bin, BELOW, wide, limit) &&
           floor_is_under(land, bin, ABOVE, wide, limit);
}

PV_VECTORISED static double highest_in_block(const double *power)
{
    double highest = 0;
#pragma omp simd reduction(max : highest)
    for (size_t bin = 0; bin < BLOCK_BINS; bin++)
        highest = MAX(highest, power[bin]);
    return highest;
}

/* The power that a bin needs to stand out, in the block that begins at `first`. If even the highest
 * has too few low bins around it to be a line, none is one, and only the highest can be a hump. */
static double least_in_block(const Landscape *land, size_t first, double prominence)
{
    const Stretch near = near_floor(land);
    if (near.stride > 1 || HUMP_REACH * (double)first < BLOCK_BINS || first < near.last ||
        room(land, first, ABOVE) < BLOCK_BINS + near.last)
        return 0;

    const double highest = highest_in_block(land->power + first);
    const size_t low = count_under(land->power + first - near.last, BLOCK_BINS + 2 * near.last, 1,
                                   highest / prominence);
    return 4 * low < 2 * (size_t)FLOOR_BINS ? highest : 0;
}

static double least_prominence(const PvSpectrum *spectrum)
{
    const double degrees = pv_degrees_of_freedom(&spectrum->covariance, 1);
    return fmax(LEAST_PROMINENCE, pv_chi_squared_quantile(1 - FALSE_ALARM, degrees) /
                                      pv_chi_squared_quantile(LOW_QUARTILE, degrees));
}

static int by_falling_power(const void *a, const void *b)
{
    const Summit *first = a;
    const Summit *second = b;
    if (first->power != second->power)
        return first->power < second->power ? 1 : -1;
    return first->bin < second->bin ? -1 : 1;
}

static GArray *find_summits(const Landscape *land, PvPeakFilter filter)
{
    const double prominence = least_prominence(land->spectrum);
    GArray *summits = g_array_new(FALSE, FALSE, sizeof(Summit));
    double least = 0;
    for (size_t bin = 0; bin < land->spectrum->bin_count; bin++) {
        if (filter != PV_PEAKS_ALL && bin % BLOCK_BINS == 0)
            least = least_in_block(land, bin, prominence);
        if (land->power[bin] < least || !is_local_maximum(land, bin))
            continue;
        const Summit summit = {bin, land->power[bin]};
        const double limit = summit.power / prominence;
        if (filter == PV_PEAKS_ALL || stands_out_as_a_line(land, bin, limit) ||
            stands_out_as_a_hump(land, bin, limit))
            g_array_append_val(summits, summit);
    }
    g_array_sort(summits, by_falling_power);
    return summits;
}

/* Does the spectrum climb above the summit before it has fallen 3 dB? */
static bool is_shoulder(const Landscape *land, Summit summit, Side side)
{
    for (size_t distance = 1; distance <= room(land, summit.bin, side); distance++) {
        const double power = power_beside(land, summit.bin, side, distance);
        if (power < summit.power / 2)
            return false;
        if (power > summit.power || (power == summit.power && side == BELOW))
            return true;
    }
    return false;
}

/* Sidelobes come in rows, at most four cells apart. Is there a bin of like height that near? */
static bool has_like_neighbour(const Landscape *land, Summit summit, Side side)
{
    const size_t reach =
        MIN(room(land, summit.bin, side), land->lobe_bins + (size_t)(4 * land->bins_per_cell));
    for (size_t distance = land->lobe_bins; distance <= reach; distance++)
        if (power_beside(land, summit.bin, side, distance) > summit.power / 4)
            return true;
    return false;
}

static bool is_leakage(const Landscape *land, Summit summit, const Summit *tones, size_t tone_count)
{
    /* Amplitudes add at worst. Each tone leaks from its negative frequency too, may lie half a bin
     * nearer than its summit, and may be 4 dB above it. */
    double reach = 0;
    for (size_t i = 0; i < tone_count; i++) {
        const double bins = fabs((double)summit.bin - (double)tones[i].bin) - 0.5;
        reach += 2 * 1.6 * sqrt(tones[i].power) *
                 pv_lobes_leakage(land->spectrum->lobes, bins / land->bins_per_cell);
    }
    if (sqrt(summit.power) > reach)
        return false;

    /* That is only a bound: a tone on a bin may leak nothing, and leave a true peak in the clear.
     */
    return has_like_neighbour(land, summit, BELOW) || has_like_neighbour(land, summit, ABOVE);
}

GArray *pv_find_peak_bins(const PvSpectrum *spectrum, PvPeakFilter filter)
{
    /* A model's spectrum has no noise in it, so each of its maxima is a peak. */
    const bool is_model = spectrum->windowed != NULL;
    if (is_model)
        spectrum = spectrum->windowed;

    const double bins_per_cell = (double)spectrum->size / (double)spectrum->length;
    const Landscape land = {
        spectrum, spectrum->power, bins_per_cell,
        (size_t)ceil(pv_lobes_main_half_width(spectrum->lobes) * bins_per_cell)};
    g_autoptr(GArray) summits = find_summits(&land, is_model ? PV_PEAKS_ALL : filter);
    GArray *bins = g_array_new(FALSE, FALSE, sizeof(size_t));
    Summit tones[MOST_LEAKING] = {{0}};

    for (guint i = 0; i < summits->len; i++) {
        const Summit summit = g_array_index(summits, Summit, i);
        if (summit.power < g_array_index(summits, Summit, 0).power * ROUNDING_FLOOR)
            break;
        if ((!is_model &&
             (is_shoulder(&land, summit, BELOW) || is_shoulder(&land, summit, ABOVE))) ||
            is_leakage(&land, summit, tones, MIN(bins->len, MOST_LEAKING)))
            continue;
        if (bins->len < MOST_LEAKING)
            tones[bins->len] = summit;
        g_array_append_val(bins, summit.bin);
    }
    return bins;
}

static int by_falling_level(const void *a, const void *b)
{
    const PvPeak *first = a;
    const PvPeak *second = b;
    if (first->level_dbfs != second->level_dbfs)
        return first->level_dbfs < second->level_dbfs ? 1 : -1;
    return first->bin < second->bin ? -1 : 1;
}

size_t pv_strongest_peaks(const PvSpectrum *spectrum, const GArray *peak_bins, PvPeakSearch search,
                          PvPeak *peaks)
{
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(PvPeak));
    double weakest = 0;
    if (spectrum->windowed)
        spectrum = spectrum->windowed;

    for (guint i = 0; i < peak_bins->len && search.count > 0; i++) {
        const size_t bin = g_array_index(peak_bins, size_t, i);
        const double bin_hz = pv_spectrum_frequency_hz(spectrum, bin);
        if (spectrum->power[bin] < weakest)
            break;
        if (bin_hz < search.lowest_hz || bin_hz > search.highest_hz)
            continue;

        const PvTone tone = pv_fit_tone(spectrum, bin);
        const PvPeak peak = {bin, tone.frequency_hz, tone.level_dbfs};
        g_array_append_val(found, peak);

        /* Corrected levels can reorder bins up to 10 dB apart: 4 dB of scalloping, and 6 dB at DC
         * or Nyquist. */
        if (found->len == search.count)
            weakest = spectrum->power[bin] / 10;
    }

    g_array_sort(found, by_falling_level);
    const size_t count = MIN(found->len, search.count);
    for (size_t i = 0; i < count; i++)
        peaks[i] = g_array_index(found, PvPeak, i);
    return count;
}
