/* The buttons for the filter, the fit and listening, and their keys. It needs no attaching: it
 * works through the settings and the window's actions. */
#pragma once

#include <gtk/gtk.h>

#define PV_TYPE_FILTER_BAR (pv_filter_bar_get_type())
G_DECLARE_FINAL_TYPE(PvFilterBar, pv_filter_bar, PV, FILTER_BAR, GtkBox)
