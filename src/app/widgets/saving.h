/* Saving a file: asks where, shows the progress, and tells how it went. */
#pragma once

#include "app/state/task.h"

#include <gtk/gtk.h>

/* Takes a task that has not started, and starts it with the chosen path. Its class is essential,
 * and finishes with one of the functions below. */
void pv_saving_ask(PvTask *task, const PvTaskClass *class, GtkWidget *origin, const char *title,
                   const char *suggested_name);

/* For a task whose owner is a widget in the window. The second offers to open the sound. */
void pv_saving_tell(PvTask *task, const GError *error);
void pv_saving_tell_sound(PvTask *task, double duration_s, const GError *error);
