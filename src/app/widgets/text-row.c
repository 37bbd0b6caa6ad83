#include "app/widgets/text-row.h"

#include "app/state/setting-text.h"

#include <glib/gi18n.h>
#include <langinfo.h>

#define WIDTH_CHARS 10

struct _PvTextRow {
    AdwActionRow parent_instance;
    GtkEditable *entry;
    const PvParameter *parameter;
    const char *key;
};

G_DEFINE_FINAL_TYPE(PvTextRow, pv_text_row, ADW_TYPE_ACTION_ROW)

/* `error` is NULL if there is none. It calls the parameter by its option, which the row does not.
 */
static void show_error(PvTextRow *self, const GError *error)
{
    const PvParameterRow *row = &self->parameter->row;
    g_autofree char *option = g_strconcat("--", self->parameter->name, NULL);
    g_autoptr(GString) text = g_string_new(error           ? error->message
                                           : row->subtitle ? _(row->subtitle)
                                                           : "");
    g_string_replace(text, option, _(row->title), 1);
    g_autofree char *markup = g_markup_escape_text(text->str, -1);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self), markup);
    (error ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self->entry),
                                                                     "error");
}

static void show_setting(PvTextRow *self)
{
    g_autofree char *text = pv_setting_text(self->key);
    gtk_editable_set_text(self->entry, text);
    gtk_editable_set_position(self->entry, -1);
    show_error(self, NULL);
}

static void store(PvTextRow *self)
{
    g_autofree char *typed = g_strstrip(g_strdup(gtk_editable_get_text(self->entry)));
    if (self->parameter->type == PV_PARAMETER_NUMBER || self->parameter->type == PV_PARAMETER_RANGE)
        g_strdelimit(typed, nl_langinfo(RADIXCHAR), '.');
    g_autoptr(GError) error = NULL;
    g_autofree char *spelled =
        typed[0] ? pv_parameter_spell(self->parameter, typed, &error) : g_strdup("");
    if (!spelled) {
        show_error(self, error);
        return;
    }
    pv_setting_set_text(self->key, spelled);
    show_setting(self);
}

GtkWidget *pv_text_row_new(const PvParameter *parameter, const char *key)
{
    PvTextRow *self = g_object_new(PV_TYPE_TEXT_ROW, "focusable", FALSE, NULL);
    self->parameter = parameter;
    self->key = key;
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), parameter->initial ? parameter->initial
                                                           : parameter->type == PV_PARAMETER_FILE
                                                               ? _("None")
                                                               : _("Automatic"));
    pv_setting_follow(key, G_CALLBACK(show_setting), self);
    show_setting(self);
    return GTK_WIDGET(self);
}

static void pv_text_row_class_init(PvTextRowClass *class)
{
}

static void pv_text_row_init(PvTextRow *self)
{
    GtkEventController *focus = gtk_event_controller_focus_new();
    self->entry = g_object_new(GTK_TYPE_ENTRY, "valign", GTK_ALIGN_CENTER, "width-chars",
                               WIDTH_CHARS, "max-width-chars", WIDTH_CHARS, NULL);
    g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(store), self);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(store), self);
    gtk_widget_add_controller(GTK_WIDGET(self->entry), focus);
    adw_action_row_add_suffix(ADW_ACTION_ROW(self), GTK_WIDGET(self->entry));
}
