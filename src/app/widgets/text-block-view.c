#include "app/widgets/text-block-view.h"

#include <glib/gi18n.h>

struct _PvTextBlockView {
    PvCanvasWidget parent_instance;
    PvTextBlock block;
    PvPage *page;
};

G_DEFINE_FINAL_TYPE(PvTextBlockView, pv_text_block_view, PV_TYPE_CANVAS_WIDGET)

static int height_for(PvTextBlockView *self, int width)
{
    const PvCanvas ruler = {.typesetter = pv_canvas_widget_typesetter(PV_CANVAS_WIDGET(self))};
    return self->page ? (int)pv_text_block_height(self->page, self->block, &ruler,
                                                  width > 0 ? width : G_MAXINT16)
                      : 0;
}

void pv_text_block_view_show(PvTextBlockView *self, PvPage *page)
{
    GtkWidget *widget = GTK_WIDGET(self);
    g_autoptr(PvPage) old = self->page;
    self->page = pv_page_ref(page);
    const int height = height_for(self, gtk_widget_get_width(widget));
    g_autofree char *text = pv_text_block_text(page, self->block);
    pv_canvas_widget_describe(PV_CANVAS_WIDGET(self), text);
    gtk_widget_set_visible(widget, height > 0);
    gtk_widget_queue_draw(widget);
    if (height > 0 && height != gtk_widget_get_height(widget))
        gtk_widget_queue_resize(widget);
}

static GtkSizeRequestMode request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    *minimum = *natural = orientation == GTK_ORIENTATION_VERTICAL
                              ? height_for(PV_TEXT_BLOCK_VIEW(widget), for_size)
                              : 0;
    *minimum_baseline = *natural_baseline = -1;
}

static void paint(PvCanvasWidget *widget, const PvCanvas *canvas, PvRect bounds)
{
    pv_text_block_draw(PV_TEXT_BLOCK_VIEW(widget)->page, PV_TEXT_BLOCK_VIEW(widget)->block, canvas,
                       bounds);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&PV_TEXT_BLOCK_VIEW(object)->page, pv_page_unref);
    G_OBJECT_CLASS(pv_text_block_view_parent_class)->finalize(object);
}

static void pv_text_block_view_class_init(PvTextBlockViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->get_request_mode = request_mode;
    GTK_WIDGET_CLASS(class)->measure = measure;
    PV_CANVAS_WIDGET_CLASS(class)->paint = paint;
}

static void pv_text_block_view_init(PvTextBlockView *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

PvTextBlockView *pv_text_block_view_new(PvTextBlock block)
{
    PvTextBlockView *self = g_object_new(PV_TYPE_TEXT_BLOCK_VIEW, NULL);
    self->block = block;
    gtk_accessible_update_property(
        GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
        block == PV_TEXT_BLOCK_GRID ? _("Table of results") : _("Readouts"), -1);
    return self;
}
