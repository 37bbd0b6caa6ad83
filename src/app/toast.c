#include "app/toast.h"

#include <glib/gi18n.h>

/* Long enough to be read, before a newer toast takes its place. */
#define NEWS_MS 1200
#define PROBLEM_MS 4000

/* A toast that gives way to a newer one. It lives as long as the toast. */
typedef struct {
    AdwToast *toast;
    gint64 shown_us; /* 0 unless it is on screen */
    bool outdated;
    guint timer;
} Turn;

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

static void end_turn(Turn *turn)
{
    turn->shown_us = 0;
    g_clear_handle_id(&turn->timer, g_source_remove);
}

static gboolean give_way(gpointer data)
{
    Turn *turn = data;
    end_turn(turn);
    adw_toast_dismiss(turn->toast);
    return G_SOURCE_REMOVE;
}

static void plan_giving_way(Turn *turn)
{
    if (!turn->outdated || turn->shown_us == 0 || turn->timer != 0)
        return;
    const gint64 least_ms = adw_toast_get_timeout(turn->toast) == 0 ? PROBLEM_MS : NEWS_MS;
    const gint64 shown_ms = (g_get_monotonic_time() - turn->shown_us) / 1000;
    turn->timer = g_timeout_add((guint)MAX(least_ms - shown_ms, 0), give_way, turn);
}

static Turn *turn_of(AdwToast *toast)
{
    return g_object_get_data(G_OBJECT(toast), "turn");
}

static void on_shown(AdwToast *toast)
{
    turn_of(toast)->shown_us = g_get_monotonic_time();
    plan_giving_way(turn_of(toast));
}

static void on_gone(AdwToast *toast)
{
    end_turn(turn_of(toast));
}

/* No toast has a high priority: libadwaita 1.2 aborts if one is dismissed while the toast that it
 * displaced is still sliding away. */
void pv_toast_add_lasting(AdwToastOverlay *toasts, AdwToast *toast)
{
    g_autoptr(AdwToast) earlier = g_object_steal_data(G_OBJECT(toasts), "newest");
    if (earlier) {
        turn_of(earlier)->outdated = true;
        plan_giving_way(turn_of(earlier));
    }
    adw_toast_overlay_add_toast(toasts, toast);
}

void pv_toast_add(AdwToastOverlay *toasts, AdwToast *toast)
{
    GtkWidget *title = adw_toast_get_custom_title(toast);
    Turn *turn = g_new(Turn, 1);
    *turn = (Turn){.toast = toast};
    g_object_set_data_full(G_OBJECT(toast), "turn", turn, g_free);
    g_signal_connect_object(title, "map", G_CALLBACK(on_shown), toast, G_CONNECT_SWAPPED);
    g_signal_connect_object(title, "unmap", G_CALLBACK(on_gone), toast, G_CONNECT_SWAPPED);
    g_signal_connect(toast, "dismissed", G_CALLBACK(on_gone), NULL);
    pv_toast_add_lasting(toasts, g_object_ref(toast));
    g_object_set_data_full(G_OBJECT(toasts), "newest", toast, g_object_unref);
}

void pv_toast_success(AdwToastOverlay *toasts, const char *text, const char *audio_path)
{
    AdwToast *toast = pv_toast_new(text);
    if (audio_path) {
        adw_toast_set_button_label(toast, _("Open"));
        adw_toast_set_action_name(toast, "win.open-path");
        adw_toast_set_action_target_value(toast, g_variant_new_bytestring(audio_path));
    }
    pv_toast_add(toasts, toast);
}

void pv_toast_problem(AdwToastOverlay *toasts, const char *text)
{
    AdwToast *toast = pv_toast_new(text);
    adw_toast_set_timeout(toast, 0);
    pv_toast_add(toasts, toast);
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
