#include "plot/page-plot.h"

#include "config.h"
#include "formats/output-file.h"
#include "formats/png-writer.h"
#include "plot/chart-plot.h"
#include "plot/chart-reader.h"
#include "plot/text-block.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

/* The usual page is 2000 × 1200 pixels, or 170 × 102 mm: the text width of A4. */
#define WIDTH 1000
#define USUAL_HEIGHT 600
#define PIXELS_PER_UNIT 2
G_STATIC_ASSERT(PV_FIGURE_PIXELS == WIDTH * PIXELS_PER_UNIT);
#define POINTS_PER_UNIT (170 / 25.4 * 72 / WIDTH)
#define EM 17.0
#define MARGIN (0.9 * EM)
#define ROW_HEIGHT (11 * EM) /* what each further row of charts adds */

/* A failed write is left on the stream, where the commit finds it with its cause. */
static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned int count)
{
    (void)fwrite(bytes, 1, count, stream);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *new_surface(PvExportFormat format, FILE *stream, const char *title,
                                    int units_high)
{
    const double width = WIDTH * POINTS_PER_UNIT;
    const double height = units_high * POINTS_PER_UNIT;
    cairo_surface_t *surface = NULL;

    if (format == PV_EXPORT_PDF) {
        surface = cairo_pdf_surface_create_for_stream(write_bytes, stream, width, height);
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Parseval " PV_VERSION);
    } else if (format == PV_EXPORT_SVG) {
        surface = cairo_svg_surface_create_for_stream(write_bytes, stream, width, height);
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    } else {
        surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH * PIXELS_PER_UNIT,
                                             units_high * PIXELS_PER_UNIT);
        cairo_surface_set_device_scale(surface, PIXELS_PER_UNIT, PIXELS_PER_UNIT);
    }
    return surface;
}

typedef enum {
    AT_TOP,
    AT_BOTTOM
} Edge;

/* Takes that height from one edge of the bounds. */
static PvRect take_strip(PvRect *bounds, Edge edge, double height)
{
    bounds->height -= height;
    const PvRect strip = {bounds->x, bounds->y + (edge == AT_TOP ? 0 : bounds->height),
                          bounds->width, height};
    bounds->y += edge == AT_TOP ? height : 0;
    return strip;
}

static void write_paragraph(const PvCanvas *canvas, PvRect *bounds, Edge edge, const char *text,
                            PvColour colour)
{
    g_autoptr(PangoLayout) layout =
        pv_typesetter_paragraph(canvas->typesetter, edge == AT_TOP ? PV_TEXT_TITLE : PV_TEXT_SMALL,
                                text, WIDTH - 2 * MARGIN, edge == AT_TOP ? 1 : 4);
    int height = 0;
    pango_layout_get_pixel_size(layout, NULL, &height);
    cairo_move_to(canvas->cr, MARGIN, take_strip(bounds, edge, height).y);
    pv_canvas_set_colour(canvas, colour);
    pango_cairo_show_layout(canvas->cr, layout);
    cairo_new_path(canvas->cr);
}

static void draw_page(const PvPage *page, const PvAxis *axes, const PvCanvas *canvas, int height)
{
    const PvTheme *theme = canvas->theme;
    g_autofree char *caption =
        g_strconcat(page->caption ? page->caption : "", page->caption ? " · " : "",
                    "Parseval\u00A0" PV_VERSION, NULL);
    PvRect bounds = {0, 12, WIDTH, height - 24};
    pv_canvas_rectangle(canvas, (PvRect){0, 0, WIDTH, height}, theme->background);
    write_paragraph(canvas, &bounds, AT_TOP, page->title ? page->title : "", theme->ink);
    if (page->warning)
        write_paragraph(canvas, &bounds, AT_BOTTOM, page->warning, theme->warning);
    write_paragraph(canvas, &bounds, AT_BOTTOM, caption, theme->muted);
    for (PvTextBlock block = PV_TEXT_BLOCK_READOUTS; block <= PV_TEXT_BLOCK_GRID; block++)
        pv_text_block_draw(page, block, canvas,
                           take_strip(&bounds, block == PV_TEXT_BLOCK_GRID ? AT_BOTTOM : AT_TOP,
                                      pv_text_block_height(page, block, canvas, WIDTH)));

    PvRect places[PV_PAGE_CHARTS_MAX];
    pv_page_place_charts(page, bounds, places);
    for (size_t i = 0; i < page->charts->len; i++) {
        const PvChart *chart = page->charts->pdata[i];
        const PvFrame frame =
            pv_chart_lay_out(chart, canvas, places[i], axes ? axes[2 * i] : chart->x,
                             axes ? axes[2 * i + 1] : chart->y);
        g_auto(PvPick) pick = pv_chart_pick(chart, &frame, PV_NOWHERE);
        pv_chart_draw(chart, canvas, &frame, &pick);
    }
}

static cairo_status_t write_png(cairo_surface_t *image, FILE *stream)
{
    cairo_surface_flush(image);
    const PvPicture picture = {(const uint32_t *)cairo_image_surface_get_data(image),
                               (uint32_t)cairo_image_surface_get_width(image),
                               (uint32_t)cairo_image_surface_get_height(image)};
    return pv_png_write(picture, stream) ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_NO_MEMORY;
}

bool pv_page_save(const PvPage *page, const PvAxis *axes, const char *path, PvExportFormat format,
                  GError **error)
{
    g_autoptr(PvOutputFile) file = pv_output_file_new(path, error);
    if (!file)
        return false;
    g_autoptr(PvTypesetter) typesetter = pv_typesetter_new("Cantarell,Sans", EM);
    PvCanvas canvas = {.theme = &pv_theme_light, .typesetter = typesetter};
    const int height = (int)(USUAL_HEIGHT + ROW_HEIGHT * fmax(pv_page_chart_rows(page) - 1.5, 0) +
                             pv_text_block_height(page, PV_TEXT_BLOCK_READOUTS, &canvas, WIDTH) +
                             pv_text_block_height(page, PV_TEXT_BLOCK_GRID, &canvas, WIDTH));
    FILE *stream = pv_output_file_stream(file);
    cairo_surface_t *surface = new_surface(format, stream, page->title ? page->title : "", height);
    canvas.cr = cairo_create(surface);
    if (format != PV_EXPORT_PNG)
        cairo_scale(canvas.cr, POINTS_PER_UNIT, POINTS_PER_UNIT);
    draw_page(page, axes, &canvas, height);

    cairo_status_t status = cairo_status(canvas.cr);
    cairo_destroy(canvas.cr);
    if (status == CAIRO_STATUS_SUCCESS && format == PV_EXPORT_PNG)
        status = write_png(surface, stream);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);

    if (status != CAIRO_STATUS_SUCCESS)
        return pv_output_fail(path, cairo_status_to_string(status), error);
    return pv_output_file_commit(file, error);
}
