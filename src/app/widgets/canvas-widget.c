#include "app/widgets/canvas-widget.h"

#include "app/widgets/picture.h"

#include <adwaita.h>

/* One on screen, one that the renderer may still hold, and one to draw on. */
#define SURFACE_COUNT 3
#define DESCRIBE_EVERY_MS 500

typedef struct {
    PvTypesetter *typesetter;
    char *family; /* that the typesetter was made for */
    cairo_surface_t *surfaces[SURFACE_COUNT];
    char *description; /* waiting to be announced */
    guint describe_timer;
} PvCanvasWidgetPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(PvCanvasWidget, pv_canvas_widget, GTK_TYPE_WIDGET)

const PvTheme *pv_current_theme(void)
{
    return adw_style_manager_get_dark(adw_style_manager_get_default()) ? &pv_theme_dark
                                                                       : &pv_theme_light;
}

static gboolean announce(gpointer widget)
{
    PvCanvasWidgetPrivate *priv = pv_canvas_widget_get_instance_private(widget);
    priv->describe_timer = 0;
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, priv->description,
                                   -1);
    return G_SOURCE_REMOVE;
}

void pv_canvas_widget_describe(PvCanvasWidget *self, const char *text)
{
    PvCanvasWidgetPrivate *priv = pv_canvas_widget_get_instance_private(self);
    g_free(priv->description);
    priv->description = g_strdup(text);
    if (priv->describe_timer == 0)
        priv->describe_timer = g_timeout_add(DESCRIBE_EVERY_MS, announce, self);
}

static const PangoFontDescription *font_of(PvCanvasWidget *self)
{
    return pango_context_get_font_description(gtk_widget_get_pango_context(GTK_WIDGET(self)));
}

/* GTK has already turned the theme's points and the text scale into pixels. */
double pv_canvas_widget_em(PvCanvasWidget *self)
{
    return pango_units_to_double(pango_font_description_get_size(font_of(self)));
}

PvTypesetter *pv_canvas_widget_typesetter(PvCanvasWidget *self)
{
    PvCanvasWidgetPrivate *priv = pv_canvas_widget_get_instance_private(self);
    const PvCanvasWidgetClass *class = PV_CANVAS_WIDGET_GET_CLASS(self);
    const char *family = pango_font_description_get_family(font_of(self));
    const double em =
        pv_canvas_widget_em(self) * (class->magnification ? class->magnification(self) : 1);
    if (priv->typesetter && pv_typesetter_em(priv->typesetter) == em &&
        g_strcmp0(family, priv->family) == 0)
        return priv->typesetter;

    g_free(priv->family);
    g_clear_pointer(&priv->typesetter, pv_typesetter_free);
    priv->family = g_strdup(family);
    priv->typesetter = pv_typesetter_new(family, em);
    return priv->typesetter;
}

/* A new reference. Surfaces are used again, since a fresh one costs a page fault for each row. */
static cairo_surface_t *idle_surface(PvCanvasWidget *self, int width, int height)
{
    PvCanvasWidgetPrivate *priv = pv_canvas_widget_get_instance_private(self);
    cairo_surface_t **slot = priv->surfaces;
    while (slot < priv->surfaces + SURFACE_COUNT - 1 && *slot &&
           cairo_surface_get_reference_count(*slot) > 1)
        slot++;

    if (!*slot || cairo_surface_get_reference_count(*slot) > 1 ||
        cairo_image_surface_get_width(*slot) != width ||
        cairo_image_surface_get_height(*slot) != height) {
        g_clear_pointer(slot, cairo_surface_destroy);
        *slot = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    }
    return cairo_surface_reference(*slot);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    PvCanvasWidget *self = PV_CANVAS_WIDGET(widget);
    const int width = gtk_widget_get_width(widget);
    const int height = gtk_widget_get_height(widget);
    const int scale = gtk_widget_get_scale_factor(widget);
    if (width < 1 || height < 1)
        return;

    cairo_surface_t *surface = idle_surface(self, width * scale, height * scale);
    cairo_surface_set_device_scale(surface, scale, scale);
    const PvCanvas canvas = {cairo_create(surface), pv_current_theme(),
                             pv_canvas_widget_typesetter(self)};
    PV_CANVAS_WIDGET_GET_CLASS(self)->paint(self, &canvas, (PvRect){0, 0, width, height});
    cairo_destroy(canvas.cr);
    pv_picture_append(widget, snapshot, surface);
    cairo_surface_destroy(surface);
}

static void finalize(GObject *object)
{
    PvCanvasWidgetPrivate *priv = pv_canvas_widget_get_instance_private(PV_CANVAS_WIDGET(object));
    g_clear_handle_id(&priv->describe_timer, g_source_remove);
    g_free(priv->description);
    g_free(priv->family);
    g_clear_pointer(&priv->typesetter, pv_typesetter_free);
    for (size_t i = 0; i < SURFACE_COUNT; i++)
        g_clear_pointer(&priv->surfaces[i], cairo_surface_destroy);
    G_OBJECT_CLASS(pv_canvas_widget_parent_class)->finalize(object);
}

static void pv_canvas_widget_class_init(PvCanvasWidgetClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->snapshot = snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "plot");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    /* Here and not on the window, where the space bar presses the focused control. */
    gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), GDK_KEY_space, 0, "win.pause",
                                        NULL);
}

static void pv_canvas_widget_init(PvCanvasWidget *self)
{
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}
