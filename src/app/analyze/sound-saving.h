/* Saves what the session holds as an audio file. */
#pragma once

#include "app/state/session.h"
#include "measurements/filter/setup.h"

#include <gtk/gtk.h>

/* Asks where to save all channels of the timeline's selection, or else of the whole take, or else
 * the last minute of live input. All is taken as it is at the call. `filter` may be NULL. */
void pv_sound_save(PvSession *session, const PvFilterSetup *filter, GtkWidget *origin);
