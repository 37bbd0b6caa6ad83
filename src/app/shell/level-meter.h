/* The input meter: a bar for each analysed channel, from −60 to 0 dBFS, with a clip light. */
#pragma once

#include "app/state/session.h"

#include <gtk/gtk.h>

#define PV_TYPE_LEVEL_METER (pv_level_meter_get_type())
G_DECLARE_FINAL_TYPE(PvLevelMeter, pv_level_meter, PV, LEVEL_METER, GtkWidget)

/* It runs its own analyzer while the input is live, and hides otherwise. */
void pv_level_meter_attach(PvLevelMeter *self, PvSession *session);
