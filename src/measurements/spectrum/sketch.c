#include "measurements/spectrum/sketch.h"

#include "measurements/inks.h"

/* The height of 1 FS²/Hz. */
static double unit_density_db(const PvSketchScale *scale, double frequency_hz)
{
    const PvSpectrum *spectrum = scale->spectrum->spectra[0];
    const PvUnit unit = scale->style.unit;
    return 10 * log10(pv_spectrum_scale(spectrum, unit, 1) /
                      pv_spectrum_scale(spectrum, PV_UNIT_DENSITY, 1)) +
           pv_spectrum_offset_db(scale->spectrum, 0, unit) +
           pv_calibration_correction_db(scale->spectrum->base.calibrations[0], frequency_hz) +
           pv_tilt_db(scale->style.music.tilt_db, frequency_hz);
}

PvSketchPoint pv_sketch_scale_point(const PvSketchScale *scale, double frequency_hz,
                                    double level_db)
{
    frequency_hz = fmax(frequency_hz, PV_SKETCH_LOWEST_HZ);
    return (PvSketchPoint){
        .frequency_hz = frequency_hz,
        .density = pow(10, (level_db - unit_density_db(scale, frequency_hz)) / 10),
    };
}

static bool is_drawn(const PvNoiseSketch *sketch, size_t cell)
{
    return cell < PV_SKETCH_CELLS && sketch->density[cell] > 0;
}

/* Each stroke has a dot at both ends. */
void pv_sketch_add(const PvNoiseSketch *sketch, const PvSketchScale *scale, PvChart *chart)
{
    const PvGraph *line =
        pv_chart_add(chart, (PvGraphStyle){.ink = PV_INK_MODEL, .weight = 1.9}, PV_SKETCH_CELLS);
    PvGraph *ends =
        pv_chart_add(chart, pv_style(PV_GRAPH_POINTS, PV_INK_MODEL, NULL), PV_SKETCH_CELLS);
    ends->count = 0;
    for (size_t cell = 0; cell < PV_SKETCH_CELLS; cell++) {
        line->x[cell] = pv_noise_sketch_frequency_hz(cell);
        line->y[cell] = (double)NAN;
        if (!is_drawn(sketch, cell))
            continue;
        line->y[cell] =
            10 * log10((double)sketch->density[cell]) + unit_density_db(scale, line->x[cell]);
        if (cell == 0 || !is_drawn(sketch, cell - 1) || !is_drawn(sketch, cell + 1)) {
            ends->x[ends->count] = line->x[cell];
            ends->y[ends->count++] = line->y[cell];
        }
    }
}
