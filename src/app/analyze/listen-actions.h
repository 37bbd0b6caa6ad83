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
#include "measurements/filter/controls.h"

#include <gtk/gtk.h>

#define PV_TYPE_LISTEN_ACTIONS (pv_listen_actions_get_type())
G_DECLARE_FINAL_TYPE(PvListenActions, pv_listen_actions, PV, LISTEN_ACTIONS, GObject)

/* It writes the choice to `controls`. `owner` is in the window, and outlives it. */
PvListenActions *pv_listen_actions_new(PvSession *session, PvControls *controls, GtkWidget *owner);

/* Takes a reference to the listening analyzer's result, unless it is NULL. A live input that would
 * feed back is frozen, and its last seconds are played instead. */
void pv_listen_actions_set_result(PvListenActions *self, PvResult *result);

/* Those of that result, and one if there is a risk of feedback. */
void pv_listen_actions_add_remarks(PvListenActions *self, PvRemarks *remarks);
