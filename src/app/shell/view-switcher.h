/* Chooses the view: with tabs where they fit, and otherwise with a menu. */
#pragma once

#include <adwaita.h>

#define PV_TYPE_VIEW_SWITCHER (pv_view_switcher_get_type())
G_DECLARE_FINAL_TYPE(PvViewSwitcher, pv_view_switcher, PV, VIEW_SWITCHER, AdwBin)

void pv_view_switcher_attach(PvViewSwitcher *self, GtkStack *views);
