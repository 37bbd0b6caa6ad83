#include "plot/response-charts.h"

#include "acoustics/response.h"

#include <glib/gi18n.h>

PvChart *pv_page_add_level_chart(PvPage *page, PvAxis frequency, const char *unit)
{
    g_autofree char *title = g_strdup_printf(
        g_str_equal(unit, PV_UNIT_RELATIVE) ? _("Magnitude (%s)") : _("Level (%s)"), unit);
    return pv_page_add_chart(page, _("Frequency (Hz)"), frequency, title, pv_linear(-100, 0));
}

PvChart *pv_page_add_phase_chart(PvPage *page, PvAxis frequency)
{
    PvChart *chart = pv_page_add_chart(page, _("Frequency (Hz)"), frequency, _("Phase (°)"),
                                       pv_linear(-200, 200));
    chart->weight = 0.75;
    return chart;
}
