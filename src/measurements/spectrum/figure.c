#include "measurements/spectrum/figure.h"

#include "config.h"
#include "engine/provenance.h"
#include "measurements/spectrum/report.h"
#include "plot/figure.h"

bool pv_spectrum_figure_save(PvResult *result, const PvSpectrumExtras *extras,
                             PvSpectrumStyle style, PvViewport viewport, const char *path,
                             PvExportFormat format, GError **error)
{
    if (!pv_stream_check_frequency(&result->stream, viewport.frequency.low, error))
        return false;

    const PvSpectrumResult *spectrum = pv_spectrum_result(result);
    g_autofree char *title = pv_stream_short_title(&result->stream);
    g_autofree char *span = pv_provenance_text(result);
    g_autofree char *resolution = pv_spectrum_resolution_text(spectrum);
    g_autofree char *averaging = pv_spectrum_averaging_text(spectrum, style.curves.smoothing);
    g_autofree char *calibration = pv_calibration_text(spectrum->base.calibrations[0]);
    g_autofree char *caption =
        g_strjoin(" · ", span, resolution, averaging, calibration, "Parseval " PV_VERSION, NULL);
    g_autofree char *warning = pv_remarks_text(&result->remarks, 0);

    g_autoptr(PvFigure) figure =
        pv_figure_new(path, format, (PvFigureText){title, caption, warning}, error);
    if (!figure)
        return false;

    g_autoptr(PvSpectrumPlot) plot = pv_spectrum_plot_new();
    pv_spectrum_plot_set_result(plot, result);
    pv_spectrum_plot_set_style(plot, style);
    pv_spectrum_plot_set_extras(plot, extras);
    if (viewport.frequency.low == viewport.frequency.high)
        viewport.frequency =
            pv_frequency_axis_default(viewport.frequency.scale, result->stream.sample_rate_hz);
    if (viewport.level.low == viewport.level.high)
        viewport.level = pv_spectrum_plot_fit(plot, viewport.frequency);

    const PvCanvas *canvas = pv_figure_canvas(figure);
    PvFrame frame =
        pv_frame_lay_out(canvas, pv_figure_plot_bounds(figure), viewport.frequency, viewport.level);
    pv_keyboard_reserve(&frame, canvas, PV_AXIS_X, style.music);
    PvReading headline;
    const bool has_headline = pv_spectrum_plot_headline(plot, canvas->theme, viewport, &headline);
    pv_spectrum_plot_draw(plot, canvas, &frame,
                          (PvHeading){.reading = has_headline ? &headline : NULL});
    return pv_figure_save(figure, error);
}
