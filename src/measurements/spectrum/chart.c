#include "measurements/spectrum/chart.h"

#include "measurements/spectrum/readings.h"

#include <glib/gi18n.h>

#define BAND_FADE 0.75
#define HOLD_FADE 0.5
#define OVERLAY_FADE 0.2
/* The cursor takes the highest point within this distance, so that a thin peak is easy to hit. */
#define CURSOR_REACH_PX 3.0

static void add_band_and_hold(PvChart *chart, const PvSpectrumTraces *traces, unsigned channel)
{
    const PvInk ink = pv_channel_ink(channel);
    const PvTrace low = pv_spectrum_traces_get(traces, channel, PV_CURVE_LOW);
    const PvTrace held = pv_spectrum_traces_get(traces, channel, PV_CURVE_HELD);
    if (low.power) {
        PvGraph *graph = pv_chart_add(
            chart, (PvGraphStyle){.kind = PV_GRAPH_BAND, .ink = ink, .fade = BAND_FADE}, 0);
        graph->band.low = low;
        graph->band.high = pv_spectrum_traces_get(traces, channel, PV_CURVE_HIGH);
    }
    if (held.power)
        pv_chart_add_trace(chart, (PvGraphStyle){.ink = ink, .fade = HOLD_FADE, .weight = 0.8},
                           held);
}

static void add_mean(PvChart *chart, const PvSpectrumTraces *traces, unsigned channel,
                     bool is_input)
{
    g_autofree char *name =
        g_strdup_printf(_("Channel %u"), traces->result->base.channels.index[channel] + 1);
    const bool alone = traces->channels == 1;

    /* A wash would hide another channel, or be taken for the band. */
    pv_chart_add_trace(chart,
                       (PvGraphStyle){.ink = pv_channel_ink(channel),
                                      .name = alone && is_input ? _("Input") : name,
                                      .fade = channel > 0 ? OVERLAY_FADE : 0,
                                      .washed = alone && !traces->style.curves.band},
                       pv_spectrum_traces_get(traces, channel, PV_CURVE_MEAN));
}

/* One entry in the legend stands for that of each channel. */
static void name_band_and_hold(PvChart *chart, const PvSpectrumTraces *traces)
{
    const PvInk ink = traces->channels == 1 ? pv_channel_ink(0) : PV_INK_MUTED;
    if (traces->curves[0].held)
        pv_chart_add(chart, (PvGraphStyle){.ink = ink, .name = _("Peak hold"), .fade = HOLD_FADE},
                     0);
    /* xgettext: no-c-format */
    const char *band = _("95% confidence");
    if (traces->curves[0].low)
        pv_chart_add(
            chart,
            (PvGraphStyle){.kind = PV_GRAPH_BAND, .ink = ink, .name = band, .fade = BAND_FADE}, 0);
}

static bool is_silent(const PvSpectrumTraces *traces)
{
    for (unsigned channel = 0; channel < traces->channels; channel++) {
        const PvTrace trace = pv_spectrum_traces_top(traces, channel);
        for (size_t k = 0; k < trace.spectrum->bin_count; k++)
            if (!(pv_trace_db(trace, k) < pv_level_limits().low))
                return false;
    }
    return true;
}

static void read_chart(const PvChart *chart, const PvFrame *frame, PvPoint cursor, PvPick *pick)
{
    const PvSpectrumTraces *traces = chart->subject;
    const double reach = CURSOR_REACH_PX / frame->area.width;
    pick->has_reading =
        isnan(cursor.x)
            ? pv_spectrum_headline(traces, (PvViewport){frame->x, frame->y}, &pick->reading)
            : pv_spectrum_read(traces, pv_axis_value(frame->x, cursor.x - reach),
                               pv_axis_value(frame->x, cursor.x + reach), &pick->reading);
    if (!pick->has_reading)
        pick->text = g_strdup(_("No peak"));
    else if (!isnan(cursor.x))
        pick->at = (PvPoint){pick->reading.frequency_hz, pick->reading.curve_db};
    pick->peak_count =
        pv_spectrum_read_peaks(traces, frame->x, traces->style.peak_labels, pick->peaks);
}

PvChart *pv_spectrum_chart(PvSpectrumTraces *traces, const PvSpectrumExtras *extras,
                           PvViewport viewport)
{
    PvChart *chart = pv_chart_new(
        _("Frequency (Hz)"), viewport.frequency,
        pv_unit_title(traces->style.unit, pv_spectrum_is_absolute(traces->result)), viewport.level);
    chart->music = traces->style.music;
    chart->compact = true;
    chart->legend_inside = true;
    chart->read = read_chart;
    chart->subject = pv_chart_keep(chart, pv_spectrum_traces_ref(traces),
                                   (GDestroyNotify)pv_spectrum_traces_unref);
    if (!traces->result)
        return chart;

    for (unsigned channel = 0; channel < traces->channels; channel++)
        add_band_and_hold(chart, traces, channel);
    for (unsigned channel = 0; channel < traces->channels; channel++)
        add_mean(chart, traces, channel, extras->waveform != NULL);
    name_band_and_hold(chart, traces);
    pv_spectrum_extras_add(extras, traces, chart);

    /* An empty plot would look broken. */
    if (is_silent(traces))
        chart->remark = g_strdup(_("Digital silence"));
    return chart;
}
