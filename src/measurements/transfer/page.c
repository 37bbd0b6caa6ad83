#include "measurements/transfer/page.h"

#include "measurements/result-page.h"
#include "measurements/transfer/analyzer.h"
#include "plot/response-charts.h"
#include "plot/viewport.h"

#include <glib/gi18n.h>

PvPage *pv_transfer_page(PvResult *result, const PvValues *values)
{
    const PvTransferResult *self = pv_transfer_result(result);
    const PvTransferFunction *function = &self->function;
    const PvAxis frequency = pv_frequency_axis_default(PV_SCALE_LOG, result->stream.sample_rate_hz);
    g_autofree char *window = pv_window_title(self->settings.welch.window);
    g_autoptr(GString) settings = g_string_new(NULL);
    g_string_printf(settings, _("reference channel %u · %s %zu"),
                    self->settings.channels.index[1] + 1, window, self->settings.welch.size);
    if (self->settings.smoothing.kind != PV_SMOOTHING_NONE)
        g_string_append_printf(g_string_append(settings, " · "),
                               self->settings.smoothing.kind == PV_SMOOTHING_BINS
                                   ? _("%u-bin smoothing")
                                   : _("1/%u-octave smoothing"),
                               self->settings.smoothing.amount);
    PvPage *page = pv_result_page_new(result, settings->str);
    pv_page_add_readout(page, _("Delay"),
                        1000 * function->delay_samples / result->stream.sample_rate_hz, 2, "ms");
    pv_page_add_readout(page, _("In samples"), function->delay_samples, 0, "");
    pv_page_add_readout(page, _("Segments"), (double)function->segments, 0, "");

    PvChart *magnitude = pv_page_add_level_chart(page, frequency, PV_UNIT_RELATIVE);
    PvChart *phase = pv_page_add_phase_chart(page, frequency);
    PvChart *coherence =
        pv_page_add_chart(page, _("Frequency (Hz)"), frequency, _("Coherence"), pv_linear(0, 1.05));
    coherence->weight = 0.75;
    pv_chart_add_points(magnitude, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Measured")),
                        function->frequency_hz,
                        (PvSamples){function->magnitude_db, function->count});
    pv_chart_add_points(phase, pv_style(PV_GRAPH_PHASE, PV_INK_BLUE, NULL), function->frequency_hz,
                        (PvSamples){function->phase_deg, function->count});
    pv_chart_add_points(coherence, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, NULL),
                        function->frequency_hz, (PvSamples){function->coherence, function->count});
    magnitude->y = pv_chart_fit(magnitude, frequency, 70, 5);
    return page;
}
