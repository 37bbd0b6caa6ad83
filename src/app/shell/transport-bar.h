/* The controls of a take, under the views. It hides while there is none. */
#pragma once

#include "app/state/session.h"

#include <gtk/gtk.h>

#define PV_TYPE_TRANSPORT_BAR (pv_transport_bar_get_type())
G_DECLARE_FINAL_TYPE(PvTransportBar, pv_transport_bar, PV, TRANSPORT_BAR, GtkBox)

/* Adds the actions "play", "stop", "cancel-reading", "loop" and "save-take" to the window's. */
void pv_transport_bar_attach(PvTransportBar *self, PvSession *session, GActionMap *actions);
