#include "app/widgets/switch-row.h"

#include "app/state/setting-text.h"

struct _PvSwitchRow {
    AdwActionRow parent_instance;
    GtkWidget *toggle;
    const char *key;
};

enum {
    PROP_KEY = 1
};

G_DEFINE_FINAL_TYPE(PvSwitchRow, pv_switch_row, ADW_TYPE_ACTION_ROW)

static void show_setting(PvSwitchRow *self)
{
    gtk_switch_set_active(GTK_SWITCH(self->toggle), pv_setting_is(self->key, "true"));
}

static void on_toggled(PvSwitchRow *self)
{
    pv_setting_set_text(self->key,
                        gtk_switch_get_active(GTK_SWITCH(self->toggle)) ? "true" : "false");
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    PvSwitchRow *self = PV_SWITCH_ROW(object);
    self->key = g_intern_string(g_value_get_string(value));
    show_setting(self);
    pv_setting_follow(self->key, G_CALLBACK(show_setting), self);
    g_signal_connect_swapped(self->toggle, "notify::active", G_CALLBACK(on_toggled), self);
}

static void pv_switch_row_class_init(PvSwitchRowClass *class)
{
    G_OBJECT_CLASS(class)->set_property = set_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_KEY,
        g_param_spec_string("key", NULL, NULL, NULL, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void pv_switch_row_init(PvSwitchRow *self)
{
    self->toggle = g_object_new(GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL);
    adw_action_row_add_suffix(ADW_ACTION_ROW(self), self->toggle);
    adw_action_row_set_activatable_widget(ADW_ACTION_ROW(self), self->toggle);
}
