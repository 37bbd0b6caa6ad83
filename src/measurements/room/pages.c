#include "measurements/room/pages.h"

#include "base/number.h"
#include "measurements/result-page.h"
#include "measurements/room/report.h"
#include "plot/response-charts.h"

#include <glib/gi18n.h>

static PvPage *new_page(const PvRoomResult *result, const char *settings)
{
    const PvRoomSettings *asked = &result->settings;
    g_autofree char *swept =
        g_strdup_printf(_("sweep of %g s from %s to %s at %s dBFS · %s"), asked->sweep.duration_s,
                        pv_number_frequency(asked->sweep.low_hz, 4).text,
                        pv_number_frequency(asked->sweep.high_hz, 4).text,
                        pv_number_rounded(asked->level_dbfs, 4).text, settings);
    PvPage *page = pv_result_page_new(&result->base, asked->swept ? swept : settings);
    page->live = false;
    return page;
}

static void add_grid(PvPage *page, const PvRoom *room)
{
    const char *const headings[] = {_("Band (Hz)"), "EDT (s)",  "T20 (s)", "T30 (s)",
                                    "C50 (dB)",     "C80 (dB)", "D50 (%)"};
    page->grid_rows = G_N_ELEMENTS(headings);
    for (size_t row = 0; row < page->grid_rows; row++)
        pv_page_add_cell(page, headings[row]);
    for (const PvRoomBand *band = room->bands; band < room->bands + room->count; band++) {
        pv_page_add_number_cell(page, band->band.nominal_hz, -5);
        pv_page_add_number_cell(page, band->edt_s, 2);
        pv_page_add_number_cell(page, band->t20_s, 2);
        pv_page_add_number_cell(page, band->t30_s, 2);
        pv_page_add_number_cell(page, band->c50_db, 1);
        pv_page_add_number_cell(page, band->c80_db, 1);
        pv_page_add_number_cell(page, 100 * band->d50, 0);
    }
}

PvPage *pv_room_decay_page(const PvResult *result)
{
    const PvRoomResult *self = pv_room_result(result);
    const PvRoom *room = &self->room;
    g_autofree char *settings = g_strdup_printf(_("1/%u octave"), self->settings.fraction);

    PvPage *page = new_page(self, settings);
    page->headline = true;
    pv_page_add_readout(page, _("Mid-band T30"), pv_room_middle_t30_s(room), 2, "s");
    /* A sweep's response is cut at a fixed time before its peak, which would pass for a delay. */
    if (!self->settings.swept)
        pv_page_add_readout(page, _("Onset"), 1000 * room->onset_s, 1, "ms");

    PvChart *chart =
        pv_page_add_chart(page, _("Time from the onset (s)"), pv_linear(0, room->decay_step_s),
                          _("Decay (dB)"), pv_linear(-70, 2));
    for (size_t i = 0; i < room->count; i++) {
        const PvRoomBand *band = &room->bands[i];
        const PvNumberText name = pv_number_frequency(band->band.nominal_hz, 4);
        const PvGraphStyle style = {
            .kind = PV_GRAPH_LINE,
            .ink = PV_INK_RAMP,
            .name = i % self->settings.fraction == self->settings.fraction / 2 ? name.text : NULL,
            .shade = (double)i / (double)MAX(room->count - 1, 1)};
        pv_chart_add_even(chart, style, 0, room->decay_step_s,
                          (PvSamples){band->decay_db, PV_DECAY_POINTS});
        for (size_t j = 0; j < PV_DECAY_POINTS && band->decay_db[j] > chart->y.low; j++)
            chart->x.high = fmax(chart->x.high, 1.05 * (double)j * room->decay_step_s);
    }
    add_grid(page, room);
    return page;
}

PvPage *pv_room_response_page(const PvResult *result)
{
    const PvRoomResult *self = pv_room_result(result);
    const PvResponse *response = self->response;
    const double high_hz = self->settings.swept ? self->settings.sweep.high_hz
                                                : fmin(20000, result->stream.sample_rate_hz / 2);
    const PvAxis frequency = pv_logarithmic(
        self->settings.swept ? self->settings.sweep.low_hz : high_hz / 1000, high_hz);
    g_autofree char *settings =
        g_strdup_printf(_("1/%u-octave smoothing"), self->settings.smoothing);
    PvPage *page = new_page(self, settings);
    PvChart *magnitude = pv_page_add_level_chart(page, frequency, PV_UNIT_RELATIVE);
    magnitude->weight = 1.5;
    pv_chart_add_points(magnitude, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Measured")),
                        response->frequency_hz, (PvSamples){response->level_db, response->count});
    pv_chart_add_points(pv_page_add_phase_chart(page, frequency),
                        pv_style(PV_GRAPH_PHASE, PV_INK_BLUE, NULL), response->frequency_hz,
                        (PvSamples){response->phase_deg, response->count});
    magnitude->y = pv_chart_fit(magnitude, frequency, 70, 5);
    return page;
}

PvPage *pv_room_impulse_page(const PvResult *result)
{
    const PvRoomResult *self = pv_room_result(result);
    const PvSamples impulse = {(const double *)self->impulse->data, self->impulse->len};
    const double step_ms = 1000 / result->stream.sample_rate_hz;
    const double first_ms = -1000 * self->room.onset_s;
    PvPage *page = new_page(self, _("impulse response"));
    PvChart *chart = pv_page_add_chart(page, _("Time from the onset (ms)"), pv_linear(-5, 100),
                                       _("Amplitude"), pv_linear(-1, 1));
    pv_chart_add_even(chart, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, NULL), first_ms, step_ms,
                      impulse);
    chart->y = pv_chart_fit(chart, chart->x, HUGE_VAL, 0);

    /* The peak of each millisecond. */
    const size_t stride = (size_t)ceil(1 / step_ms);
    chart = pv_page_add_chart(
        page, _("Time from the onset (s)"),
        pv_linear(first_ms / 1000, (first_ms + step_ms * (double)impulse.count) / 1000),
        _("Envelope (dB)"), pv_linear(-100, 0));
    const PvGraph *envelope =
        pv_chart_add(chart, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, NULL), impulse.count / stride);
    for (size_t i = 0; i < envelope->count; i++) {
        for (size_t j = i * stride; j < (i + 1) * stride; j++)
            envelope->y[i] = fmax(envelope->y[i], fabs(impulse.values[j]));
        envelope->x[i] = (first_ms + step_ms * (double)(i * stride)) / 1000;
        envelope->y[i] = 20 * log10(envelope->y[i]);
    }
    chart->y = pv_chart_fit(chart, chart->x, 110, 10);
    return page;
}
