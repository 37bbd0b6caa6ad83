/* The program's arguments and its own actions. Each launch is a window with an input of its own.
 * Everything in app/ belongs to the GTK thread unless it says otherwise. */
#pragma once

#include <adwaita.h>

#define PV_TYPE_APPLICATION (pv_application_get_type())
G_DECLARE_FINAL_TYPE(PvApplication, pv_application, PV, APPLICATION, AdwApplication)

PvApplication *pv_application_new(void);
