#include "measurements/spectrum/sketch-plot.h"

#define LINE_WIDTH_EM 0.22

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

static void draw_stroke(const PvPolyline *line, const PvCanvas *canvas, PvRect area)
{
    const PvColour colour = canvas->theme->traces[PV_COLOUR_MODEL];
    pv_canvas_stroke(canvas, area, line, LINE_WIDTH_EM * pv_canvas_em(canvas), colour);
    const PvPoint ends[] = {g_array_index(line, PvPoint, 0),
                            g_array_index(line, PvPoint, line->len - 1)};
    for (size_t i = 0; i < G_N_ELEMENTS(ends); i++)
        if (pv_rect_contains(area, ends[i]))
            pv_canvas_marker(canvas, ends[i], colour);
}

void pv_sketch_plot_draw(const PvNoiseSketch *sketch, const PvSketchScale *scale,
                         const PvCanvas *canvas, const PvFrame *frame)
{
    g_autoptr(PvPolyline) line = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    for (size_t cell = 0; cell <= PV_SKETCH_CELLS; cell++) {
        if (cell < PV_SKETCH_CELLS && sketch->density[cell] > 0) {
            const double hz = pv_noise_sketch_frequency_hz(cell);
            const double db =
                10 * log10((double)sketch->density[cell]) + unit_density_db(scale, hz);
            const PvPoint point = {pv_frame_x(frame, hz), pv_frame_y(frame, db)};
            g_array_append_val(line, point);
        } else if (line->len > 0) {
            draw_stroke(line, canvas, frame->area);
            g_array_set_size(line, 0);
        }
    }
}
