#include "app/notice-bar.h"

#include "app/application.h"

struct _PvNoticeBar {
    AdwBin parent_instance;
    GtkRevealer *revealer;
    GtkImage *icon;
    GtkLabel *label;
    bool has_notice;
};

G_DEFINE_FINAL_TYPE(PvNoticeBar, pv_notice_bar, ADW_TYPE_BIN)

void pv_notice_bar_show(PvNoticeBar *self, PvNotice notice)
{
    if (notice.text && self->has_notice &&
        g_str_equal(notice.text, gtk_label_get_text(self->label)))
        return;

    self->has_notice = notice.text != NULL;
    gtk_revealer_set_reveal_child(self->revealer, self->has_notice);
    if (!notice.text)
        return;

    gtk_label_set_text(self->label, notice.text);
    gtk_image_set_from_icon_name(self->icon, notice.is_problem ? "dialog-warning-symbolic"
                                                               : "dialog-information-symbolic");
    gtk_widget_set_css_classes(GTK_WIDGET(self),
                               (const char *[]){notice.is_problem ? "problem" : NULL, NULL});
}

static void on_dismissed(PvNoticeBar *self)
{
    gtk_revealer_set_reveal_child(self->revealer, FALSE);
}

static void pv_notice_bar_class_init(PvNoticeBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_css_name(widget_class, "noticebar");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_ALERT);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/notice-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, PvNoticeBar, revealer);
    gtk_widget_class_bind_template_child(widget_class, PvNoticeBar, icon);
    gtk_widget_class_bind_template_child(widget_class, PvNoticeBar, label);
    gtk_widget_class_bind_template_callback(widget_class, on_dismissed);
}

static void pv_notice_bar_init(PvNoticeBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
