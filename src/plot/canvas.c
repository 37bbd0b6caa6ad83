#include "plot/canvas.h"

#include "plot/backdrop.h"
#include "plot/raster.h"
#include "plot/text-mask.h"

#include <math.h>
#include <string.h>

#define VECTOR_RESOLUTION 2

static bool is_raster(const PvCanvas *canvas)
{
    return cairo_surface_get_type(cairo_get_target(canvas->cr)) == CAIRO_SURFACE_TYPE_IMAGE;
}

double pv_canvas_em(const PvCanvas *canvas)
{
    return pv_typesetter_em(canvas->typesetter);
}

double pv_canvas_resolution(const PvCanvas *canvas)
{
    double scale = VECTOR_RESOLUTION;
    if (is_raster(canvas))
        cairo_surface_get_device_scale(cairo_get_target(canvas->cr), &scale, NULL);
    return scale;
}

void pv_canvas_set_colour(const PvCanvas *canvas, PvColour colour)
{
    cairo_set_source_rgba(canvas->cr, colour.red, colour.green, colour.blue, colour.alpha);
}

static double snap(const PvCanvas *canvas, double position)
{
    const double resolution = pv_canvas_resolution(canvas);
    return is_raster(canvas) ? floor(position * resolution + 0.5) / resolution : position;
}

void pv_canvas_rectangle(const PvCanvas *canvas, PvRect rect, PvColour colour)
{
    pv_canvas_set_colour(canvas, colour);
    cairo_rectangle(canvas->cr, snap(canvas, rect.x), snap(canvas, rect.y),
                    snap(canvas, rect.width), snap(canvas, rect.height));
    cairo_fill(canvas->cr);
}

void pv_canvas_rounded_rectangle(const PvCanvas *canvas, PvRect rect, PvColour colour)
{
    cairo_t *cr = canvas->cr;
    const double r = fmin(0.3 * pv_canvas_em(canvas), fmin(rect.width, rect.height) / 2);
    cairo_new_sub_path(cr);
    cairo_arc(cr, rect.x + r, rect.y + r, r, G_PI, 1.5 * G_PI);
    cairo_arc(cr, rect.x + rect.width - r, rect.y + r, r, 1.5 * G_PI, 2 * G_PI);
    cairo_arc(cr, rect.x + rect.width - r, rect.y + rect.height - r, r, 0, 0.5 * G_PI);
    cairo_arc(cr, rect.x + r, rect.y + rect.height - r, r, 0.5 * G_PI, G_PI);
    pv_canvas_set_colour(canvas, colour);
    cairo_fill(cr);
}

static void disc(const PvCanvas *canvas, PvPoint centre, double radius, PvColour colour)
{
    cairo_new_sub_path(canvas->cr);
    cairo_arc(canvas->cr, centre.x, centre.y, radius, 0, 2 * G_PI);
    pv_canvas_set_colour(canvas, colour);
    cairo_fill(canvas->cr);
}

void pv_canvas_marker(const PvCanvas *canvas, PvPoint centre, PvColour colour)
{
    disc(canvas, centre, 0.28 * pv_canvas_em(canvas), canvas->theme->background);
    disc(canvas, centre, 0.2 * pv_canvas_em(canvas), colour);
}

static PvRect extent(PangoLayout *layout)
{
    int width = 0;
    int height = 0;
    pango_layout_get_pixel_size(layout, &width, &height);
    return (PvRect){0, 0, width, height};
}

PvRect pv_canvas_measure(const PvCanvas *canvas, PvTextStyle style, const char *text)
{
    return extent(pv_typesetter_line(canvas->typesetter, style, text));
}

/* Large readouts would fill the memory with masks. Emoji, which take four bytes, have colours. */
static bool suits_a_mask(PvTextStyle style, const char *text)
{
    return style != PV_TEXT_LARGE && style != PV_TEXT_DISPLAY && !strchr(text, '\xF0');
}

void pv_canvas_text(const PvCanvas *canvas, PvTextStyle style, const char *text, PvPoint at,
                    PvPoint anchor, PvColour colour)
{
    PangoLayout *layout = pv_typesetter_line(canvas->typesetter, style, text);
    const PvRect size = extent(layout);
    const double left = snap(canvas, at.x - anchor.x * size.width);
    const double top = snap(canvas, at.y - anchor.y * size.height);
    pv_canvas_set_colour(canvas, colour);
    if (is_raster(canvas) && suits_a_mask(style, text)) {
        pv_text_mask_paint(canvas->cr, layout, left, top);
        return;
    }
    cairo_move_to(canvas->cr, left, top);
    pango_cairo_show_layout(canvas->cr, layout);
    cairo_new_path(canvas->cr);
}

cairo_surface_t *pv_canvas_image_begin(const PvCanvas *canvas, PvRect area)
{
    const double scale = pv_canvas_resolution(canvas);
    cairo_surface_t *target = cairo_get_target(canvas->cr);
    if (!is_raster(canvas))
        return cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(area.width * scale),
                                          (int)(area.height * scale));

    const int left = (int)CLAMP(area.x * scale, 0, cairo_image_surface_get_width(target));
    const int top = (int)CLAMP(area.y * scale, 0, cairo_image_surface_get_height(target));
    const int stride = cairo_image_surface_get_stride(target);
    cairo_surface_flush(target);
    return cairo_image_surface_create_for_data(
        cairo_image_surface_get_data(target) + (ptrdiff_t)top * stride + (ptrdiff_t)left * 4,
        CAIRO_FORMAT_RGB24,
        MIN((int)(area.width * scale), cairo_image_surface_get_width(target) - left),
        MIN((int)(area.height * scale), cairo_image_surface_get_height(target) - top), stride);
}

