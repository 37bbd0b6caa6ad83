#include "app/widgets/spin-row.h"

#include "app/state/settings.h"

struct _PvSpinRow {
    AdwActionRow parent_instance;
    GtkSpinButton *spin;
    char *key;
};

enum {
    PROP_KEY = 1,
    PROP_STEP,
    PROP_DIGITS
};

G_DEFINE_FINAL_TYPE(PvSpinRow, pv_spin_row, ADW_TYPE_ACTION_ROW)

static double number_in(GVariant *value)
{
    return g_variant_is_of_type(value, G_VARIANT_TYPE_DOUBLE) ? g_variant_get_double(value)
                                                              : g_variant_get_uint32(value);
}

static void bind_to_key(PvSpinRow *self)
{
    g_autoptr(GSettingsSchema) schema = NULL;
    g_object_get(pv_settings(), "settings-schema", &schema, NULL);
    g_autoptr(GSettingsSchemaKey) key = g_settings_schema_get_key(schema, self->key);
    g_autoptr(GVariant) description = g_settings_schema_key_get_range(key);
    g_autoptr(GVariant) range = NULL;
    g_variant_get(description, "(&sv)", NULL, &range);
    g_autoptr(GVariant) least = g_variant_get_child_value(range, 0);
    g_autoptr(GVariant) most = g_variant_get_child_value(range, 1);

    gtk_spin_button_set_range(self->spin, number_in(least), number_in(most));
    gtk_editable_set_width_chars(GTK_EDITABLE(self->spin), number_in(most) >= 1e5 ? 7 : 5);
    g_settings_bind(pv_settings(), self->key, self->spin, "value", G_SETTINGS_BIND_DEFAULT);
}

static void constructed(GObject *object)
{
    G_OBJECT_CLASS(pv_spin_row_parent_class)->constructed(object);
    bind_to_key(PV_SPIN_ROW(object));
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    PvSpinRow *self = PV_SPIN_ROW(object);
    if (id == PROP_KEY)
        self->key = g_value_dup_string(value);
    else if (id == PROP_DIGITS)
        gtk_spin_button_set_digits(self->spin, g_value_get_uint(value));
    else
        gtk_spin_button_set_increments(self->spin, g_value_get_double(value),
                                       10 * g_value_get_double(value));
}

static void finalize(GObject *object)
{
    g_free(PV_SPIN_ROW(object)->key);
    G_OBJECT_CLASS(pv_spin_row_parent_class)->finalize(object);
}

static void pv_spin_row_class_init(PvSpinRowClass *class)
{
    const GParamFlags once = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS;
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->constructed = constructed;
    object_class->set_property = set_property;
    object_class->finalize = finalize;
    g_object_class_install_property(object_class, PROP_KEY,
                                    g_param_spec_string("key", NULL, NULL, NULL, once));
    g_object_class_install_property(object_class, PROP_STEP,
                                    g_param_spec_double("step", NULL, NULL, 0, 1e6, 1, once));
    g_object_class_install_property(object_class, PROP_DIGITS,
                                    g_param_spec_uint("digits", NULL, NULL, 0, 6, 0, once));
}

void pv_ignore_scrolling(GtkWidget *control)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(control);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_NONE);
    }
}

static void pv_spin_row_init(PvSpinRow *self)
{
    self->spin = g_object_new(GTK_TYPE_SPIN_BUTTON, "valign", GTK_ALIGN_CENTER, "update-policy",
                              GTK_UPDATE_IF_VALID, NULL);
    pv_ignore_scrolling(GTK_WIDGET(self->spin));
    adw_action_row_add_suffix(ADW_ACTION_ROW(self), GTK_WIDGET(self->spin));
    gtk_widget_set_focusable(GTK_WIDGET(self), FALSE);
}
