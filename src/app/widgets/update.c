#include "app/widgets/update.h"

void pv_label_update(GtkLabel *label, const char *text)
{
    if (!g_str_equal(text, gtk_label_get_text(label)))
        gtk_label_set_text(label, text);
}

void pv_progress_bar_update(GtkProgressBar *bar, const PvSnapshot *snapshot)
{
    /* A short stretch is read before a bar could be seen as more than a flicker. */
    const bool reading =
        snapshot->state == PV_ENGINE_RUNNING && snapshot->progress < 1 &&
        (double)snapshot->stream.expected_frames > 20 * snapshot->stream.sample_rate_hz;
    gtk_widget_set_visible(GTK_WIDGET(bar), reading);
    if (reading)
        gtk_progress_bar_set_fraction(bar, snapshot->progress);
}

void pv_action_enable(GActionMap *actions, const char *name, bool enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, name)),
                                enabled);
}

void pv_action_show_state(GActionMap *actions, const char *name, bool state)
{
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, name)),
                              g_variant_new_boolean(state));
}
