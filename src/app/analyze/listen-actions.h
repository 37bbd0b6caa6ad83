/* What the user hears, as actions of the window:
 *
 *   win.listen   on or off. It starts with the filtered sound, or the input if the filter is off
 *   win.hear     "off", "input", "filtered", "removed" or "fit"
 *   win.compare  from the filtered sound to the input, and back
 *
 * Signals:
 *   "changed"  the controls name another sound
 */
#pragma once

#include "app/state/session.h"
#include "measurements/waveform/controls.h"

#include <gtk/gtk.h>

#define PV_TYPE_LISTEN_ACTIONS (pv_listen_actions_get_type())
G_DECLARE_FINAL_TYPE(PvListenActions, pv_listen_actions, PV, LISTEN_ACTIONS, GObject)

/* It writes the choice to `controls`. `owner` is in the window, and outlives it. */
PvListenActions *pv_listen_actions_new(PvSession *session, PvControls *controls, GtkWidget *owner);

/* For a live input that would feed back: freezes it, and plays its last seconds instead. */
void pv_listen_actions_replay(PvListenActions *self);

/* Adds one if there is a risk of feedback. */
void pv_listen_actions_add_remarks(PvListenActions *self, PvRemarks *remarks);
