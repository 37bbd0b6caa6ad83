#include "app/widgets/overlay-row.h"

#include "app/state/settings.h"

#include <glib/gi18n.h>

#define LIST_HEIGHT_MAX 320
#define SUMMARY_CHARS 8 /* fixed, so that the list stays under the pointer */

struct _PvOverlayRow {
    AdwActionRow parent_instance;
    GtkLabel *summary;
    GtkBox *list; /* a check button for each channel */
    unsigned count;
    bool busy; /* the buttons are being set from the settings, or the settings from them */
};

G_DEFINE_FINAL_TYPE(PvOverlayRow, pv_overlay_row, ADW_TYPE_ACTION_ROW)

/* Those that this input has. */
static PvChannels channels_in_use(const PvOverlayRow *self)
{
    const PvStreamInfo stream = {.channels = self->count};
    PvChannels used = {0};
    pv_channels_resolve(pv_settings_channels(), &stream, &used, NULL);
    return used;
}

static void show_setting(PvOverlayRow *self)
{
    if (self->busy)
        return;
    const PvChannels used = channels_in_use(self);
    g_autoptr(GString) numbers = g_string_new(NULL);
    GtkWidget *check = gtk_widget_get_first_child(GTK_WIDGET(self->list));
    self->busy = true;
    for (unsigned i = 0; check; i++, check = gtk_widget_get_next_sibling(check)) {
        const bool shown = pv_channels_contain(used, i);
        gtk_check_button_set_active(GTK_CHECK_BUTTON(check), shown);
        gtk_widget_set_sensitive(check, shown ? i != used.index[0] : used.count < PV_OVERLAY_MAX);
        if (shown && i != used.index[0])
            g_string_append_printf(numbers, "%s%u", numbers->len > 0 ? ", " : "", i + 1);
    }
    self->busy = false;
    gtk_label_set_text(self->summary, numbers->len > 0 ? numbers->str : _("None"));
}

static void on_toggled(PvOverlayRow *self)
{
    if (self->busy)
        return;
    PvChannels chosen = pv_channels_first(channels_in_use(self), 1);
    GtkWidget *check = gtk_widget_get_first_child(GTK_WIDGET(self->list));
    for (unsigned i = 0; check; i++, check = gtk_widget_get_next_sibling(check))
        if (gtk_check_button_get_active(GTK_CHECK_BUTTON(check)) && i != chosen.index[0] &&
            chosen.count < PV_OVERLAY_MAX)
            chosen.index[chosen.count++] = i;
    self->busy = true;
    pv_settings_set_overlay(chosen);
    self->busy = false;
    show_setting(self);
}

void pv_overlay_row_set_channels(PvOverlayRow *self, unsigned count)
{
    for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(self->list)));)
        gtk_box_remove(self->list, old);
    self->count = count;
    for (unsigned i = 0; i < count; i++) {
        g_autofree char *label = g_strdup_printf(_("Channel %u"), i + 1);
        GtkWidget *check = gtk_check_button_new_with_label(label);
        g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_toggled), self);
        gtk_box_append(self->list, check);
    }
    show_setting(self);
}

/* The row's tooltip would cover its own list. */
static gboolean on_query_tooltip(PvOverlayRow *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self->list)))
        g_signal_stop_emission_by_name(self, "query-tooltip");
    return FALSE;
}

static void pv_overlay_row_class_init(PvOverlayRowClass *class)
{
}

static void pv_overlay_row_init(PvOverlayRow *self)
{
    self->summary =
        g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "xalign", 1.0, "width-chars",
                     SUMMARY_CHARS, "max-width-chars", SUMMARY_CHARS, NULL);
    self->list = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    GtkWidget *scroller = g_object_new(
        GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "hscrollbar-policy", GTK_POLICY_NEVER,
        "propagate-natural-height", TRUE, "max-content-height", LIST_HEIGHT_MAX, NULL);
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "child", self->summary, "always-show-arrow", TRUE,
                     "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, "popover",
                     g_object_new(GTK_TYPE_POPOVER, "child", scroller, NULL), NULL);
    gtk_widget_add_css_class(button, "row-value");
    adw_action_row_add_suffix(ADW_ACTION_ROW(self), button);
    adw_action_row_set_activatable_widget(ADW_ACTION_ROW(self), button);
    g_signal_connect(self, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
    pv_settings_follow_channels(G_CALLBACK(show_setting), self);
    pv_overlay_row_set_channels(self, 1);
}
