#include "app/analyze/filter-bar.h"

#include "app/state/settings.h"
#include "config.h"

struct _PvFilterBar {
    GtkBox parent_instance;
    GtkToggleButton *filter;
    GtkToggleButton *fit;
    GtkStack *heard; /* a page for each state of win.hear */
};

G_DEFINE_FINAL_TYPE(PvFilterBar, pv_filter_bar, GTK_TYPE_BOX)

static void show_heard(PvFilterBar *self, const char *action, GVariant *sound)
{
    gtk_stack_set_visible_child_name(self->heard, g_variant_get_string(sound, NULL));
}

static void root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(pv_filter_bar_parent_class)->root(widget);
    g_signal_connect_object(gtk_widget_get_root(widget), "action-state-changed::hear",
                            G_CALLBACK(show_heard), widget, G_CONNECT_SWAPPED);
}

static void pv_filter_bar_class_init(PvFilterBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->root = root;
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/filter-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, PvFilterBar, filter);
    gtk_widget_class_bind_template_child(widget_class, PvFilterBar, fit);
    gtk_widget_class_bind_template_child(widget_class, PvFilterBar, heard);
}

static void pv_filter_bar_init(PvFilterBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_settings_bind(pv_settings(), "filter", self->filter, "active", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(pv_settings(), "fit", self->fit, "active", G_SETTINGS_BIND_DEFAULT);
}
