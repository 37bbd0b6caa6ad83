#include "app/widgets/choice-row.h"

#include "app/state/settings.h"

typedef struct {
    char *key;
    char *values_text;
    GVariant *values;
    PvChoiceLabel label;
    bool showing; /* the selection is being set from the setting, not by the user */
} PvChoiceRowPrivate;

enum {
    PROP_KEY = 1,
    PROP_VALUES
};

G_DEFINE_TYPE_WITH_PRIVATE(PvChoiceRow, pv_choice_row, ADW_TYPE_COMBO_ROW)

static GtkStringList *labels_of(PvChoiceRow *self)
{
    return GTK_STRING_LIST(adw_combo_row_get_model(ADW_COMBO_ROW(self)));
}

static void show_setting(PvChoiceRow *self)
{
    PvChoiceRowPrivate *priv = pv_choice_row_get_instance_private(self);
    if (!priv->values)
        return;

    g_autoptr(GVariant) stored = g_settings_get_value(pv_settings(), priv->key);
    const guint count = (guint)g_variant_n_children(priv->values);
    guint position = 0;
    for (; position < count; position++) {
        g_autoptr(GVariant) value = g_variant_get_child_value(priv->values, position);
        if (g_variant_equal(value, stored))
            break;
    }

    g_autofree char *extra = NULL;
    if (position == count)
        extra = priv->label ? priv->label(stored) : g_variant_print(stored, FALSE);
    const guint old_extras = g_list_model_get_n_items(G_LIST_MODEL(labels_of(self))) - count;

    priv->showing = true;
    if (extra || old_extras > 0)
        gtk_string_list_splice(labels_of(self), count, old_extras, (const char *[]){extra, NULL});
    adw_combo_row_set_selected(ADW_COMBO_ROW(self), position);
    priv->showing = false;
}

static void on_selected(PvChoiceRow *self)
{
    PvChoiceRowPrivate *priv = pv_choice_row_get_instance_private(self);
    const guint position = adw_combo_row_get_selected(ADW_COMBO_ROW(self));
    if (priv->showing || !priv->values || position >= g_variant_n_children(priv->values))
        return;

    g_autoptr(GVariant) value = g_variant_get_child_value(priv->values, position);
    g_settings_set_value(pv_settings(), priv->key, value);
}

void pv_choice_row_set_choices(PvChoiceRow *self, GVariant *values, PvChoiceLabel label)
{
    PvChoiceRowPrivate *priv = pv_choice_row_get_instance_private(self);
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    g_variant_ref_sink(values);
    for (gsize i = 0; i < g_variant_n_children(values); i++) {
        g_autoptr(GVariant) value = g_variant_get_child_value(values, i);
        gtk_string_list_take(labels, label(value));
    }

    g_clear_pointer(&priv->values, g_variant_unref);
    adw_combo_row_set_model(ADW_COMBO_ROW(self), G_LIST_MODEL(labels));
    priv->values = values;
    priv->label = label;
    show_setting(self);
}

/* A template has set every property by the time the row is in a window. */
static void root(GtkWidget *widget)
{
    PvChoiceRow *self = PV_CHOICE_ROW(widget);
    PvChoiceRowPrivate *priv = pv_choice_row_get_instance_private(self);
    GTK_WIDGET_CLASS(pv_choice_row_parent_class)->root(widget);

    if (priv->values_text && !priv->values) {
        g_autoptr(GVariant) stored = g_settings_get_value(pv_settings(), priv->key);
        g_autoptr(GVariantType) type = g_variant_type_new_array(g_variant_get_type(stored));
        priv->values = g_variant_parse(type, priv->values_text, NULL, NULL, NULL);
        show_setting(self);
    }
}

/* The row's tooltip would cover its own list. */
static gboolean on_query_tooltip(GtkWidget *widget)
{
    if (gtk_widget_has_css_class(widget, "has-open-popup"))
        g_signal_stop_emission_by_name(widget, "query-tooltip");
    return FALSE;
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    PvChoiceRowPrivate *priv = pv_choice_row_get_instance_private(PV_CHOICE_ROW(object));
    if (id == PROP_KEY) {
        priv->key = g_value_dup_string(value);
        pv_settings_follow(priv->key, G_CALLBACK(show_setting), object);
    } else {
        priv->values_text = g_value_dup_string(value);
    }
}

static void dispose(GObject *object)
{
    /* Taking the model apart moves the selection, which must not be stored. */
    PvChoiceRowPrivate *priv = pv_choice_row_get_instance_private(PV_CHOICE_ROW(object));
    g_clear_pointer(&priv->values, g_variant_unref);
    g_clear_pointer(&priv->values_text, g_free);
    g_clear_pointer(&priv->key, g_free);
    G_OBJECT_CLASS(pv_choice_row_parent_class)->dispose(object);
}

static void pv_choice_row_class_init(PvChoiceRowClass *class)
{
    const GParamFlags once = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS;
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->set_property = set_property;
    object_class->dispose = dispose;
    GTK_WIDGET_CLASS(class)->root = root;
    g_object_class_install_property(object_class, PROP_KEY,
                                    g_param_spec_string("key", NULL, NULL, NULL, once));
    g_object_class_install_property(object_class, PROP_VALUES,
                                    g_param_spec_string("values", NULL, NULL, NULL, once));
}

static void pv_choice_row_init(PvChoiceRow *self)
{
    g_signal_connect(self, "notify::selected", G_CALLBACK(on_selected), NULL);
    g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
}
