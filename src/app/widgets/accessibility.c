#include "app/widgets/accessibility.h"

#include <adwaita.h>

/* Depth first, and NULL after the last one under `top`. */
static GtkWidget *next_under(GtkWidget *top, GtkWidget *widget)
{
    if (gtk_widget_get_first_child(widget))
        return gtk_widget_get_first_child(widget);
    while (widget != top && !gtk_widget_get_next_sibling(widget))
        widget = gtk_widget_get_parent(widget);
    return widget == top ? NULL : gtk_widget_get_next_sibling(widget);
}

static void name_after(GtkWidget *control, GParamSpec *property, GObject *source)
{
    g_autofree char *text = NULL;
    g_object_get(source, property->name, &text, NULL);
    if (text)
        gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, text,
                                       -1);
}

static void follow(GtkWidget *control, GtkWidget *source, const char *property)
{
    g_autofree char *signal = g_strconcat("notify::", property, NULL);
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    g_signal_connect_object(source, signal, G_CALLBACK(name_after), control, G_CONNECT_SWAPPED);
    name_after(control, g_object_class_find_property(G_OBJECT_GET_CLASS(source), property),
               G_OBJECT(source));
}

static bool has_tooltip(GtkWidget *widget)
{
    return widget && gtk_widget_get_tooltip_text(widget);
}

static bool has_title(GtkWidget *row)
{
    const char *title = row ? adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)) : NULL;
    return title && title[0];
}

static void name_button(GtkWidget *button)
{
    GtkWidget *child = gtk_button_get_child(GTK_BUTTON(button));
    GtkWidget *parent = gtk_widget_get_parent(button);
    GtkWidget *owner = GTK_IS_MENU_BUTTON(parent) || GTK_IS_DROP_DOWN(parent) ? parent : button;
    if (gtk_button_get_label(GTK_BUTTON(button)))
        return;
    if (GTK_IS_LABEL(child))
        follow(button, child, "label");
    else if (has_tooltip(owner))
        follow(button, owner, "tooltip-text");
}

static void name(GtkWidget *widget)
{
    GtkWidget *row = gtk_widget_get_ancestor(widget, ADW_TYPE_PREFERENCES_ROW);
    const bool setting = GTK_IS_SWITCH(widget) || GTK_IS_SPIN_BUTTON(widget) ||
                         GTK_IS_SCALE(widget) || GTK_IS_CHECK_BUTTON(widget) ||
                         GTK_IS_ENTRY(widget);
    if (GTK_IS_BUTTON(widget))
        name_button(widget);
    else if ((setting || ADW_IS_ENTRY_ROW(widget)) && has_title(row))
        follow(widget, row, "title");
    else if ((setting || GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget)) &&
             has_tooltip(widget))
        follow(widget, widget, "tooltip-text");

    /* A combo row shows its choice in a list, which would take the focus and do nothing. */
    if (GTK_IS_LIST_VIEW(widget) && ADW_IS_COMBO_ROW(row) &&
        !gtk_widget_get_ancestor(widget, GTK_TYPE_POPOVER))
        gtk_widget_set_can_focus(widget, FALSE);
}

void pv_name_controls(GtkWidget *top)
{
    for (GtkWidget *widget = top; widget; widget = next_under(top, widget))
        name(widget);
}
