#include "app/widgets/sidebar.h"

#include "app/state/settings.h"
#include "app/widgets/spin-row.h"
#include "app/widgets/switch-row.h"
#include "app/widgets/window-row.h"
#include "config.h"

#define PANEL_PADDING_PX 12 /* as in style.css */

struct _PvSidebar {
    AdwBin parent_instance;
    GtkRevealer *revealer;
    GtkViewport *viewport;
};

G_DEFINE_FINAL_TYPE(PvSidebar, pv_sidebar, ADW_TYPE_BIN)

/* In place of the viewport's own, which in GTK 4.8 also scrolls to the items of a row's popover. */
static void scroll_to_focus(PvSidebar *self, GParamSpec *spec, GtkRoot *root)
{
    GtkWidget *focus = gtk_root_get_focus(root);
    GtkWidget *content = focus ? gtk_viewport_get_child(self->viewport) : NULL;
    graphene_rect_t bounds;
    if (content && gtk_widget_get_native(focus) == GTK_NATIVE(root) &&
        gtk_widget_is_ancestor(focus, content) &&
        gtk_widget_compute_bounds(focus, content, &bounds))
        gtk_adjustment_clamp_page(
            gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->viewport)), (double)bounds.origin.y,
            (double)(bounds.origin.y + bounds.size.height) + 2 * PANEL_PADDING_PX);
}

static void root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(pv_sidebar_parent_class)->root(widget);
    g_signal_connect_object(gtk_widget_get_root(widget), "notify::focus-widget",
                            G_CALLBACK(scroll_to_focus), widget, G_CONNECT_SWAPPED);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    gtk_widget_add_css_class(g_value_get_object(value), "settings-panel");
    gtk_viewport_set_child(PV_SIDEBAR(object)->viewport, g_value_get_object(value));
}

static void pv_sidebar_class_init(PvSidebarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->root = root;
    G_OBJECT_CLASS(class)->set_property = set_property;
    g_object_class_install_property(G_OBJECT_CLASS(class), 1,
                                    g_param_spec_object("panel", NULL, NULL, GTK_TYPE_WIDGET,
                                                        G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));

    /* What panels are made of. */
    g_type_ensure(PV_TYPE_SPIN_ROW);
    g_type_ensure(PV_TYPE_SWITCH_ROW);
    g_type_ensure(PV_TYPE_WINDOW_ROW);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/sidebar.ui");
    gtk_widget_class_bind_template_child(widget_class, PvSidebar, revealer);
    gtk_widget_class_bind_template_child(widget_class, PvSidebar, viewport);
}

static void pv_sidebar_init(PvSidebar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_settings_bind(pv_settings(), "show-sidebar", self->revealer, "reveal-child",
                    G_SETTINGS_BIND_GET);
}
