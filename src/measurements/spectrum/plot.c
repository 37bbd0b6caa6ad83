#include "measurements/spectrum/traces.h"

#include <glib/gi18n.h>

#define LINE_WIDTH_EM 0.095
#define BAND_ALPHA 0.25
#define HOLD_ALPHA 0.5

static PvPolyline *polyline_of(PvTrace trace, const PvCanvas *canvas, const PvFrame *frame)
{
    return pv_trace_polyline(trace, frame,
                             (size_t)(frame->area.width * pv_canvas_resolution(canvas)));
}

static void stroke(PvTrace trace, const PvCanvas *canvas, const PvFrame *frame, double width_em,
                   PvColour colour)
{
    g_autoptr(PvPolyline) line = polyline_of(trace, canvas, frame);
    pv_canvas_stroke(canvas, frame->area, line, width_em * pv_canvas_em(canvas), colour);
}

static void draw_band_and_hold(PvSpectrumPlot *plot, const PvCanvas *canvas, const PvFrame *frame,
                               unsigned channel)
{
    const PvColour colour = canvas->theme->traces[channel];
    const PvTrace low = pv_spectrum_plot_trace(plot, channel, PV_CURVE_LOW);
    const PvTrace held = pv_spectrum_plot_trace(plot, channel, PV_CURVE_HELD);
    if (low.power) {
        g_autoptr(PvPolyline) upper =
            polyline_of(pv_spectrum_plot_trace(plot, channel, PV_CURVE_HIGH), canvas, frame);
        g_autoptr(PvPolyline) lower = polyline_of(low, canvas, frame);
        pv_canvas_fill_between(canvas, frame->area, upper, lower,
                               pv_colour_faded(colour, BAND_ALPHA));
    }
    if (held.power)
        stroke(held, canvas, frame, 0.8 * LINE_WIDTH_EM, pv_colour_faded(colour, HOLD_ALPHA));
}

static void draw_traces(PvSpectrumPlot *plot, const PvCanvas *canvas, const PvFrame *frame)
{
    const unsigned count = pv_spectrum_plot_channels(plot);
    PvPolyline *lines[PV_OVERLAY_MAX] = {NULL};
    for (unsigned channel = 0; channel < count; channel++)
        lines[channel] =
            polyline_of(pv_spectrum_plot_trace(plot, channel, PV_CURVE_MEAN), canvas, frame);

    /* A wash would hide the second channel, or be taken for the band. */
    const bool washed = count == 1 && !plot->style.curves.band;
    const bool first_is_lowest = !plot->style.curves.band && !plot->style.curves.hold;
    const double width = LINE_WIDTH_EM * pv_canvas_em(canvas);
    pv_frame_draw_layers(frame, canvas,
                         (PvBackdrop){.wash_under = washed ? lines[0] : NULL,
                                      .line = first_is_lowest ? lines[0] : NULL,
                                      .line_width = width,
                                      .colour = canvas->theme->traces[0]});
    for (unsigned channel = 0; channel < count; channel++)
        draw_band_and_hold(plot, canvas, frame, channel);

    for (unsigned channel = 0; channel < count; channel++) {
        if (channel > 0 || !first_is_lowest)
            pv_canvas_stroke(
                canvas, frame->area, lines[channel], width,
                pv_colour_faded(canvas->theme->traces[channel], channel > 0 ? 0.8 : 1));
        g_array_unref(lines[channel]);
    }
}

static PvLegend name_traces(const PvSpectrumPlot *plot, const PvCanvas *canvas)
{
    const PvColour *colours = canvas->theme->traces;
    PvLegend legend = {0};
    for (unsigned channel = 0; channel < pv_spectrum_plot_channels(plot); channel++) {
        g_autofree char *name =
            g_strdup_printf(_("Channel %u"), plot->result->base.channels.index[channel] + 1);
        const bool only_input = plot->extras.waveform && pv_spectrum_plot_channels(plot) == 1;
        pv_legend_add(&legend, only_input ? _("Input") : name, colours[channel], PV_SWATCH_LINE);
    }

    const PvColour shared = legend.count == 1 ? colours[0] : canvas->theme->muted;
    if (plot->curves[0].held)
        pv_legend_add(&legend, _("Peak hold"), pv_colour_faded(shared, HOLD_ALPHA), PV_SWATCH_LINE);
    if (plot->curves[0].low)
        /* xgettext: no-c-format */
        pv_legend_add(&legend, _("95% confidence"), pv_colour_faded(shared, BAND_ALPHA),
                      PV_SWATCH_BAND);
    return legend;
}

