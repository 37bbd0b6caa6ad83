#include "app/widgets/toast.h"

#include <glib/gi18n.h>

/* libadwaita 1.2 crashes if a toast is dismissed while it is still sliding in, or while one that it
 * displaced is sliding out. So each stays for this long, and none has a high priority. */
#define SLIDE_MS 600
/* Long enough to be read, before a newer toast takes its place. */
#define NEWS_MS 1200
#define PROBLEM_MS 4000

/* A toast's time on screen. It lives as long as the toast. */
typedef struct {
    AdwToast *toast;
    gint64 shown_us;  /* 0 unless it is on screen */
    gint64 length_ms; /* 0 until it has been told to go */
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
    adw_toast_set_custom_title(toast,
                               g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE,
                                            "wrap-mode", PANGO_WRAP_WORD_CHAR, "natural-wrap-mode",
                                            GTK_NATURAL_WRAP_NONE, NULL));
    return toast;
}

static void end_turn(Turn *turn)
{
    turn->shown_us = 0;
    g_clear_handle_id(&turn->timer, g_source_remove);
}

static gboolean on_time(gpointer data)
{
    Turn *turn = data;
    end_turn(turn);
    adw_toast_dismiss(turn->toast);
    return G_SOURCE_REMOVE;
}

static void limit_turn(Turn *turn, gint64 length_ms)
{
    turn->length_ms = length_ms;
    if (length_ms == 0 || turn->shown_us == 0)
        return;
    const gint64 shown_ms = (g_get_monotonic_time() - turn->shown_us) / 1000;
    g_clear_handle_id(&turn->timer, g_source_remove);
    turn->timer = g_timeout_add((guint)MAX(length_ms - shown_ms, 0), on_time, turn);
}

static Turn *turn_of(AdwToast *toast)
{
    return g_object_get_data(G_OBJECT(toast), "turn");
}

static void on_shown(AdwToast *toast)
{
    turn_of(toast)->shown_us = g_get_monotonic_time();
    limit_turn(turn_of(toast), turn_of(toast)->length_ms);
}

static void on_gone(AdwToast *toast)
{
    end_turn(turn_of(toast));
}

void pv_toast_add_lasting(AdwToastOverlay *toasts, AdwToast *toast)
{
    GtkWidget *title = adw_toast_get_custom_title(toast);
    Turn *turn = g_new(Turn, 1);
    *turn = (Turn){.toast = toast};
    g_object_set_data_full(G_OBJECT(toast), "turn", turn, g_free);
    g_signal_connect_object(title, "map", G_CALLBACK(on_shown), toast, G_CONNECT_SWAPPED);
    g_signal_connect_object(title, "unmap", G_CALLBACK(on_gone), toast, G_CONNECT_SWAPPED);
    g_signal_connect(toast, "dismissed", G_CALLBACK(on_gone), NULL);

    g_autoptr(AdwToast) earlier = g_object_steal_data(G_OBJECT(toasts), "newest");
    if (earlier && turn_of(earlier)->length_ms == 0)
        limit_turn(turn_of(earlier), adw_toast_get_timeout(earlier) == 0 ? PROBLEM_MS : NEWS_MS);
    adw_toast_overlay_add_toast(toasts, toast);
}

void pv_toast_add(AdwToastOverlay *toasts, AdwToast *toast)
{
    pv_toast_add_lasting(toasts, g_object_ref(toast));
    g_object_set_data_full(G_OBJECT(toasts), "newest", toast, g_object_unref);
}

void pv_toast_dismiss(AdwToast *toast)
{
    if (turn_of(toast)->shown_us == 0)
        adw_toast_dismiss(toast);
    else
        limit_turn(turn_of(toast), SLIDE_MS);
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

void pv_toast_error(GtkWidget *widget, const GError *error)
{
    GtkWidget *toasts = gtk_widget_get_ancestor(widget, ADW_TYPE_TOAST_OVERLAY);
    if (error && toasts)
        pv_toast_problem(ADW_TOAST_OVERLAY(toasts), error->message);
}
