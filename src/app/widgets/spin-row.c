#include "app/widgets/spin-row.h"

#include "app/state/setting-text.h"
#include "base/number.h"

#include <math.h>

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

static void show_setting(PvSpinRow *self)
{
    g_autofree char *text = pv_setting_text(self->key);
    gtk_spin_button_set_value(self->spin, g_ascii_strtod(text, NULL));
}

/* To the digits on screen, so that steps of a tenth leave no trail of nines. */
static void on_value_changed(PvSpinRow *self)
{
    g_autofree char *text = pv_setting_text(self->key);
    const double value = gtk_spin_button_get_value(self->spin);
    const double scale = pow(10, gtk_spin_button_get_digits(self->spin));
    if (value != g_ascii_strtod(text, NULL))
        pv_setting_set_text(self->key, pv_number_exact(round(value * scale) / scale).text);
}

static void constructed(GObject *object)
{
    PvSpinRow *self = PV_SPIN_ROW(object);
    G_OBJECT_CLASS(pv_spin_row_parent_class)->constructed(object);
    const PvRange range = pv_setting_range(self->key);
    gtk_spin_button_set_range(self->spin, range.least, range.most);
    gtk_editable_set_width_chars(GTK_EDITABLE(self->spin), range.most >= 1e5 ? 7 : 5);
    show_setting(self);
    pv_setting_follow(self->key, G_CALLBACK(show_setting), self);
    g_signal_connect_swapped(self->spin, "value-changed", G_CALLBACK(on_value_changed), self);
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
