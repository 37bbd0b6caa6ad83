/* A row with a spin button for the numeric setting "key", over its range.
 * "step" and "digits" are optional. */
#pragma once

#include <adwaita.h>

#define PV_TYPE_SPIN_ROW (pv_spin_row_get_type())
G_DECLARE_FINAL_TYPE(PvSpinRow, pv_spin_row, PV, SPIN_ROW, AdwActionRow)

/* Disconnects a control's own scrolling, so that scrolling the sidebar past it changes nothing. */
void pv_ignore_scrolling(GtkWidget *control);
