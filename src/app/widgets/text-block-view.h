/* A page's readouts, or its grid, on screen. It is as high as they need at its width. */
#pragma once

#include "app/widgets/canvas-widget.h"
#include "plot/text-block.h"

#define PV_TYPE_TEXT_BLOCK_VIEW (pv_text_block_view_get_type())
G_DECLARE_FINAL_TYPE(PvTextBlockView, pv_text_block_view, PV, TEXT_BLOCK_VIEW, PvCanvasWidget)

PvTextBlockView *pv_text_block_view_new(PvTextBlock block);

/* Takes a reference of its own. It hides if the page has nothing for it. */
void pv_text_block_view_show(PvTextBlockView *self, PvPage *page);
