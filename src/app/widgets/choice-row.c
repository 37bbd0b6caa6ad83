#include "app/widgets/choice-row.h"

#include "app/state/setting-text.h"

#include <glib/gi18n.h>

typedef struct {
    char *key;
    GStrv values;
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
    if (!priv->values || !labels_of(self))
        return;

    g_autofree char *stored = pv_setting_text(priv->key);
    const guint count = g_strv_length(priv->values);
    guint position = 0;
    while (position < count && !g_str_equal(priv->values[position], stored))
        position++;

    g_autofree char *extra = NULL;
    if (position == count)
        extra = priv->label ? priv->label(stored) : g_strdup(stored);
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
    /* A template may set the model, and so the selection, before the row is in a window. */
    if (!priv->showing && priv->values && gtk_widget_get_root(GTK_WIDGET(self)) &&
        position < g_strv_length(priv->values))
        pv_setting_set_text(priv->key, priv->values[position]);
}

void pv_choice_row_set_choices(PvChoiceRow *self, const char *const *values,
                               const char *const *labels, PvChoiceLabel label)
{
    PvChoiceRowPrivate *priv = pv_choice_row_get_instance_private(self);
    g_autoptr(GtkStringList) list = gtk_string_list_new(NULL);
    g_autoptr(GStrvBuilder) copy = g_strv_builder_new();
    for (size_t i = 0; values[i]; i++) {
        g_strv_builder_add(copy, values[i]);
        gtk_string_list_take(list, label ? label(values[i])
                                         : g_strdup(labels ? _(labels[i]) : values[i]));
    }

    g_clear_pointer(&priv->values, g_strfreev);
    adw_combo_row_set_model(ADW_COMBO_ROW(self), G_LIST_MODEL(list));
    priv->values = g_strv_builder_end(copy);
    priv->label = label;
    show_setting(self);
}

static void root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(pv_choice_row_parent_class)->root(widget);
    show_setting(PV_CHOICE_ROW(widget));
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
        pv_setting_follow(priv->key, G_CALLBACK(show_setting), object);
    } else if (g_value_get_string(value)) {
        priv->values = g_strsplit(g_value_get_string(value), " ", -1);
    }
}

static void dispose(GObject *object)
{
    /* Taking the model apart moves the selection, which must not be stored. */
    PvChoiceRowPrivate *priv = pv_choice_row_get_instance_private(PV_CHOICE_ROW(object));
    g_clear_pointer(&priv->values, g_strfreev);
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
