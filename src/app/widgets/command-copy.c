#include "app/widgets/command-copy.h"

#include "app/widgets/toast.h"

#include <glib/gi18n.h>

void pv_command_copy(GtkWidget *origin, const char *command, PvCommandMatch match)
{
    static const char *const texts[] = {
        [PV_COMMAND_EXACT] = N_("Command copied"),
        [PV_COMMAND_HEARS_OTHER_SOUND] =
            N_("Command copied. It hears other sound, so its numbers will differ."),
        [PV_COMMAND_LACKS_FILTER] =
            N_("Command copied. It fits the sound without the filter, so its numbers will differ."),
        [PV_COMMAND_LACKS_NOISE_MODEL] =
            N_("Command copied. It lacks the noise that you chose or drew; --noise takes a file."),
    };
    g_autoptr(AdwToastOverlay) toasts = pv_toasts_of(origin);
    gdk_clipboard_set_text(gtk_widget_get_clipboard(origin), command);
    pv_toast_success(toasts, _(texts[match]), NULL);
}

void pv_command_copy_recipe(GtkWidget *origin, const PvRecipe *recipe, const char *output)
{
    g_autofree char *command = pv_recipe_command(recipe, output);
    pv_command_copy(origin, command,
                    recipe->is_approximate ? PV_COMMAND_HEARS_OTHER_SOUND : PV_COMMAND_EXACT);
}
