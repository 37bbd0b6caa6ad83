#include "app/widgets/channel-row.h"

#include "app/state/settings.h"

#include <glib/gi18n.h>

static char *channel_label(GVariant *channel)
{
    const unsigned number = g_variant_get_uint32(channel);
    return number == 0 ? g_strdup(_("None")) : g_strdup_printf(_("Channel %u"), number);
}

void pv_channel_row_offer(PvChoiceRow *row, unsigned first, unsigned channels)
{
    gtk_widget_set_visible(GTK_WIDGET(row),
                           channels > 1 || (first > 0 && pv_settings_channels().index[0] > 0));
    if (GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(row), "channels")) == channels)
        return;
    g_object_set_data(G_OBJECT(row), "channels", GUINT_TO_POINTER(channels));

    GVariantBuilder numbers;
    g_variant_builder_init(&numbers, G_VARIANT_TYPE("au"));
    for (unsigned number = first; number <= channels; number++)
        g_variant_builder_add(&numbers, "u", number);
    pv_choice_row_set_choices(row, g_variant_builder_end(&numbers), channel_label);
}
