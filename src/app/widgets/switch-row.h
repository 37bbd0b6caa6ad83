/* A row with a switch for the boolean setting "key". */
#pragma once

#include <adwaita.h>

#define PV_TYPE_SWITCH_ROW (pv_switch_row_get_type())
G_DECLARE_FINAL_TYPE(PvSwitchRow, pv_switch_row, PV, SWITCH_ROW, AdwActionRow)
