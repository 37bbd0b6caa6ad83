#include "app/toast.h"

#include <glib/gi18n.h>

AdwToastOverlay *pv_toasts_of(GtkWidget *widget)
{
    return g_object_ref(ADW_TOAST_OVERLAY(gtk_widget_get_ancestor(widget, ADW_TYPE_TOAST_OVERLAY)));
}

/* A toast's own title is markup, and would cut a long message off before its cause. */
AdwToast *pv_toast_new(const char *text)
{
    AdwToast *toast = adw_toast_new("");
    adw_toast_set_custom_title(toast, g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE,
                                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
    return toast;
}

void pv_toast_success(AdwToastOverlay *toasts, const char *text, const char *audio_path)
{
    AdwToast *toast = pv_toast_new(text);
    if (audio_path) {
        adw_toast_set_button_label(toast, _("Open"));
        adw_toast_set_action_name(toast, "win.open-path");
        adw_toast_set_action_target_value(toast, g_variant_new_bytestring(audio_path));
    }
    adw_toast_overlay_add_toast(toasts, toast);
}

void pv_toast_problem(AdwToastOverlay *toasts, const char *text)
{
    AdwToast *toast = pv_toast_new(text);
    adw_toast_set_timeout(toast, 0);
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    adw_toast_overlay_add_toast(toasts, toast);
}

void pv_toast_saved(AdwToastOverlay *toasts, const char *path, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *saved = g_strdup_printf(_("Saved “%s”"), name);
    if (error)
        pv_toast_problem(toasts, error->message);
    else
        pv_toast_success(toasts, saved, NULL);
}
