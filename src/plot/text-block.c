#include "plot/text-block.h"

#include <math.h>

/* In ems. */
#define MARGIN 0.9
#define GAP 1.3
#define READOUT_HEIGHT 3.1
#define HEADLINE_HEIGHT 3.9
#define LEAST_VALUE_WIDTH 3.9 /* so that readouts keep their places as digits come and go */
#define ROW_HEIGHT 1.35

static double text_width(const PvCanvas *canvas, PvTextStyle style, const char *text)
{
    return pv_canvas_measure(canvas, style, text).width;
}

/* Each returns the height that it takes, and draws only if the canvas has a context. */

static double flow_readouts(const PvPage *page, const PvCanvas *canvas, PvRect bounds)
{
    const double em = pv_canvas_em(canvas);
    PvPoint at = {MARGIN * em, 0};
    double height = (page->headline ? HEADLINE_HEIGHT : READOUT_HEIGHT) * em;
    for (guint i = 0; i < page->readouts->len; i++) {
        const PvReadout *readout = &g_array_index(page->readouts, PvReadout, i);
        const bool large = page->headline && i == 0;
        const PvTextStyle style = large ? PV_TEXT_LARGE : PV_TEXT_TITLE;
        const double value_width = text_width(canvas, style, readout->text);
        const double room =
            fmax(value_width, page->live ? LEAST_VALUE_WIDTH * em * (large ? 1.6 : 1) : 0);
        const double width =
            fmax(text_width(canvas, PV_TEXT_SMALL, readout->label),
                 room + 0.3 * em + text_width(canvas, PV_TEXT_SMALL, readout->unit));
        if (i > 0 && at.x + width > bounds.width - MARGIN * em / 2) {
            at = (PvPoint){MARGIN * em, at.y + height};
            height = READOUT_HEIGHT * em;
        }
        if (canvas->cr) {
            const PvPoint foot = {bounds.x + at.x, bounds.y + at.y + height};
            pv_canvas_text(canvas, PV_TEXT_SMALL, readout->label,
                           (PvPoint){foot.x, foot.y - (large ? 2.35 : 1.55) * em}, (PvPoint){0, 1},
                           canvas->theme->muted);
            pv_canvas_text(canvas, style, readout->text, (PvPoint){foot.x, foot.y - 0.4 * em},
                           (PvPoint){0, 0.78}, canvas->theme->ink);
            pv_canvas_text(canvas, PV_TEXT_SMALL, readout->unit,
                           (PvPoint){foot.x + value_width + 0.3 * em, foot.y - 0.4 * em},
                           (PvPoint){0, 0.78}, canvas->theme->muted);
        }
        at.x += width + GAP * em;
    }
    return page->readouts->len > 0 ? ceil(at.y + height) : 0;
}

static void draw_column(const PvPage *page, size_t column, const PvCanvas *canvas, PvPoint top)
{
    for (size_t row = 0; row < page->grid_rows; row++)
        pv_canvas_text(
            canvas, PV_TEXT_SMALL, page->grid->pdata[column * page->grid_rows + row],
            (PvPoint){top.x, top.y + ((double)row + 0.5) * ROW_HEIGHT * pv_canvas_em(canvas)},
            (PvPoint){column == 0 ? 0 : 1, 0.5},
            row == 0 || column == 0 ? canvas->theme->muted : canvas->theme->ink);
}

/* Columns that do not fit go on in another block, under the headings again. */
static double flow_grid(const PvPage *page, const PvCanvas *canvas, PvRect bounds)
{
    if (page->grid_rows == 0 || page->grid->len <= page->grid_rows)
        return 0;
    const double em = pv_canvas_em(canvas);
    double widths[2] = {0, 0}; /* of the headings, and of any other column */
    for (size_t i = 0; i < page->grid->len; i++)
        widths[i >= page->grid_rows] =
            fmax(widths[i >= page->grid_rows],
                 text_width(canvas, PV_TEXT_SMALL, page->grid->pdata[i]) + 0.6 * em);
    const double room = bounds.width - 2 * MARGIN * em - widths[0];
    const size_t columns = page->grid->len / page->grid_rows - 1;
    const size_t blocks = (size_t)ceil((double)columns / fmax(floor(room / widths[1]), 1));
    const size_t across = (size_t)ceil((double)columns / (double)blocks);
    const double pitch = fmin(room / (double)across, fmax(widths[1], 8 * em));
    const double block_height = ((double)page->grid_rows + 0.5) * ROW_HEIGHT * em;
    for (size_t i = 0; canvas->cr && i < columns; i++) {
        const size_t block = i / across;
        const PvPoint corner = {bounds.x + MARGIN * em, bounds.y + (double)block * block_height};
        if (i % across == 0) {
            draw_column(page, 0, canvas, corner);
            pv_canvas_rectangle(canvas,
                                (PvRect){corner.x, corner.y + ROW_HEIGHT * em,
                                         widths[0] + pitch * (double)across, 1},
                                canvas->theme->major_grid);
        }
        draw_column(page, i + 1, canvas,
                    (PvPoint){corner.x + widths[0] + pitch * (double)(i % across + 1), corner.y});
    }
    return ceil((double)blocks * block_height);
}

double pv_text_block_height(const PvPage *page, PvTextBlock block, const PvCanvas *canvas,
                            double width)
{
    return (block == PV_TEXT_BLOCK_GRID ? flow_grid : flow_readouts)(
        page, &(PvCanvas){.typesetter = canvas->typesetter}, (PvRect){.width = width});
}

void pv_text_block_draw(const PvPage *page, PvTextBlock block, const PvCanvas *canvas,
                        PvRect bounds)
{
    pv_canvas_rectangle(canvas, bounds, canvas->theme->background);
    (block == PV_TEXT_BLOCK_GRID ? flow_grid : flow_readouts)(page, canvas, bounds);
}

char *pv_text_block_text(const PvPage *page, PvTextBlock block)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; block == PV_TEXT_BLOCK_READOUTS && i < page->readouts->len; i++) {
        const PvReadout *readout = &g_array_index(page->readouts, PvReadout, i);
        g_string_append_printf(text, "%s: %s %s\n", readout->label, readout->text, readout->unit);
    }
    for (size_t i = page->grid_rows; block == PV_TEXT_BLOCK_GRID && i < page->grid->len; i++)
        g_string_append_printf(
            text, "%s %s%s", (const char *)page->grid->pdata[i % page->grid_rows],
            (const char *)page->grid->pdata[i], (i + 1) % page->grid_rows == 0 ? "\n" : ", ");
    return g_string_free(text, FALSE);
}
