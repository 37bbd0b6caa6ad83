/* Puts a command on the clipboard, and says so in a toast. */
#pragma once

#include "measurements/recipe.h"

#include <gtk/gtk.h>

/* How the command's numbers will differ from the window's. */
typedef enum {
    PV_COMMAND_EXACT,
    PV_COMMAND_HEARS_OTHER_SOUND,
    PV_COMMAND_LACKS_FILTER,
    PV_COMMAND_LACKS_NOISE_MODEL,
} PvCommandMatch;

void pv_command_copy(GtkWidget *origin, const char *command, PvCommandMatch match);

/* `output` may be NULL. */
void pv_command_copy_recipe(GtkWidget *origin, const PvRecipe *recipe, const char *output);
