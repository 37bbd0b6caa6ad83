#include "app/learn/control-row.h"

#include "app/widgets/spin-row.h"

typedef struct {
    const PvControl *control;
    size_t index;
    PvControlHandler handler;
    GObject *owner;
    double value;
    GtkLabel *reading; /* of a slider */
} Link;

static void tell(Link *link, double value)
{
    if (value != link->value) {
        link->value = value;
        link->handler(link->owner, link->index, value);
    }
}

static void show_reading(const Link *link, GtkRange *slider)
{
    g_autofree char *text = pv_control_text(link->control, link->value);
    gtk_label_set_text(link->reading, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(slider), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text, -1);
}

static void on_slid(GtkRange *slider, Link *link)
{
    tell(link, pv_control_value_at(link->control, gtk_range_get_value(slider)));
    show_reading(link, slider);
}

/* The knob rests on the control's values, and a key always reaches another one. */
static gboolean on_moved(GtkRange *slider, GtkScrollType how, double place, const Link *link)
{
    const double step = place - gtk_range_get_value(slider);
    double value = pv_control_value_at(link->control, place);
    for (int i = 1; how != GTK_SCROLL_JUMP && step != 0 && value == link->value && i < 1000; i++)
        value = pv_control_value_at(link->control, place + i * step);
    gtk_range_set_value(slider, pv_control_place_of(link->control, value));
    return TRUE;
}

static GtkWidget *slider_row(Link *link)
{
    const PvControl full = pv_control_completed(link->control);
    const double step = full.kind == PV_CONTROL_SLIDER ? full.step / (full.high - full.low) : 0.01;
    GtkWidget *slider = gtk_scale_new(
        GTK_ORIENTATION_HORIZONTAL,
        gtk_adjustment_new(pv_control_place_of(&full, link->value), 0, 1, step, 0.1, 0));
    GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _(full.title), "xalign", 0.0,
                                    "hexpand", TRUE, "wrap", TRUE, NULL);
    link->reading = GTK_LABEL(gtk_label_new(NULL));
    gtk_widget_add_css_class(GTK_WIDGET(link->reading), "numeric");
    pv_ignore_scrolling(slider);
    show_reading(link, GTK_RANGE(slider));
    g_signal_connect(slider, "change-value", G_CALLBACK(on_moved), link);
    g_signal_connect(slider, "value-changed", G_CALLBACK(on_slid), link);

    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(grid), "slider");
    gtk_grid_attach(grid, title, 0, 0, 1, 1);
    gtk_grid_attach(grid, GTK_WIDGET(link->reading), 1, 0, 1, 1);
    gtk_grid_attach(grid, slider, 0, 1, 2, 1);
    return g_object_new(ADW_TYPE_PREFERENCES_ROW, "child", grid, "activatable", FALSE, "focusable",
                        FALSE, NULL);
}

static void on_chosen(AdwComboRow *row, GParamSpec *unused, Link *link)
{
    if (adw_combo_row_get_selected(row) != GTK_INVALID_LIST_POSITION)
        tell(link, adw_combo_row_get_selected(row));
}

static GtkWidget *choice_row(Link *link)
{
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (int i = 0; i <= (int)pv_control_completed(link->control).high; i++)
        gtk_string_list_take(labels, pv_control_text(link->control, i));
    AdwComboRow *row = g_object_new(ADW_TYPE_COMBO_ROW, "model", labels, NULL);
    adw_combo_row_set_selected(row, (guint)link->value);
    g_signal_connect(row, "notify::selected", G_CALLBACK(on_chosen), link);
    return GTK_WIDGET(row);
}

static void on_switched(GtkSwitch *toggle, GParamSpec *unused, Link *link)
{
    tell(link, gtk_switch_get_active(toggle));
}

static GtkWidget *switch_row(Link *link)
{
    GtkWidget *toggle =
        g_object_new(GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, "active", link->value > 0, NULL);
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "activatable-widget", toggle, NULL);
    adw_action_row_add_suffix(row, toggle);
    g_signal_connect(toggle, "notify::active", G_CALLBACK(on_switched), link);
    return GTK_WIDGET(row);
}

GtkWidget *pv_control_row_new(const PvLesson *lesson, size_t index, double value,
                              PvControlHandler handler, GObject *owner)
{
    const PvControl *control = &lesson->controls[index];
    Link *link = g_new(Link, 1);
    *link = (Link){control, index, handler, owner, value, NULL};
    GtkWidget *row = control->kind == PV_CONTROL_SWITCH ? switch_row(link)
                     : control->kind == PV_CONTROL_CHOICE || control->kind == PV_CONTROL_WINDOW
                         ? choice_row(link)
                         : slider_row(link);
    g_autofree char *title = g_markup_escape_text(_(control->title), -1);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);
    g_object_set_data_full(G_OBJECT(row), "link", link, g_free);
    return row;
}
