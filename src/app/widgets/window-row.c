#include "app/widgets/window-row.h"

#include "app/state/settings.h"
#include "app/state/task.h"
#include "app/widgets/plot-widget.h"
#include "dsp/lobes.h"

#include <glib/gi18n.h>

#define MERIT_LENGTH 4096
#define SHAPE_POINTS 96

struct _PvWindowRow {
    PvChoiceRow parent_instance;
    /* Each holds a line of figures, which the labels in the list follow. */
    GtkEntryBuffer *figures[PV_WINDOW_KIND_COUNT];
};

G_DEFINE_FINAL_TYPE(PvWindowRow, pv_window_row, PV_TYPE_CHOICE_ROW)

static PvWindow window_of_kind(PvWindowKind kind)
{
    return (PvWindow){kind, pv_settings_window().beta};
}

/* Working them out plans transforms. */
typedef struct {
    PvTask task;
    double beta;
    PvWindowMerit merits[PV_WINDOW_KIND_COUNT];
} Figures;

static void work_out_figures(PvTask *task, GError **error)
{
    Figures *figures = (Figures *)task;
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++)
        figures->merits[kind] = pv_window_merit((PvWindow){kind, figures->beta}, MERIT_LENGTH);
}

static void show_figures(PvTask *task, const GError *error)
{
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++) {
        const PvWindowMerit merit = ((Figures *)task)->merits[kind];
        g_autofree char *line = g_strdup_printf(
            _("Noise bandwidth %s bins · scallop loss %s dB · sidelobes %s dB"),
            pv_number_fixed(merit.enbw_bins, 2).text, pv_number_fixed(merit.scallop_db, 2).text,
            pv_number_fixed(merit.sidelobe_db, 0).text);
        gtk_entry_buffer_set_text(PV_WINDOW_ROW(task->owner)->figures[kind], line, -1);
    }
}

static void update_figures(PvWindowRow *self)
{
    static const PvTaskClass class = {
        .run = work_out_figures, .finish = show_figures, .order = PV_TASK_NEXT};
    Figures *figures = g_new0(Figures, 1);
    figures->beta = pv_settings_window().beta;
    pv_task_start(&figures->task, &class, self);
}

static void draw_shape(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer kind)
{
    double weights[SHAPE_POINTS];
    pv_window_fill(window_of_kind((PvWindowKind)GPOINTER_TO_UINT(kind)), weights, SHAPE_POINTS);

    /* The flat top dips under zero. */
    const double zero_y = 0.88 * height;
    cairo_move_to(cr, 1, zero_y);
    for (int j = 0; j < SHAPE_POINTS; j++)
        cairo_line_to(cr, 1 + (width - 2.0) * j / (SHAPE_POINTS - 1),
                      zero_y - (zero_y - 1) * weights[j]);
    cairo_line_to(cr, width - 1, zero_y);

    const PvColour colour = pv_current_theme()->traces[0];
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, 0.2);
    cairo_fill_preserve(cr);
    cairo_set_source_rgb(cr, colour.red, colour.green, colour.blue);
    cairo_set_line_width(cr, 1.5);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cr);
}

static GtkWidget *add_line(GtkBox *box, const char *text, const char *const *styles)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "css-classes", styles, NULL);
    gtk_box_append(box, label);
    return label;
}

static gboolean visible_if_selected(GBinding *binding, const GValue *selected, GValue *opacity,
                                    gpointer kind)
{
    g_value_set_double(opacity, g_value_get_uint(selected) == GPOINTER_TO_UINT(kind) ? 1 : 0);
    return TRUE;
}

static void on_bind(PvWindowRow *self, GtkListItem *item)
{
    const PvWindowKind kind = (PvWindowKind)gtk_list_item_get_position(item);

    /* A click binds its item again, and GTK cannot lose the widget that is under the pointer. */
    GtkWidget *shown = gtk_list_item_get_child(item);
    if (shown && g_str_equal(gtk_widget_get_name(shown), pv_window_kind_name(kind)))
        return;

    GtkDrawingArea *shape = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", 56,
                                         "content-height", 36, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_drawing_area_set_draw_func(shape, draw_shape, GUINT_TO_POINTER(kind), NULL);

    GtkBox *lines = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    add_line(lines, pv_window_kind_title(kind), (const char *[]){"heading", NULL});
    add_line(lines, pv_window_kind_purpose(kind), (const char *[]){"caption", NULL});
    GtkWidget *figures = add_line(lines, "", (const char *[]){"caption", "dim-label", NULL});
    g_object_bind_property(self->figures[kind], "text", figures, "label", G_BINDING_SYNC_CREATE);

    GtkBox *content = g_object_new(GTK_TYPE_BOX, "name", pv_window_kind_name(kind), "spacing", 12,
                                   "margin-top", 4, "margin-bottom", 4, NULL);
    gtk_box_append(content, GTK_WIDGET(shape));
    gtk_box_append(content, GTK_WIDGET(lines));

    GtkWidget *tick = gtk_image_new_from_icon_name("object-select-symbolic");
    g_object_bind_property_full(self, "selected", tick, "opacity", G_BINDING_SYNC_CREATE,
                                visible_if_selected, NULL, GUINT_TO_POINTER(kind), NULL);
    gtk_widget_set_hexpand(GTK_WIDGET(lines), TRUE);
    gtk_box_append(content, tick);
    gtk_list_item_set_child(item, GTK_WIDGET(content));
}

static char *window_label(const char *name)
{
    PvWindow window = {PV_WINDOW_HANN, 0};
    pv_window_parse(name, &window, NULL);
    return g_strdup(pv_window_kind_title(window.kind));
}

static void constructed(GObject *object)
{
    G_OBJECT_CLASS(pv_window_row_parent_class)->constructed(object);

    const char *names[PV_WINDOW_KIND_COUNT + 1] = {NULL};
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++)
        names[kind] = pv_window_kind_name(kind);
    pv_choice_row_set_choices(PV_CHOICE_ROW(object), names, NULL, window_label);

    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect_object(factory, "bind", G_CALLBACK(on_bind), object, G_CONNECT_SWAPPED);
    adw_combo_row_set_list_factory(ADW_COMBO_ROW(object), factory);
}

static void finalize(GObject *object)
{
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++)
        g_object_unref(PV_WINDOW_ROW(object)->figures[kind]);
    G_OBJECT_CLASS(pv_window_row_parent_class)->finalize(object);
}

static void pv_window_row_class_init(PvWindowRowClass *class)
{
    G_OBJECT_CLASS(class)->constructed = constructed;
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void pv_window_row_init(PvWindowRow *self)
{
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++)
        self->figures[kind] = gtk_entry_buffer_new("", -1);
    pv_settings_follow("kaiser-beta", G_CALLBACK(update_figures), self);
    update_figures(self);
}
