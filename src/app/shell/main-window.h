/* The window: its header bar, its actions, and the session that its views share. */
#pragma once

#include "app/state/session.h"

#include <adwaita.h>

#define PV_TYPE_MAIN_WINDOW (pv_main_window_get_type())
G_DECLARE_FINAL_TYPE(PvMainWindow, pv_main_window, PV, MAIN_WINDOW, AdwApplicationWindow)

PvMainWindow *pv_main_window_new(GtkApplication *application);

/* Borrowed. */
PvSession *pv_main_window_session(PvMainWindow *self);
