/* All that a measurement or a lesson shows: readouts, charts and a grid of figures, with their
 * words. Once it is shared it is not changed, so any thread may read it. Every text is copied in.
 */
#pragma once

#include "base/ref.h"
#include "plot/chart.h"

#define PV_PAGE_CHARTS_MAX 4

typedef struct {
    char *label;
    double value; /* NaN if it cannot be measured */
    char *text;   /* the value as it is written */
    char *unit;
} PvReadout;

typedef struct {
    PvRef ref;
    char *title; /* each of these three may be NULL */
    char *caption;
    char *warning;
    bool live;         /* its successors follow quickly, so axes should not twitch */
    bool headline;     /* the first readout is large */
    GArray *readouts;  /* of PvReadout */
    GPtrArray *charts; /* of PvChart */
    size_t grid_rows;
    GPtrArray *grid; /* texts, column by column. The first row and column are headings */
} PvPage;

PvPage *pv_page_new(void);
PvPage *pv_page_ref(PvPage *page);
void pv_page_unref(PvPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPage, pv_page_unref)

/* Each returns the chart, borrowed. */
PvChart *pv_page_take_chart(PvPage *page, PvChart *chart);
PvChart *pv_page_add_chart(PvPage *page, const char *x_title, PvAxis x, const char *y_title,
                           PvAxis y);

/* With that many decimals, or significant digits if the count is negative. */
void pv_page_add_readout(PvPage *page, const char *label, double value, int decimals,
                         const char *unit);

void pv_page_add_cell(PvPage *page, const char *text);
void pv_page_add_number_cell(PvPage *page, double value, int decimals);

/* Shares out `bounds` among the charts. */
void pv_page_place_charts(const PvPage *page, PvRect bounds,
                          PvRect places[static PV_PAGE_CHARTS_MAX]);

/* The sum of the rows' weights. */
double pv_page_chart_rows(const PvPage *page);
