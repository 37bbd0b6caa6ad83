#include "dsp/noise-sketch.h"

#include <glib.h>
#include <math.h>

/* Within a float's range, and far beyond that of any sound. */
#define LEAST_DENSITY 1e-30
#define MOST_DENSITY 1e30

static size_t cell_of(double frequency_hz)
{
    const double octaves = log2(fmax(frequency_hz / PV_SKETCH_LOWEST_HZ, 1));
    return (size_t)fmin(octaves * PV_SKETCH_CELLS_PER_OCTAVE, PV_SKETCH_CELLS - 1);
}

double pv_noise_sketch_frequency_hz(size_t cell)
{
    return PV_SKETCH_LOWEST_HZ * exp2(((double)cell + 0.5) / PV_SKETCH_CELLS_PER_OCTAVE);
}

void pv_noise_sketch_draw(PvNoiseSketch *sketch, PvSketchPoint from, PvSketchPoint to)
{
    const size_t start = cell_of(from.frequency_hz);
    const size_t end = cell_of(to.frequency_hz);
    const double first = CLAMP(from.density, LEAST_DENSITY, MOST_DENSITY);
    const double last = CLAMP(to.density, LEAST_DENSITY, MOST_DENSITY);
    for (size_t cell = MIN(start, end); cell <= MAX(start, end); cell++) {
        const double along =
            start == end ? 1 : ((double)cell - (double)start) / ((double)end - (double)start);
        sketch->density[cell] = (float)(first * pow(last / first, along));
    }
}

void pv_noise_sketch_erase(PvNoiseSketch *sketch, double from_hz, double to_hz)
{
    const size_t last = cell_of(fmax(from_hz, to_hz));
    for (size_t cell = cell_of(fmin(from_hz, to_hz)); cell <= last; cell++)
        sketch->density[cell] = 0;
}

bool pv_noise_sketch_is_empty(const PvNoiseSketch *sketch)
{
    for (size_t cell = 0; cell < PV_SKETCH_CELLS; cell++)
        if (sketch->density[cell] > 0)
            return false;
    return true;
}

/* Of the cells that are drawn, or NaN. In the bass a bin spans many, and a short stroke between two
 * bins must not be lost. */
static double mean_density(const PvNoiseSketch *sketch, size_t first, size_t last)
{
    double sum = 0;
    unsigned drawn = 0;
    for (size_t cell = first; cell <= last; cell++) {
        sum += (double)sketch->density[cell];
        drawn += sketch->density[cell] > 0;
    }
    return drawn > 0 ? sum / drawn : (double)NAN;
}

void pv_noise_sketch_render(const PvNoiseSketch *sketch, double sample_rate_hz, double *noise,
                            size_t count)
{
    const double nyquist_hz = sample_rate_hz / 2;
    const double bin_hz = nyquist_hz / (double)(count - 1);
    size_t first = 0;
    for (size_t k = 0; k < count; k++) {
        const size_t last = cell_of(((double)k + 0.5) * bin_hz);
        noise[k] = nyquist_hz * mean_density(sketch, first, last); /* white noise's variance */
        first = last;
    }
}
