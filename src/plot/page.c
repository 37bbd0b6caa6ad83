#include "plot/page.h"

#include "base/number.h"

#include <math.h>

static void clear_readout(PvReadout *readout)
{
    g_free(readout->label);
    g_free(readout->text);
    g_free(readout->unit);
}

PvPage *pv_page_new(void)
{
    PvPage *page = g_new0(PvPage, 1);
    pv_ref_init(&page->ref);
    page->readouts = g_array_new(FALSE, FALSE, sizeof(PvReadout));
    g_array_set_clear_func(page->readouts, (GDestroyNotify)clear_readout);
    page->charts = g_ptr_array_new_with_free_func((GDestroyNotify)pv_chart_unref);
    page->grid = g_ptr_array_new_with_free_func(g_free);
    return page;
}

PvPage *pv_page_ref(PvPage *page)
{
    pv_ref_acquire(&page->ref);
    return page;
}

void pv_page_unref(PvPage *page)
{
    if (!pv_ref_release(&page->ref))
        return;
    g_free(page->title);
    g_free(page->caption);
    g_free(page->warning);
    g_array_unref(page->readouts);
    g_ptr_array_unref(page->charts);
    g_ptr_array_unref(page->grid);
    g_free(page);
}

PvChart *pv_page_take_chart(PvPage *page, PvChart *chart)
{
    g_assert(page->charts->len < PV_PAGE_CHARTS_MAX);
    g_ptr_array_add(page->charts, chart);
    return chart;
}

PvChart *pv_page_add_chart(PvPage *page, const char *x_title, PvAxis x, const char *y_title,
                           PvAxis y)
{
    return pv_page_take_chart(page, pv_chart_new(x_title, x, y_title, y));
}

static char *written(double value, int decimals)
{
    if (!isfinite(value))
        return g_strdup("—");
    return g_strdup(
        (decimals < 0 ? pv_number_rounded(value, -decimals) : pv_number_fixed(value, decimals))
            .text);
}

void pv_page_add_readout(PvPage *page, const char *label, double value, int decimals,
                         const char *unit)
{
    const PvReadout readout = {g_strdup(label), value, written(value, decimals),
                               g_strdup(isfinite(value) ? unit : "")};
    g_array_append_val(page->readouts, readout);
}

void pv_page_add_cell(PvPage *page, const char *text)
{
    g_ptr_array_add(page->grid, g_strdup(text));
}

void pv_page_add_number_cell(PvPage *page, double value, int decimals)
{
    g_ptr_array_add(page->grid, written(value, decimals));
}

double pv_page_chart_rows(const PvPage *page)
{
    double rows = 0;
    for (guint i = 0; i < page->charts->len; i++) {
        const PvChart *chart = page->charts->pdata[i];
        rows += chart->beside ? 0 : chart->weight;
    }
    return rows;
}

void pv_page_place_charts(const PvPage *page, PvRect bounds,
                          PvRect places[static PV_PAGE_CHARTS_MAX])
{
    PvChart *const *charts = (PvChart *const *)page->charts->pdata;
    const double row_height = bounds.height / pv_page_chart_rows(page);
    double above = 0;
    for (guint first = 0, end; first < page->charts->len; first = end) {
        for (end = first + 1; end < page->charts->len && charts[end]->beside;)
            end++;
        const double top = round(above * row_height);
        above += charts[first]->weight;
        for (guint i = first; i < end; i++) {
            const double left = round(bounds.width * (i - first) / (end - first));
            const double right = round(bounds.width * (i + 1 - first) / (end - first));
            places[i] = (PvRect){bounds.x + left, bounds.y + top, right - left,
                                 round(above * row_height) - top};
        }
    }
}
