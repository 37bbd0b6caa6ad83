#include "plot/spectrum-plot.h"

#include "measure/peaks.h"
#include "measure/tone-fit.h"
#include "plot/legend.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>

#define LINE_WIDTH_EM 0.095
#define BAND_ALPHA 0.25
#define HOLD_ALPHA 0.5

struct PvSpectrumPlot {
    PvResult *held_result;
    const PvSpectrumResult *result;
    PvSpectrumStyle style;
    PvSpectrumExtras extras;
    PvCurves curves[PV_OVERLAY_MAX]; /* made when first needed */
};

static void forget_curves(PvSpectrumPlot *plot)
{
    for (size_t i = 0; i < PV_OVERLAY_MAX; i++)
        pv_curves_clear(&plot->curves[i]);
}

PvSpectrumPlot *pv_spectrum_plot_new(void)
{
    return g_new0(PvSpectrumPlot, 1);
}

void pv_spectrum_plot_free(PvSpectrumPlot *plot)
{
    pv_spectrum_plot_set_result(plot, NULL);
    pv_spectrum_extras_clear(&plot->extras);
    g_free(plot);
}

void pv_spectrum_plot_set_result(PvSpectrumPlot *plot, PvResult *result)
{
    if (result == plot->held_result)
        return;
    forget_curves(plot);
    g_clear_pointer(&plot->held_result, pv_result_unref);
    plot->held_result = result ? pv_result_ref(result) : NULL;
    plot->result = pv_spectrum_result(result);
}

void pv_spectrum_plot_set_style(PvSpectrumPlot *plot, PvSpectrumStyle style)
{
    forget_curves(plot);
    plot->style = style;
}

void pv_spectrum_plot_set_extras(PvSpectrumPlot *plot, const PvSpectrumExtras *extras)
{
    PvSpectrumExtras old = plot->extras;
    plot->extras = pv_spectrum_extras_copy(extras);
    pv_spectrum_extras_clear(&old);
}

static unsigned channel_count(const PvSpectrumPlot *plot)
{
    return plot->result ? plot->result->channels.count : 0;
}

static const PvCurves *curves_of(PvSpectrumPlot *plot, unsigned channel)
{
    if (!plot->curves[channel].power)
        plot->curves[channel] = pv_curves_make(plot->result->spectra[channel], plot->style.curves);
    return &plot->curves[channel];
}

static PvTrace trace_of(const PvSpectrumPlot *plot, unsigned channel, const double *power)
{
    return (PvTrace){plot->result->spectra[channel], power, plot->style.unit,
                     plot->style.music.tilt_db,
                     pv_spectrum_offset_db(plot->result, channel, plot->style.unit)};
}

PvAxis pv_spectrum_plot_fit(PvSpectrumPlot *plot, PvAxis frequency)
{
    PvTrace traces[2 * PV_OVERLAY_MAX];
    size_t count = 0;
    for (unsigned channel = 0; channel < channel_count(plot); channel++) {
        const PvCurves *curves = curves_of(plot, channel);
        traces[count++] = trace_of(plot, channel, curves->power);
        if (curves->held)
            traces[count++] = trace_of(plot, channel, curves->held);
    }
    return count > 0 ? pv_level_axis_fit(traces, count, frequency)
                     : pv_level_axis_default(plot->style.unit);
}

PvLevelExtent pv_spectrum_plot_extent(PvSpectrumPlot *plot, PvAxis frequency)
{
    PvLevelExtent all = {.floor_db = HUGE_VAL, .peak_db = -HUGE_VAL};
    for (unsigned channel = 0; channel < channel_count(plot); channel++) {
        const PvCurves *curves = curves_of(plot, channel);
        pv_level_extent_add(&all,
                            pv_level_extent(trace_of(plot, channel, curves->power), frequency));
        if (curves->held)
            pv_level_extent_add(&all,
                                pv_level_extent(trace_of(plot, channel, curves->held), frequency));
    }
    return all;
}

