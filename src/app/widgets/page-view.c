#include "app/widgets/page-view.h"

#include "app/widgets/text-block-view.h"

#include <math.h>

#define LEAST_ROW_EM 11.0
#define LEAST_WIDTH_PX 300

struct _PvPageView {
    GtkWidget parent_instance;
    PvPage *page;
    PvTextBlockView *blocks[2];
    PvChartView *charts[PV_PAGE_CHARTS_MAX];
    bool showing;
};

static guint edited_signal;

G_DEFINE_FINAL_TYPE(PvPageView, pv_page_view, GTK_TYPE_WIDGET)

static bool same_layout(const PvPage *a, const PvPage *b)
{
    PvRect places[2][PV_PAGE_CHARTS_MAX] = {0};
    pv_page_place_charts(a, (PvRect){0, 0, 1000, 1000}, places[0]);
    pv_page_place_charts(b, (PvRect){0, 0, 1000, 1000}, places[1]);
    for (size_t i = 0; i < PV_PAGE_CHARTS_MAX; i++)
        if (places[0][i].width != places[1][i].width || places[0][i].height != places[1][i].height)
            return false;
    return true;
}

void pv_page_view_show(PvPageView *self, PvPage *page)
{
    g_autoptr(PvPage) old = self->page;
    self->page = pv_page_ref(page);
    self->showing = true;
    for (size_t i = 0; i < PV_PAGE_CHARTS_MAX; i++) {
        pv_chart_view_show(self->charts[i], i < page->charts->len ? page : NULL, i);
        gtk_widget_set_visible(GTK_WIDGET(self->charts[i]), i < page->charts->len);
    }
    self->showing = false;
    for (size_t i = 0; i < G_N_ELEMENTS(self->blocks); i++)
        pv_text_block_view_show(self->blocks[i], page);
    if (!old || !same_layout(old, page))
        gtk_widget_queue_resize(GTK_WIDGET(self));
}

PvPage *pv_page_view_page(PvPageView *self)
{
    return self->page;
}

PvPlotWidget *pv_page_view_plot(PvPageView *self)
{
    return PV_PLOT_WIDGET(self->charts[0]);
}

void pv_page_view_reset(PvPageView *self)
{
    for (size_t i = 0; i < PV_PAGE_CHARTS_MAX; i++)
        pv_plot_widget_reset(PV_PLOT_WIDGET(self->charts[i]));
}

static void on_axes_changed(PvPageView *self, PvChartView *moved)
{
    const guint count = self->page && !self->showing ? self->page->charts->len : 0;
    for (guint from = 0; from < count; from++) {
        const PvChart *a = self->page->charts->pdata[from];
        for (guint to = 0; to < count && self->charts[from] == moved; to++) {
            const PvChart *b = self->page->charts->pdata[to];
            if (g_str_equal(a->x_title, b->x_title) && pv_axes_equal(a->x, b->x) &&
                a->kind == PV_CHART_PLAIN && b->kind == PV_CHART_PLAIN)
                pv_plot_widget_set_axis(PV_PLOT_WIDGET(self->charts[to]), PV_AXIS_X,
                                        pv_plot_widget_axis(PV_PLOT_WIDGET(moved), PV_AXIS_X));
        }
    }
}

static void on_edited(PvPageView *self, const PvChartEdit *edit)
{
    g_signal_emit(self, edited_signal, 0, edit);
}

PvExport *pv_page_view_export(PvPageView *self, PvPageExportParts parts)
{
    PvAxis axes[2 * PV_PAGE_CHARTS_MAX];
    for (size_t i = 0; i < G_N_ELEMENTS(axes); i++)
        axes[i] =
            pv_plot_widget_axis(PV_PLOT_WIDGET(self->charts[i / 2]), i % 2 ? PV_AXIS_Y : PV_AXIS_X);
    parts.page = pv_page_ref(self->page);
    parts.axes = axes;
    return pv_page_export_new(parts);
}

