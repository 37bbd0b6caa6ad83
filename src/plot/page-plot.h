/* The pictures of a page's readouts and grid, and of the whole page as a figure. */
#pragma once

#include "formats/export.h"
#include "plot/canvas.h"
#include "plot/page.h"

typedef enum {
    PV_BOARD_READOUTS,
    PV_BOARD_GRID,
} PvBoard;

/* It wraps to the width. 0 if the page has none. The canvas needs only its typesetter. */
double pv_board_height(const PvPage *page, PvBoard board, const PvCanvas *canvas, double width);

/* Paints all of the bounds. */
void pv_board_draw(const PvPage *page, PvBoard board, const PvCanvas *canvas, PvRect bounds);

/* The same in words. The caller frees it. */
char *pv_board_text(const PvPage *page, PvBoard board);

/* `axes` has an x and a y for each chart, or is NULL for the charts' own. */
bool pv_page_save(const PvPage *page, const PvAxis *axes, const char *path, PvExportFormat format,
                  GError **error);
