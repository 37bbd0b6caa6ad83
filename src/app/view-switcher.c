#include "app/view-switcher.h"

#include <glib/gi18n.h>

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

static void pv_view_switcher_class_init(PvViewSwitcherClass *class)
{
}

static void pv_view_switcher_init(PvViewSwitcher *self)
{
    AdwSqueezer *squeezer = ADW_SQUEEZER(adw_squeezer_new());
    self->tabs = GTK_STACK_SWITCHER(gtk_stack_switcher_new());
    self->menu = g_object_new(GTK_TYPE_MENU_BUTTON, "tooltip-text", _("Choose the View"), "halign",
                              GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->tabs), "views");
    adw_squeezer_add(squeezer, GTK_WIDGET(self->tabs));
    adw_squeezer_add(squeezer, GTK_WIDGET(self->menu));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(squeezer));
}
