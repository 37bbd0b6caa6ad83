/* The settings beside a view. It scrolls its "panel", and shows or hides with all the others. */
#pragma once

#include <adwaita.h>

#define PV_TYPE_SIDEBAR (pv_sidebar_get_type())
G_DECLARE_FINAL_TYPE(PvSidebar, pv_sidebar, PV, SIDEBAR, AdwBin)
