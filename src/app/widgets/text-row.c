#include "app/widgets/text-row.h"

#include "app/state/setting-text.h"
#include "app/widgets/toast.h"

#include <glib/gi18n.h>

#define WIDTH_CHARS 10

struct _PvTextRow {
    AdwActionRow parent_instance;
    GtkEditable *entry;
    const PvParameter *parameter;
    const char *key;
};

G_DEFINE_FINAL_TYPE(PvTextRow, pv_text_row, ADW_TYPE_ACTION_ROW)

static void show_setting(PvTextRow *self)
{
    g_autofree char *text = pv_setting_text(self->key);
    gtk_editable_set_text(self->entry, text);
}

static void store(PvTextRow *self)
{
    g_autofree char *typed = g_strstrip(g_strdup(gtk_editable_get_text(self->entry)));
    if (self->parameter->type == PV_PARAMETER_NUMBER || self->parameter->type == PV_PARAMETER_RANGE)
        g_strdelimit(typed, ",", '.');
    g_autoptr(GError) error = NULL;
    g_autofree char *spelled =
        typed[0] ? pv_parameter_spell(self->parameter, typed, &error) : g_strdup("");
    if (spelled)
        pv_setting_set_text(self->key, spelled);
    pv_toast_error(GTK_WIDGET(self), error);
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