static PvReading bin_reading(PvSpectrumPlot *plot, const PvTheme *theme, unsigned channel,
                             size_t bin)
{
    const PvTrace trace = trace_of(plot, channel, curves_of(plot, channel)->power);
    const double *held = curves_of(plot, channel)->held;
    return (PvReading){
        .held_db = held ? pv_trace_db(trace_of(plot, channel, held), bin) : (double)NAN,
        .frequency_hz = pv_spectrum_frequency_hz(trace.spectrum, bin),
        .resolution_hz = pv_spectrum_bin_width_hz(trace.spectrum),
        .level_db = pv_trace_db(trace, bin),
        .unit = pv_unit_symbol(trace.unit, pv_spectrum_is_absolute(plot->result)),
        .curve_db = pv_trace_drawn_db(trace, bin),
        .reference_hz = plot->style.music.reference_hz,
        .colour = theme->traces[channel],
    };
}

/* Only then does a tone's corrected level lie on the curve that is drawn. */
static bool shows_tone_levels(const PvSpectrumPlot *plot)
{
    return plot->style.unit == PV_UNIT_LEVEL &&
           plot->style.curves.smoothing.kind == PV_SMOOTHING_NONE;
}

static PvReading tone_reading(PvSpectrumPlot *plot, const PvTheme *theme, unsigned channel,
                              size_t bin, PvTone tone)
{
    PvReading reading = bin_reading(plot, theme, channel, bin);
    reading.frequency_hz = tone.frequency_hz;
    reading.level_db =
        tone.level_dbfs + pv_spectrum_offset_db(plot->result, channel, PV_UNIT_LEVEL);
    reading.unit = pv_unit_symbol(PV_UNIT_LEVEL, pv_spectrum_is_absolute(plot->result));
    if (shows_tone_levels(plot))
        reading.curve_db =
            reading.level_db + pv_tilt_db(plot->style.music.tilt_db, tone.frequency_hz);
    return reading;
}

static bool is_peak(const GArray *peak_bins, size_t bin)
{
    for (guint i = 0; i < peak_bins->len; i++)
        if (g_array_index(peak_bins, size_t, i) == bin)
            return true;
    return false;
}

bool pv_spectrum_plot_read(PvSpectrumPlot *plot, const PvTheme *theme, double low_hz,
                           double high_hz, PvReading *reading)
{
    for (unsigned channel = 0; channel < channel_count(plot); channel++) {
        const PvCurves *curves = curves_of(plot, channel);
        const PvTrace trace = trace_of(plot, channel, curves->held ? curves->held : curves->power);
        const size_t bin = pv_trace_highest_bin(trace, low_hz, high_hz);
        const PvReading here =
            shows_tone_levels(plot) && is_peak(plot->result->peak_bins[channel], bin)
                ? tone_reading(plot, theme, channel, bin, pv_fit_tone(trace.spectrum, bin))
                : bin_reading(plot, theme, channel, bin);
        if (channel == 0 || here.level_db > reading->level_db)
            *reading = here;
    }
    return channel_count(plot) > 0;
}

static int by_falling_level(const void *a, const void *b)
{
    const PvReading *first = a;
    const PvReading *second = b;
    return (first->level_db < second->level_db) - (first->level_db > second->level_db);
}

/* The strongest `most` of all channels. `readings` has room for that many from each. */
static size_t read_peaks(PvSpectrumPlot *plot, const PvTheme *theme, PvAxis frequency, size_t most,
                         PvReading *readings)
{
    const PvPeakSearch search = {MIN(most, PV_PEAK_LABELS_MAX), frequency.low, frequency.high};
    size_t count = 0;
    for (unsigned channel = 0; channel < channel_count(plot); channel++) {
        PvPeak peaks[PV_PEAK_LABELS_MAX];
        const size_t found = pv_strongest_peaks(plot->result->spectra[channel],
                                                plot->result->peak_bins[channel], search, peaks);
        for (size_t i = 0; i < found; i++)
            readings[count++] = tone_reading(plot, theme, channel, peaks[i].bin,
                                             (PvTone){peaks[i].frequency_hz, peaks[i].level_dbfs});
    }
    qsort(readings, count, sizeof *readings, by_falling_level);
    return MIN(count, search.count);
}