void pv_canvas_image_end(const PvCanvas *canvas, PvRect area, cairo_surface_t *image)
{
    cairo_surface_mark_dirty(is_raster(canvas) ? cairo_get_target(canvas->cr) : image);
    if (!is_raster(canvas)) {
        cairo_surface_set_device_scale(image, VECTOR_RESOLUTION, VECTOR_RESOLUTION);
        cairo_set_source_surface(canvas->cr, image, area.x, area.y);
        cairo_rectangle(canvas->cr, area.x, area.y, area.width, area.height);
        cairo_fill(canvas->cr);
    }
    cairo_surface_destroy(image);
}

static void begin_clipped(const PvCanvas *canvas, PvRect area, const PvPolyline *line)
{
    cairo_save(canvas->cr);
    cairo_rectangle(canvas->cr, area.x, area.y, area.width, area.height);
    cairo_clip(canvas->cr);
    for (guint i = 0; i < line->len; i++)
        cairo_line_to(canvas->cr, g_array_index(line, PvPoint, i).x,
                      g_array_index(line, PvPoint, i).y);
}

void pv_canvas_stroke(const PvCanvas *canvas, PvRect area, const PvPolyline *line, double width,
                      PvColour colour)
{
    if (is_raster(canvas)) {
        pv_raster_stroke(cairo_get_target(canvas->cr), area, line, width, colour);
        return;
    }

    begin_clipped(canvas, area, line);
    cairo_set_line_width(canvas->cr, width);
    cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_ROUND);
    pv_canvas_set_colour(canvas, colour);
    cairo_stroke(canvas->cr);
    cairo_restore(canvas->cr);
}

void pv_canvas_fill_between(const PvCanvas *canvas, PvRect area, const PvPolyline *upper,
                            const PvPolyline *lower, PvColour colour)
{
    if (is_raster(canvas)) {
        pv_raster_fill_between(cairo_get_target(canvas->cr), area, upper, lower, colour);
        return;
    }

    begin_clipped(canvas, area, upper);
    for (guint i = lower->len; i-- > 0;)
        cairo_line_to(canvas->cr, g_array_index(lower, PvPoint, i).x,
                      g_array_index(lower, PvPoint, i).y);
    pv_canvas_set_colour(canvas, colour);
    cairo_fill(canvas->cr);
    cairo_restore(canvas->cr);
}

static void wash_under(const PvCanvas *canvas, PvRect area, const PvPolyline *line, PvColour top,
                       PvColour bottom)
{
    const double floor_y = area.y + area.height;
    cairo_pattern_t *wash = cairo_pattern_create_linear(0, area.y, 0, floor_y);
    cairo_pattern_add_color_stop_rgb(wash, 0, top.red, top.green, top.blue);
    cairo_pattern_add_color_stop_rgb(wash, 1, bottom.red, bottom.green, bottom.blue);

    begin_clipped(canvas, area, line);
    cairo_line_to(canvas->cr, g_array_index(line, PvPoint, line->len - 1).x, floor_y);
    cairo_line_to(canvas->cr, g_array_index(line, PvPoint, 0).x, floor_y);
    cairo_set_source(canvas->cr, wash);
    cairo_fill(canvas->cr);
    cairo_restore(canvas->cr);
    cairo_pattern_destroy(wash);
}

void pv_canvas_backdrop(const PvCanvas *canvas, PvRect area, const PvBackdrop *backdrop)
{
    const PvColour background = canvas->theme->background;
    const PvBackdropColours colours = {
        background,
        pv_colour_over(pv_colour_faded(backdrop->wash, 0.36), background),
        pv_colour_over(pv_colour_faded(backdrop->wash, 0.06), background),
    };
    if (is_raster(canvas)) {
        pv_backdrop_paint(cairo_get_target(canvas->cr), area, backdrop, colours);
        return;
    }

    pv_canvas_rectangle(canvas, area, background);
    if (backdrop->wash_under && backdrop->wash_under->len > 0)
        wash_under(canvas, area, backdrop->wash_under, colours.wash_top, colours.wash_bottom);
    for (size_t i = 0; i < backdrop->vertical.count; i++) {
        const PvRule rule = backdrop->vertical.items[i];
        pv_canvas_rectangle(canvas, (PvRect){rule.position - 0.5, area.y, 1, area.height},
                            rule.colour);
    }
    for (size_t i = 0; i < backdrop->horizontal.count; i++) {
        const PvRule rule = backdrop->horizontal.items[i];
        pv_canvas_rectangle(canvas, (PvRect){area.x, rule.position - 0.5, area.width, 1},
                            rule.colour);
    }
    if (backdrop->line)
        pv_canvas_stroke(canvas, area, backdrop->line, backdrop->line_width, backdrop->colour);
}