static int block_height(const PvPageView *self, PvTextBlock block, int width)
{
    int height = 0;
    gtk_widget_measure(GTK_WIDGET(self->blocks[block]), GTK_ORIENTATION_VERTICAL, width, &height,
                       NULL, NULL, NULL);
    return height;
}

static GtkSizeRequestMode request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    const PvPageView *self = PV_PAGE_VIEW(widget);
    const double row = LEAST_ROW_EM * pv_canvas_widget_em(PV_CANVAS_WIDGET(self->charts[0]));
    const int charts = self->page ? (int)(row * pv_page_chart_rows(self->page)) : 0;
    *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL
                              ? LEAST_WIDTH_PX
                              : charts + block_height(self, PV_TEXT_BLOCK_READOUTS, for_size) +
                                    block_height(self, PV_TEXT_BLOCK_GRID, for_size);
    *minimum_baseline = *natural_baseline = -1;
}

static void place(GtkWidget *child, PvRect at)
{
    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
    if (gtk_widget_get_visible(child))
        gtk_widget_size_allocate(
            child, &(GtkAllocation){(int)at.x, (int)at.y, (int)at.width, (int)fmax(at.height, 0)},
            -1);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    const PvPageView *self = PV_PAGE_VIEW(widget);
    if (!self->page)
        return;
    const int top = block_height(self, PV_TEXT_BLOCK_READOUTS, width);
    const int bottom = block_height(self, PV_TEXT_BLOCK_GRID, width);
    PvRect places[PV_PAGE_CHARTS_MAX];
    pv_page_place_charts(self->page, (PvRect){0, top, width, height - top - bottom}, places);
    place(GTK_WIDGET(self->blocks[PV_TEXT_BLOCK_READOUTS]), (PvRect){0, 0, width, top});
    place(GTK_WIDGET(self->blocks[PV_TEXT_BLOCK_GRID]),
          (PvRect){0, height - bottom, width, bottom});
    for (size_t i = 0; i < self->page->charts->len; i++)
        place(GTK_WIDGET(self->charts[i]), places[i]);
}

static void dispose(GObject *object)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
        gtk_widget_unparent(child);
    g_clear_pointer(&PV_PAGE_VIEW(object)->page, pv_page_unref);
    G_OBJECT_CLASS(pv_page_view_parent_class)->dispose(object);
}

static void pv_page_view_class_init(PvPageViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->get_request_mode = request_mode;
    GTK_WIDGET_CLASS(class)->measure = measure;
    GTK_WIDGET_CLASS(class)->size_allocate = size_allocate;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GROUP);
    edited_signal = g_signal_new("edited", PV_TYPE_PAGE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void pv_page_view_init(PvPageView *self)
{
    self->blocks[PV_TEXT_BLOCK_READOUTS] = pv_text_block_view_new(PV_TEXT_BLOCK_READOUTS);
    self->blocks[PV_TEXT_BLOCK_GRID] = pv_text_block_view_new(PV_TEXT_BLOCK_GRID);
    gtk_widget_set_parent(GTK_WIDGET(self->blocks[PV_TEXT_BLOCK_READOUTS]), GTK_WIDGET(self));
    for (size_t i = 0; i < PV_PAGE_CHARTS_MAX; i++) {
        self->charts[i] = g_object_new(PV_TYPE_CHART_VIEW, "visible", FALSE, NULL);
        gtk_widget_set_parent(GTK_WIDGET(self->charts[i]), GTK_WIDGET(self));
        g_signal_connect_swapped(self->charts[i], "axes-changed", G_CALLBACK(on_axes_changed),
                                 self);
        g_signal_connect_swapped(self->charts[i], "edited", G_CALLBACK(on_edited), self);
    }
    gtk_widget_set_parent(GTK_WIDGET(self->blocks[PV_TEXT_BLOCK_GRID]), GTK_WIDGET(self));
}
