#include "app/widgets/notice-bar.h"

#include "config.h"

struct _PvNoticeBar {
    AdwBin parent_instance;
    GtkRevealer *revealer;
    GtkImage *icon;
    GtkLabel *label;
    GtkButton *offer;
    bool has_notice;
};

static guint accepted_signal;

G_DEFINE_FINAL_TYPE(PvNoticeBar, pv_notice_bar, ADW_TYPE_BIN)

static void show(PvNoticeBar *self, PvNotice notice, const char *offer)
{
    if (notice.text && self->has_notice &&
        g_str_equal(notice.text, gtk_label_get_text(self->label)))
        return;

    self->has_notice = notice.text != NULL;
    gtk_revealer_set_reveal_child(self->revealer, self->has_notice);
    if (!notice.text)
        return;

    gtk_label_set_text(self->label, notice.text);
    gtk_widget_set_visible(GTK_WIDGET(self->offer), offer != NULL);
    gtk_button_set_label(self->offer, offer ? offer : "");
    gtk_image_set_from_icon_name(self->icon, notice.is_problem ? "dialog-warning-symbolic"
                                                               : "dialog-information-symbolic");
    gtk_widget_set_css_classes(GTK_WIDGET(self),
                               (const char *[]){notice.is_problem ? "problem" : NULL, NULL});
}

void pv_notice_bar_show(PvNoticeBar *self, PvNotice notice)
{
    show(self, notice, NULL);
}

void pv_notice_bar_warn(PvNoticeBar *self, const GError *refusal, const PvRemarks *remarks,
                        unsigned omitted)
{
    g_autofree char *text =
        refusal ? g_strconcat(refusal->message, ".", NULL) : pv_remarks_text(remarks, omitted);
    show(self, (PvNotice){.text = text, .is_problem = true}, NULL);
}

void pv_notice_bar_offer(PvNoticeBar *self, const char *text, const char *offer)
{
    show(self, (PvNotice){.text = text}, offer);
}

static void on_accepted(PvNoticeBar *self)
{
    g_signal_emit(self, accepted_signal, 0);
}

static void on_dismissed(PvNoticeBar *self)
{
    gtk_revealer_set_reveal_child(self->revealer, FALSE);
}

static void pv_notice_bar_class_init(PvNoticeBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    accepted_signal = g_signal_new("accepted", PV_TYPE_NOTICE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_css_name(widget_class, "noticebar");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_ALERT);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/notice-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, PvNoticeBar, revealer);
    gtk_widget_class_bind_template_child(widget_class, PvNoticeBar, icon);
    gtk_widget_class_bind_template_child(widget_class, PvNoticeBar, label);
    gtk_widget_class_bind_template_child(widget_class, PvNoticeBar, offer);
    gtk_widget_class_bind_template_callback(widget_class, on_accepted);
    gtk_widget_class_bind_template_callback(widget_class, on_dismissed);
}

static void pv_notice_bar_init(PvNoticeBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
