/* A page's readouts, or its grid, on screen. It is as high as they need at its width. */
#pragma once

#include "app/canvas-widget.h"
#include "plot/page-plot.h"

#define PV_TYPE_BOARD_VIEW (pv_board_view_get_type())
G_DECLARE_FINAL_TYPE(PvBoardView, pv_board_view, PV, BOARD_VIEW, PvCanvasWidget)

PvBoardView *pv_board_view_new(PvBoard board);

/* Takes a reference of its own. It hides if the page has nothing for it. */
void pv_board_view_show(PvBoardView *self, PvPage *page);
