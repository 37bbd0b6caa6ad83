#include "measurements/spectrum/extras.h"

#include "plot/music.h"

#include <glib/gi18n.h>

#define LINE_WIDTH_EM 0.095

PvSpectrumExtras pv_spectrum_extras_copy(const PvSpectrumExtras *extras)
{
    if (extras->waveform)
        pv_result_ref(extras->waveform);
    if (extras->all_poles)
        pv_result_ref(extras->all_poles);
    if (extras->terms)
        g_array_ref(extras->terms);
    return *extras;
}

void pv_spectrum_extras_clear(PvSpectrumExtras *extras)
{
    g_clear_pointer(&extras->waveform, pv_result_unref);
    g_clear_pointer(&extras->all_poles, pv_result_unref);
    g_clear_pointer(&extras->terms, g_array_unref);
}

typedef struct {
    PvTrace main;
    const PvCanvas *canvas;
    const PvFrame *frame;
    PvLegend *legend;
} Scene;

/* Draws `scale` times the values, which lie on the bins of a transform of `size`. */
static void draw_curve(const Scene *scene, const double *values, size_t size, double scale,
                       const char *name, PvColour colour)
{
    const double rate_hz = scene->main.spectrum->sample_rate_hz;
    const PvSpectrum grid = {.sample_rate_hz = rate_hz,
                             .size = size,
                             .bin_count = size / 2 + 1,
                             .window.sum_squares = 2 / (rate_hz * scale)};
    const double columns = scene->frame->area.width * pv_canvas_resolution(scene->canvas);
    g_autoptr(PvPolyline) line = pv_trace_polyline((PvTrace){.spectrum = &grid,
                                                             .power = values,
                                                             .unit = PV_UNIT_DENSITY,
                                                             .tilt_db = scene->main.tilt_db,
                                                             .offset_db = scene->main.offset_db},
                                                   scene->frame, (size_t)columns);
    pv_canvas_stroke(scene->canvas, scene->frame->area, line,
                     LINE_WIDTH_EM * pv_canvas_em(scene->canvas), colour);
    pv_legend_add(scene->legend, name, colour, PV_SWATCH_LINE);
}

/* From E|X|²/Σw² to the main trace's unit, so that the same noise is drawn at the same height. */
static double density_scale(const Scene *scene)
{
    const PvSpectrum *main = scene->main.spectrum;
    return main->window.sum_squares * pv_spectrum_scale(main, scene->main.unit, 1);
}

static void draw_spectrum(const Scene *scene, const PvSpectrum *spectrum, const char *name,
                          PvColour colour)
{
    draw_curve(scene, spectrum->power, spectrum->size,
               density_scale(scene) / spectrum->window.sum_squares, name, colour);
}

double pv_spectrum_extras_unity_db(PvTrace main)
{
    return round(main.offset_db / 10) * 10;
}

static void draw_gain(const Scene *scene, const PvWaveformResult *filter)
{
    const PvTheme *theme = scene->canvas->theme;
    Scene untilted = *scene;
    untilted.main.tilt_db = 0;
    untilted.main.offset_db = pv_spectrum_extras_unity_db(scene->main);
    g_autofree char *gain_name =
        untilted.main.offset_db == 0
            ? g_strdup(_("Gain Φ (dB)"))
            : g_strdup_printf(_("Gain Φ (dB + %.0f)"), untilted.main.offset_db);
    draw_curve(&untilted, filter->power_gain, 2 * (filter->gain_count - 1), 1, gain_name,
               pv_colour_faded(theme->muted, 0.7));
}

static void draw_terms(const Scene *scene, const GArray *terms, const PvCalibration *calibration)
{
    const PvSpectrum *main = scene->main.spectrum;
    const PvColour colour = scene->canvas->theme->traces[PV_COLOUR_FIT];
    const double scale =
        pv_spectrum_scale(main, scene->main.unit, 1) / pv_spectrum_scale(main, PV_UNIT_LEVEL, 1);
    const double half = 0.55 * pv_canvas_em(scene->canvas);

    /* Where terms crowd, the marks are thinned to those that can be told apart. */
    double free_from = -HUGE_VAL;
    for (guint i = 0; i < terms->len; i++) {
        const PvTerm term = g_array_index(terms, PvTerm, i);
        const PvPoint at = {
            pv_frame_x(scene->frame, term.frequency_hz),
            pv_frame_y(scene->frame,
                       10 * log10(scale * term.amplitude * term.amplitude) + scene->main.offset_db +
                           pv_calibration_correction_db(calibration, term.frequency_hz) +
                           pv_tilt_db(scene->main.tilt_db, term.frequency_hz))};
        if (at.x < free_from || !pv_rect_contains(scene->frame->area, at))
            continue;
        pv_canvas_rectangle(scene->canvas, (PvRect){at.x - half, at.y - 1, 2 * half, 2}, colour);
        free_from = at.x + 2;
    }
    pv_legend_add(scene->legend, _("Terms of the fit"), colour, PV_SWATCH_LINE);
}

static bool has_rate(const PvResult *result, const PvSpectrum *spectrum)
{
    return result && result->stream.sample_rate_hz == spectrum->sample_rate_hz;
}

const PvWaveformResult *pv_spectrum_extras_filter(const PvSpectrumExtras *extras,
                                                  const PvSpectrum *spectrum)
{
    const PvWaveformResult *filter = pv_waveform_result(extras->waveform);
    return has_rate(extras->waveform, spectrum) && filter->noise ? filter : NULL;
}

void pv_spectrum_extras_draw(const PvSpectrumExtras *extras, PvTrace main,
                             const PvCalibration *calibration, const PvCanvas *canvas,
                             const PvFrame *frame, PvLegend *legend)
{
    const Scene scene = {main, canvas, frame, legend};
    const PvWaveformResult *filter = pv_spectrum_extras_filter(extras, main.spectrum);
    if (filter && extras->gain)
        draw_gain(&scene, filter);
    if (has_rate(extras->all_poles, main.spectrum)) {
        const PvSpectrumResult *model = pv_spectrum_result(extras->all_poles);
        g_autofree char *name =
            g_strdup_printf(_("Maximum entropy, order %zu"), model->all_poles.order);
        draw_spectrum(&scene, model->spectra[0], name, canvas->theme->traces[PV_COLOUR_MODEL]);
    }
    if (extras->terms)
        draw_terms(&scene, extras->terms, calibration);
}
