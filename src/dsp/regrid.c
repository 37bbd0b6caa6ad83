#include "dsp/regrid.h"

#include <math.h>

/* Hann's main lobe ends within this many bins of its highest, and the floor is read there. */
#define LOBE_BINS 3
#define LEAST_PROMINENCE 3.0
#define SIDELOBE_CELLS 4.0 /* that are kept on each side of a line's main lobe */

typedef struct {
    double place;     /* as a share of the sample rate */
    double amplitude; /* of the tone */
} Line;

static bool is_line(const double *at)
{
    if (at[0] <= LEAST_PROMINENCE * MAX(at[-LOBE_BINS], at[LOBE_BINS]))
        return false;
    for (int i = 1; i < LOBE_BINS; i++)
        if (at[-i] > at[0] || at[i] > at[0])
            return false;
    return true;
}

/* Leaves the floor in `values`. A tone of amplitude A adds N·A²/4 to the sum of its bins. */
static GArray *take_lines(double *values, size_t count)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(Line));
    const double size = 2 * (double)(count - 1);
    for (size_t k = LOBE_BINS; k + LOBE_BINS < count; k++) {
        double *at = values + k;
        if (!is_line(at))
            continue;
        double sum = 0;
        double moment = 0;
        for (int i = 1 - LOBE_BINS; i < LOBE_BINS; i++) {
            const double floor =
                (at[-LOBE_BINS] * (LOBE_BINS - i) + at[LOBE_BINS] * (LOBE_BINS + i)) /
                (2 * LOBE_BINS);
            const double excess = fmax(at[i] - floor, 0);
            at[i] -= excess;
            sum += excess;
            moment += i * excess;
        }
        const Line line = {.place = ((double)k + moment / sum) / size,
                           .amplitude = 2 * sqrt(sum / size)};
        g_array_append_val(lines, line);
    }
    return lines;
}

/* Around `place`, over a `width` in the same bins. */
static double floor_at(PvSamples floor, double place, double width)
{
    const size_t last = floor.count - 1;
    if (width <= 1) {
        const size_t k = MIN((size_t)place, last - 1);
        return floor.values[k] +
               MIN(place - (double)k, 1) * (floor.values[k + 1] - floor.values[k]);
    }
    const size_t from = MIN((size_t)MAX(place - width / 2 + 0.5, 0), last);
    const size_t to = MIN((size_t)(place + width / 2 + 0.5), last);
    double sum = 0;
    for (size_t k = from; k <= to; k++)
        sum += floor.values[k];
    return sum / (double)(to - from + 1);
}

/* `power` has a value at `shift` above each bin. */
static void add_line(Line line, const PvSpectrum *spectrum, double shift, double *power)
{
    const double cells_per_bin = (double)spectrum->length / (double)spectrum->size;
    const double reach =
        (pv_lobes_main_half_width(spectrum->lobes) + SIDELOBE_CELLS) / cells_per_bin;
    const double centre = line.place * (double)spectrum->size - shift;
    for (size_t k = (size_t)fmax(ceil(centre - reach), 0);
         k < spectrum->bin_count && (double)k <= centre + reach; k++) {
        const double amplitude =
            line.amplitude / 2 * spectrum->window.sum *
            pv_lobes_amplitude(spectrum->lobes, ((double)k - centre) * cells_per_bin);
        power[k] += amplitude * amplitude;
    }
}

double *pv_regrid_noise(PvSamples model, const PvSpectrum *spectrum, size_t parts)
{
    g_autofree double *floor = g_memdup2(model.values, model.count * sizeof *floor);
    g_autoptr(GArray) lines = take_lines(floor, model.count);
    const double width = 2 * (double)(model.count - 1) / (double)spectrum->size;

    double *all = g_new(double, (parts * spectrum->bin_count));
    for (size_t part = 0; part < parts; part++) {
        const double shift = (double)part / (double)parts;
        double *power = all + part * spectrum->bin_count;
        for (size_t k = 0; k < spectrum->bin_count; k++)
            power[k] = spectrum->window.sum_squares * floor_at((PvSamples){floor, model.count},
                                                               ((double)k + shift) * width, width);
        for (guint i = 0; i < lines->len; i++)
            add_line(g_array_index(lines, Line, i), spectrum, shift, power);
    }
    return all;
}
