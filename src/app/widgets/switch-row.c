#include "app/widgets/switch-row.h"

#include "app/state/settings.h"

struct _PvSwitchRow {
    AdwActionRow parent_instance;
    GtkWidget *toggle;
};

enum {
    PROP_KEY = 1
};

G_DEFINE_FINAL_TYPE(PvSwitchRow, pv_switch_row, ADW_TYPE_ACTION_ROW)

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    g_settings_bind(pv_settings(), g_value_get_string(value), PV_SWITCH_ROW(object)->toggle,
                    "active", G_SETTINGS_BIND_DEFAULT);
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
