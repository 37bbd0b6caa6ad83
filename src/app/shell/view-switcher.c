#include "app/shell/view-switcher.h"

#include <glib/gi18n.h>

/* What the tabs must leave over, so that the input's name is more than a few letters. */
#define SPARE_PX 60

struct _PvViewSwitcher {
    AdwBin parent_instance;
    GtkStackSwitcher *tabs;
    GtkMenuButton *menu;
};

G_DEFINE_FINAL_TYPE(PvViewSwitcher, pv_view_switcher, ADW_TYPE_BIN)

static void show_title(PvViewSwitcher *self, GParamSpec *unused, GtkStack *views)
{
    GtkWidget *front = gtk_stack_get_visible_child(views);
    if (front)
        gtk_menu_button_set_label(self->menu,
                                  gtk_stack_page_get_title(gtk_stack_get_page(views, front)));
}

void pv_view_switcher_attach(PvViewSwitcher *self, GtkStack *views)
{
    g_autoptr(GMenu) menu = g_menu_new();
    for (GtkWidget *view = gtk_widget_get_first_child(GTK_WIDGET(views)); view;
         view = gtk_widget_get_next_sibling(view)) {
        GtkStackPage *page = gtk_stack_get_page(views, view);
        g_autofree char *action = g_strconcat("app.view::", gtk_stack_page_get_name(page), NULL);
        g_menu_append(menu, gtk_stack_page_get_title(page), action);
    }
    gtk_menu_button_set_menu_model(self->menu, G_MENU_MODEL(menu));
    gtk_stack_switcher_set_stack(self->tabs, views);
    g_signal_connect_object(views, "notify::visible-child", G_CALLBACK(show_title), self,
                            G_CONNECT_SWAPPED);
    show_title(self, NULL, views);
}

static int least_width(GtkWidget *widget)
{
    int width = 0;
    gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    return width;
}

/* A squeezer asks for its widest child's room even while it shows another, and a header bar takes
 * that from the buttons beside it. So tabs that cannot fit are hidden outright. */
static void offer_tabs(PvViewSwitcher *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkNative *window = gtk_widget_get_native(widget);
    GtkWidget *header = gtk_widget_get_ancestor(widget, ADW_TYPE_HEADER_BAR);
    if (!gtk_widget_get_realized(widget) || !header)
        return;

    double shadow[2] = {0, 0};
    gtk_native_get_surface_transform(window, &shadow[0], &shadow[1]);
    const double room = gdk_surface_get_width(gtk_native_get_surface(window)) - 2 * shadow[0] -
                        (least_width(header) - least_width(widget));
    GtkWidget *tabs = GTK_WIDGET(self->tabs);
    gtk_widget_set_visible(gtk_widget_get_parent(tabs), room >= least_width(tabs) + SPARE_PX);
}

static void realize(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(pv_view_switcher_parent_class)->realize(widget);
    g_signal_connect_object(gtk_native_get_surface(gtk_widget_get_native(widget)), "layout",
                            G_CALLBACK(offer_tabs), widget, G_CONNECT_SWAPPED);
}

static void pv_view_switcher_class_init(PvViewSwitcherClass *class)
{
    GTK_WIDGET_CLASS(class)->realize = realize;
}

static void pv_view_switcher_init(PvViewSwitcher *self)
{
    AdwSqueezer *squeezer = ADW_SQUEEZER(adw_squeezer_new());
    self->tabs = GTK_STACK_SWITCHER(gtk_stack_switcher_new());
    self->menu = g_object_new(GTK_TYPE_MENU_BUTTON, "tooltip-text", _("Choose the View"), "halign",
                              GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->tabs), "views");
    /* A hidden widget cannot be measured, but the child of one can. */
    adw_squeezer_add(squeezer, g_object_new(ADW_TYPE_BIN, "child", self->tabs, NULL));
    adw_squeezer_add(squeezer, GTK_WIDGET(self->menu));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(squeezer));
}
