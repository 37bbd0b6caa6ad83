#include "app/widgets/picture.h"

static void append_texture(GtkSnapshot *snapshot, const graphene_rect_t *bounds,
                           cairo_surface_t *surface)
{
    const int height = cairo_image_surface_get_height(surface);
    const gsize stride = (gsize)cairo_image_surface_get_stride(surface);
    g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(
        cairo_image_surface_get_data(surface), stride * (gsize)height,
        (GDestroyNotify)cairo_surface_destroy, cairo_surface_reference(surface));
    g_autoptr(GdkTexture) texture = gdk_memory_texture_new(
        cairo_image_surface_get_width(surface), height, GDK_MEMORY_DEFAULT, pixels, stride);
    gtk_snapshot_append_texture(snapshot, texture, bounds);
}

static cairo_surface_t *lend(cairo_pattern_t *pattern, void *surface, cairo_surface_t *target,
                             const cairo_rectangle_int_t *extents)
{
    return surface;
}

static cairo_status_t hold(cairo_pattern_t *pattern, void *surface, const cairo_pattern_t *original)
{
    cairo_surface_reference(surface);
    return CAIRO_STATUS_SUCCESS;
}

static void let_go(cairo_pattern_t *pattern, void *surface)
{
    cairo_surface_destroy(surface);
}

/* A cairo node would copy a plain surface, but only borrows from a raster source. */
static void append_cairo(GtkSnapshot *snapshot, const graphene_rect_t *bounds,
                         cairo_surface_t *surface)
{
    cairo_pattern_t *source = cairo_pattern_create_raster_source(
        cairo_surface_reference(surface), CAIRO_CONTENT_COLOR_ALPHA,
        cairo_image_surface_get_width(surface), cairo_image_surface_get_height(surface));
    cairo_raster_source_pattern_set_acquire(source, lend, NULL);
    cairo_raster_source_pattern_set_copy(source, hold);
    cairo_raster_source_pattern_set_finish(source, let_go);

    double scale = 1;
    cairo_surface_get_device_scale(surface, &scale, NULL);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, bounds);
    cairo_scale(cr, 1 / scale, 1 / scale);
    cairo_set_source(cr, source);
    cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_pattern_destroy(source);
}

void pv_picture_append(GtkWidget *widget, GtkSnapshot *snapshot, cairo_surface_t *surface)
{
    const graphene_rect_t bounds = GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                                      (float)gtk_widget_get_height(widget));
    cairo_surface_flush(surface);

    /* GTK 4.8's software renderer converts every pixel of a texture to floats and back, which costs
     * ten times the drawing. */
    GskRenderer *renderer = gtk_native_get_renderer(gtk_widget_get_native(widget));
    if (G_TYPE_CHECK_INSTANCE_TYPE(renderer, gsk_cairo_renderer_get_type()))
        append_cairo(snapshot, &bounds, surface);
    else
        append_texture(snapshot, &bounds, surface);
}