bool pv_spectrum_plot_strongest(PvSpectrumPlot *plot, const PvTheme *theme, PvAxis frequency,
                                PvReading *reading)
{
    PvReading readings[PV_OVERLAY_MAX];
    if (read_peaks(plot, theme, frequency, 1, readings) == 0)
        return false;
    *reading = readings[0];
    return true;
}

static PvPolyline *polyline_of(const PvSpectrumPlot *plot, const PvCanvas *canvas,
                               const PvFrame *frame, unsigned channel, const double *power)
{
    const double columns = frame->area.width * pv_canvas_resolution(canvas);
    return pv_trace_polyline(trace_of(plot, channel, power), frame, (size_t)columns);
}

static void draw_band_and_hold(PvSpectrumPlot *plot, const PvCanvas *canvas, const PvFrame *frame,
                               unsigned channel)
{
    const PvCurves *curves = curves_of(plot, channel);
    const PvColour colour = canvas->theme->traces[channel];
    if (curves->low) {
        g_autoptr(PvPolyline) upper = polyline_of(plot, canvas, frame, channel, curves->high);
        g_autoptr(PvPolyline) lower = polyline_of(plot, canvas, frame, channel, curves->low);
        pv_canvas_fill_between(canvas, frame->area, upper, lower,
                               pv_colour_faded(colour, BAND_ALPHA));
    }
    if (curves->held) {
        g_autoptr(PvPolyline) held = polyline_of(plot, canvas, frame, channel, curves->held);
        pv_canvas_stroke(canvas, frame->area, held, 0.8 * LINE_WIDTH_EM * pv_canvas_em(canvas),
                         pv_colour_faded(colour, HOLD_ALPHA));
    }
}

static void draw_traces(PvSpectrumPlot *plot, const PvCanvas *canvas, const PvFrame *frame)
{
    const unsigned count = channel_count(plot);
    PvPolyline *lines[PV_OVERLAY_MAX] = {NULL};
    for (unsigned channel = 0; channel < count; channel++)
        lines[channel] = polyline_of(plot, canvas, frame, channel, curves_of(plot, channel)->power);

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
    for (unsigned channel = 0; channel < channel_count(plot); channel++) {
        g_autofree char *name =
            g_strdup_printf(_("Channel %u"), plot->result->channels.index[channel] + 1);
        pv_legend_add(&legend, name, colours[channel], PV_SWATCH_LINE);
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

/* An empty plot would look broken. */
static void explain_emptiness(PvSpectrumPlot *plot, const PvCanvas *canvas, const PvFrame *frame)
{
    bool silent = plot->result != NULL;
    for (unsigned channel = 0; channel < channel_count(plot) && silent; channel++) {
        const PvCurves *curves = curves_of(plot, channel);
        for (size_t k = 0; k < plot->result->spectra[channel]->bin_count && silent; k++)
            silent =
                pv_trace_db(trace_of(plot, channel, curves->held ? curves->held : curves->power),
                            k) < pv_level_limits().low;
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
        pv_spectrum_extras_draw(&plot->extras, trace_of(plot, 0, NULL), canvas, frame, &legend);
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
    const size_t count = read_peaks(plot, canvas->theme, frame->x, plot->style.peak_labels, peaks);
    pv_readings_draw_labels(peaks, count, frame, canvas, pv_legend_draw(&legend, frame, canvas));

    if (heading.reading)
        pv_reading_draw_heading(heading.reading, frame, canvas,
                                pv_canvas_measure(canvas, PV_TEXT_SMALL, title).width +
                                    2 * pv_canvas_em(canvas));
}
