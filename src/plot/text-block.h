/* The pictures of a page's readouts and grid. */
#pragma once

#include "plot/canvas.h"
#include "plot/page.h"

typedef enum {
    PV_TEXT_BLOCK_READOUTS,
    PV_TEXT_BLOCK_GRID,
} PvTextBlock;

/* It wraps to the width. 0 if the page has none. The canvas needs only its typesetter. */
double pv_text_block_height(const PvPage *page, PvTextBlock block, const PvCanvas *canvas,
                            double width);

/* Paints all of the bounds. */
void pv_text_block_draw(const PvPage *page, PvTextBlock block, const PvCanvas *canvas,
                        PvRect bounds);

/* The same in words. The caller frees it. */
char *pv_text_block_text(const PvPage *page, PvTextBlock block);
