#include "plot/text-mask.h"

/* The widest image that cairo makes. */
#define MOST_PIXELS 32767

static double scale_of(cairo_surface_t *surface)
{
    double scale = 1;
    cairo_surface_get_device_scale(surface, &scale, NULL);
    return scale;
}

static cairo_surface_t *new_mask(PangoLayout *layout, double scale)
{
    /* Hinting can move ink by up to a pixel. */
    PangoRectangle ink;
    pango_layout_get_pixel_extents(layout, &ink, NULL);
    cairo_surface_t *mask =
        cairo_image_surface_create(CAIRO_FORMAT_A8, (int)MIN((ink.width + 2) * scale, MOST_PIXELS),
                                   (int)MIN((ink.height + 2) * scale, MOST_PIXELS));
    cairo_surface_set_device_scale(mask, scale, scale);
    cairo_surface_set_device_offset(mask, (int)((1 - ink.x) * scale), (int)((1 - ink.y) * scale));

    cairo_t *cr = cairo_create(mask);
    pango_cairo_show_layout(cr, layout);
    cairo_destroy(cr);
    return mask;
}

void pv_text_mask_paint(cairo_t *cr, PangoLayout *layout, double left, double top)
{
    const GQuark key = g_quark_from_static_string("pv-stamp");
    const double scale = scale_of(cairo_get_target(cr));
    cairo_surface_t *mask = g_object_get_qdata(G_OBJECT(layout), key);
    if (!mask || scale_of(mask) != scale) {
        mask = new_mask(layout, scale);
        g_object_set_qdata_full(G_OBJECT(layout), key, mask, (GDestroyNotify)cairo_surface_destroy);
    }
    cairo_mask_surface(cr, mask, left, top);
}