static void draw_extras(PvSpectrumPlot *plot, const PvCanvas *canvas, const PvFrame *frame,
                        PvLegend *legend)
{
    const PvFilterCurves *curves = pv_spectrum_plot_filter_curves(plot);
    const PvTheme *theme = canvas->theme;
    if (curves->filtered.power) {
        stroke(curves->filtered, canvas, frame, LINE_WIDTH_EM, theme->traces[PV_COLOUR_FILTERED]);
        pv_legend_add(legend, _("Filtered"), theme->traces[PV_COLOUR_FILTERED], PV_SWATCH_LINE);
    }
    if (curves->noise.power) {
        stroke(curves->noise, canvas, frame, LINE_WIDTH_EM, theme->ink);
        pv_legend_add(legend, _("Noise model"), theme->ink, PV_SWATCH_LINE);
    }
    pv_spectrum_extras_draw(&plot->extras, pv_spectrum_plot_trace(plot, 0, PV_CURVE_MEAN),
                            plot->result->base.calibrations[0], canvas, frame, legend);
}

/* An empty plot would look broken. */
static void explain_emptiness(PvSpectrumPlot *plot, const PvCanvas *canvas, const PvFrame *frame)
{
    bool silent = plot->result != NULL;
    for (unsigned channel = 0; channel < pv_spectrum_plot_channels(plot) && silent; channel++) {
        const PvTrace trace = pv_spectrum_plot_top_trace(plot, channel);
        for (size_t k = 0; k < trace.spectrum->bin_count && silent; k++)
            silent = pv_trace_db(trace, k) < pv_level_limits().low;
    }
    if (silent)
        pv_frame_draw_remark(frame, canvas, _("Digital silence"));
}

void pv_spectrum_plot_draw(PvSpectrumPlot *plot, const PvCanvas *canvas, const PvFrame *frame,
                           PvHeading heading)
{
    const PvMusicStyle music = plot->style.music;
    g_autofree char *title = pv_tilted_title(
        pv_unit_title(plot->style.unit, pv_spectrum_is_absolute(plot->result)), music.tilt_db);
    draw_traces(plot, canvas, frame);
    PvLegend legend = name_traces(plot, canvas);
    if (plot->result)
        draw_extras(plot, canvas, frame, &legend);
    pv_frame_draw_labels(frame, canvas, _("Frequency (Hz)"), title);

    explain_emptiness(plot, canvas, frame);
    pv_keyboard_draw(frame, canvas, PV_AXIS_X, music,
                     heading.reading ? heading.reading->frequency_hz : (double)NAN);
    if (heading.reading && heading.is_cursor) {
        pv_reading_draw_cursor(heading.reading, frame, canvas);
        pv_harmonics_draw(frame, canvas, PV_AXIS_X, music, heading.reading->frequency_hz,
                          canvas->theme->ink);
    }

    PvReading peaks[PV_OVERLAY_MAX * PV_PEAK_LABELS_MAX];
    const size_t count =
        pv_spectrum_plot_peaks(plot, canvas->theme, frame->x, plot->style.peak_labels, peaks);
    pv_readings_draw_labels(peaks, count, frame, canvas, pv_legend_draw(&legend, frame, canvas));

    if (heading.reading)
        pv_reading_draw_heading(heading.reading, frame, canvas,
                                pv_canvas_measure(canvas, PV_TEXT_SMALL, title).width +
                                    2 * pv_canvas_em(canvas));
}
