#include "app/analyze/preset-bar.h"

#include "app/analyze/presets.h"
#include "app/state/settings.h"

#include <glib/gi18n.h>

struct _PvPresetBar {
    AdwBin parent_instance;
    GtkMenuButton *menu;
    GSimpleAction *action; /* its state is the active preset's name, or empty */
    PvSpectrumView *spectrum;
};

G_DEFINE_FINAL_TYPE(PvPresetBar, pv_preset_bar, ADW_TYPE_BIN)

static void show_active(PvPresetBar *self)
{
    const PvPreset *active = pv_preset_active();
    g_simple_action_set_state(self->action, g_variant_new_string(active ? active->name : ""));
    gtk_menu_button_set_label(self->menu, active ? _(active->title) : _("Presets"));
}

static void set_axes(PvPlotWidget *spectrum, PvAxis frequency)
{
    pv_plot_widget_reset(spectrum);
    if (frequency.high == 0)
        return;
    frequency.high =
        MIN(frequency.high, PV_PLOT_WIDGET_GET_CLASS(spectrum)->limits(spectrum, PV_AXIS_X).high);
    frequency.low = MIN(frequency.low, frequency.high / 10);
    pv_plot_widget_set_axis(spectrum, PV_AXIS_X, frequency);
}

static void on_chosen(PvPresetBar *self, GVariant *name)
{
    for (const PvPreset *preset = pv_presets; preset->name; preset++) {
        if (g_str_equal(preset->name, g_variant_get_string(name, NULL))) {
            pv_preset_apply(preset);
            set_axes(PV_PLOT_WIDGET(self->spectrum), preset->frequency);
        }
    }
}

void pv_preset_bar_attach(PvPresetBar *self, GtkWidget *view, PvSpectrumView *spectrum)
{
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    self->spectrum = spectrum;
    g_action_map_add_action(G_ACTION_MAP(actions), G_ACTION(self->action));
    gtk_widget_insert_action_group(view, "analyze", G_ACTION_GROUP(actions));
}

static void finalize(GObject *object)
{
    g_object_unref(PV_PRESET_BAR(object)->action);
    G_OBJECT_CLASS(pv_preset_bar_parent_class)->finalize(object);
}

static void pv_preset_bar_class_init(PvPresetBarClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "presetbar");
}

static void offer(const PvPreset *preset, GtkBox *buttons, GMenu *menu)
{
    g_autofree char *action = g_strconcat("analyze.preset::", preset->name, NULL);
    GtkWidget *button =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _(preset->title), "tooltip-text",
                     _(preset->description), "has-frame", FALSE, NULL);
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    gtk_box_append(buttons, button);
    g_menu_append(menu, _(preset->title), action);
}

static void pv_preset_bar_init(PvPresetBar *self)
{
    GtkBox *buttons = g_object_new(GTK_TYPE_BOX, "halign", GTK_ALIGN_START, NULL);
    g_autoptr(GMenu) menu = g_menu_new();
    for (const PvPreset *preset = pv_presets; preset->name; preset++)
        offer(preset, buttons, menu);
    self->menu = g_object_new(GTK_TYPE_MENU_BUTTON, "menu-model", menu, "has-frame", FALSE,
                              "tooltip-text", _("Presets"), "halign", GTK_ALIGN_START, NULL);

    AdwSqueezer *squeezer = g_object_new(ADW_TYPE_SQUEEZER, "xalign", 0.0, NULL);
    adw_squeezer_add(squeezer, GTK_WIDGET(buttons));
    adw_squeezer_add(squeezer, GTK_WIDGET(self->menu));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(squeezer));

    self->action =
        g_simple_action_new_stateful("preset", G_VARIANT_TYPE_STRING, g_variant_new_string(""));
    g_signal_connect_object(self->action, "activate", G_CALLBACK(on_chosen), self,
                            G_CONNECT_SWAPPED);
    pv_settings_follow(NULL, G_CALLBACK(show_active), self);
    show_active(self);
}
