#include "cli/room-job.h"

#include "base/error.h"
#include "dsp/smoothing.h"
#include "measurements/room/pages.h"
#include "measurements/room/report.h"

#include <glib/gi18n.h>

const PvOption pv_room_options[] = {
    {"fraction", N_("B"), N_("Bands of 1/B octave, from 1 to 24 (default: 1)"), 0},
    {"response", NULL, N_("Give the frequency response, in place of the parameters"), 0},
    {"smooth", "octave:B", N_("Smooth that over 1/B octave (default: octave:48)"), 0},
    {"decay", NULL, N_("Give the decay curves, in place of the parameters"), 0},
    {0},
};

bool pv_room_options_read(const PvOptions *options, PvRoomSettings *settings, PvForms *forms,
                          GError **error)
{
    const char *name = pv_options_text(options, "smooth");
    const bool response = pv_options_flag(options, "response");
    const bool decay = pv_options_flag(options, "decay");
    PvSmoothing smoothing = {PV_SMOOTHING_OCTAVE, 48};
    settings->fraction = 1;
    if (!pv_fraction_read(options, &settings->fraction, error) ||
        (name && !pv_smoothing_parse(name, &smoothing, error)))
        return false;
    if (smoothing.kind != PV_SMOOTHING_OCTAVE)
        return pv_fail(error, PV_ERROR_USAGE, _("Here --smooth must be octave:B, not “%s”"), name);
    if (response && decay)
        return pv_fail(error, PV_ERROR_USAGE, _("Give only one of --response and --decay"));
    settings->smoothing = smoothing.amount;
    *forms = response ? (PvForms){pv_room_response_table, pv_room_response_page}
                      : (PvForms){decay ? pv_room_decay_table : pv_room_table, pv_room_decay_page};
    return true;
}
