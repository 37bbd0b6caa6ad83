/* The one way in which the window shows long work: a toast with a bar and a button that cancels. */
#pragma once

#include "app/state/task.h"

#include <gtk/gtk.h>

/* Follows what pv_task_start() has started, in the window of `origin`. Nothing appears for a task
 * that ends within a moment. `text` says what goes on, and is copied. */
void pv_progress_show(unsigned task_id, GtkWidget *origin, const char *text);

/* Starts a task that only reads its `path`, and follows it likewise. Cancelling drops it. */
void pv_progress_open(PvTask *task, const PvTaskClass *class, GtkWidget *owner);
