/* Saves the filtered sound on a worker thread. A toast shows how far it is, and can cancel it. */
#pragma once

#include "app/state/session.h"
#include "measurements/filter/setup.h"

#include <gtk/gtk.h>

/* Asks where to save all channels of the timeline's selection, or else of the whole take, or else
 * the last minute of live input. All is taken as it is at the call. */
void pv_filtered_sound_save(PvSession *session, const PvFilterSetup *setup, GtkWidget *origin);
