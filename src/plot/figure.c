#include "plot/figure.h"

#include "config.h"
#include "formats/output-file.h"
#include "formats/png-writer.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

/* The usual page is 2000 × 1200 pixels, or 170 × 102 mm: the text width of A4. */
#define WIDTH PV_FIGURE_WIDTH
#define USUAL_HEIGHT 600
#define PIXELS_PER_UNIT 2
#define POINTS_PER_UNIT (170 / 25.4 * 72 / WIDTH)
#define EM 17.0
#define MARGIN (0.9 * EM)

struct PvFigure {
    char *path;
    PvExportFormat format;
    PvOutputFile *file;
    cairo_surface_t *surface;
    PvCanvas canvas;
    PvRect plot_bounds;
};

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

/* Writes at one edge of the plot's bounds, and takes that space from them. */
static void write_paragraph(PvFigure *figure, Edge edge, PvTextStyle style, const char *text,
                            PvColour colour)
{
    PvRect *bounds = &figure->plot_bounds;
    g_autoptr(PangoLayout) layout = pv_typesetter_paragraph(
        figure->canvas.typesetter, style, text, WIDTH - 2 * MARGIN, edge == AT_TOP ? 1 : 4);
    int height = 0;
    pango_layout_get_pixel_size(layout, NULL, &height);

    bounds->height -= height;
    cairo_move_to(figure->canvas.cr, MARGIN, bounds->y + (edge == AT_TOP ? 0 : bounds->height));
    bounds->y += edge == AT_TOP ? height : 0;
    pv_canvas_set_colour(&figure->canvas, colour);
    pango_cairo_show_layout(figure->canvas.cr, layout);
    cairo_new_path(figure->canvas.cr);
}

PvTypesetter *pv_figure_typesetter_new(void)
{
    return pv_typesetter_new("Cantarell,Sans", EM);
}

PvFigure *pv_figure_new(const char *path, PvExportFormat format, PvFigureText text, double extra_em,
                        GError **error)
{
    const int height = USUAL_HEIGHT + (int)(extra_em * EM);
    PvOutputFile *file = pv_output_file_new(path, error);
    if (!file)
        return NULL;

    const PvTheme *theme = &pv_theme_light;
    PvFigure *figure = g_new0(PvFigure, 1);
    figure->path = g_strdup(path);
    figure->format = format;
    figure->file = file;
    figure->surface = new_surface(format, pv_output_file_stream(file), text.title, height);
    figure->canvas = (PvCanvas){cairo_create(figure->surface), theme, pv_figure_typesetter_new()};
    figure->plot_bounds = (PvRect){0, 12, WIDTH, height - 24};
    if (format != PV_EXPORT_PNG)
        cairo_scale(figure->canvas.cr, POINTS_PER_UNIT, POINTS_PER_UNIT);

    pv_canvas_rectangle(&figure->canvas, (PvRect){0, 0, WIDTH, height}, theme->background);
    write_paragraph(figure, AT_TOP, PV_TEXT_TITLE, text.title, theme->ink);
    if (text.warning)
        write_paragraph(figure, AT_BOTTOM, PV_TEXT_SMALL, text.warning, theme->warning);
    write_paragraph(figure, AT_BOTTOM, PV_TEXT_SMALL, text.caption, theme->muted);
    return figure;
}

void pv_figure_free(PvFigure *figure)
{
    cairo_destroy(figure->canvas.cr);
    cairo_surface_destroy(figure->surface);
    pv_typesetter_free(figure->canvas.typesetter);
    pv_output_file_free(figure->file);
    g_free(figure->path);
    g_free(figure);
}

const PvCanvas *pv_figure_canvas(const PvFigure *figure)
{
    return &figure->canvas;
}

PvRect pv_figure_plot_bounds(const PvFigure *figure)
{
    return figure->plot_bounds;
}

static cairo_status_t write_png(cairo_surface_t *image, FILE *stream)
{
    cairo_surface_flush(image);
    const PvPicture picture = {(const uint32_t *)cairo_image_surface_get_data(image),
                               (uint32_t)cairo_image_surface_get_width(image),
                               (uint32_t)cairo_image_surface_get_height(image)};
    return pv_png_write(picture, stream) ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_NO_MEMORY;
}

bool pv_figure_save(PvFigure *figure, GError **error)
{
    cairo_status_t status = cairo_status(figure->canvas.cr);
    if (status == CAIRO_STATUS_SUCCESS && figure->format == PV_EXPORT_PNG)
        status = write_png(figure->surface, pv_output_file_stream(figure->file));
    cairo_surface_finish(figure->surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(figure->surface);

    if (status != CAIRO_STATUS_SUCCESS)
        return pv_output_fail(figure->path, cairo_status_to_string(status), error);
    return pv_output_file_commit(figure->file, error);
}
