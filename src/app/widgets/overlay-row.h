/* A row that picks the channels to draw over the analysed one. */
#pragma once

#include <adwaita.h>

#define PV_TYPE_OVERLAY_ROW (pv_overlay_row_get_type())
G_DECLARE_FINAL_TYPE(PvOverlayRow, pv_overlay_row, PV, OVERLAY_ROW, AdwActionRow)

/* How many the input has. */
void pv_overlay_row_set_channels(PvOverlayRow *self, unsigned count);
