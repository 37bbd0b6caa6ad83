/* Says that there is nothing to see on the chosen channel, and offers a channel or a demo that has
 * sound. */
#pragma once

#include "app/state/session.h"

#include <adwaita.h>

#define PV_TYPE_SILENCE_NOTICE (pv_silence_notice_get_type())
G_DECLARE_FINAL_TYPE(PvSilenceNotice, pv_silence_notice, PV, SILENCE_NOTICE, AdwBin)

void pv_silence_notice_attach(PvSilenceNotice *self, PvSession *session);
