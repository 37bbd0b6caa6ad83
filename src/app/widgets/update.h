/* Brings widgets and actions up to date, as often as each frame. */
#pragma once

#include "engine/snapshot.h"

#include <gtk/gtk.h>

/* Setting a label lays the window out again, even if its text is the same. This does not. */
void pv_label_update(GtkLabel *label, const char *text);

/* Shows how far a file has been read, and hides otherwise. */
void pv_progress_bar_update(GtkProgressBar *bar, const PvSnapshot *snapshot);

void pv_action_enable(GActionMap *actions, const char *name, bool enabled);

/* Without activating it. */
void pv_action_show_state(GActionMap *actions, const char *name, bool state);
