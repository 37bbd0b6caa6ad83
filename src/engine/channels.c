#include "engine/channels.h"

#include "base/error.h"

#include <glib/gi18n.h>

bool pv_channels_contain(PvChannels channels, unsigned index)
{
    for (unsigned i = 0; i < channels.count; i++)
        if (channels.index[i] == index)
            return true;
    return false;
}

bool pv_channels_resolve(PvChannels wanted, const PvStreamInfo *info, PvChannels *used,
                         GError **error)
{
    *used = (PvChannels){0};
    for (unsigned i = 0; i < wanted.count; i++) {
        const unsigned index = wanted.index[i];
        if (index >= info->channels && !wanted.forgiving)
            return pv_fail(error, PV_ERROR_INPUT,
                           ngettext("There is no channel %u: “%s” has %u channel",
                                    "There is no channel %u: “%s” has %u channels", info->channels),
                           index + 1, info->title, info->channels);

        const unsigned choice = index < info->channels ? index : 0;
        if (i == 0 || (index < info->channels && !pv_channels_contain(*used, choice)))
            used->index[used->count++] = choice;
    }
    return true;
}
