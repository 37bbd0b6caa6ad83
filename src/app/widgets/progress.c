#include "app/widgets/progress.h"

#include "app/widgets/toast.h"

#include <glib/gi18n.h>
#include <math.h>

#define TICK_MS 100
#define QUIET_TICKS 4 /* before anything is shown */

typedef struct {
    unsigned task_id;
    char *text;
    GCallback on_button;
    int ticks;
    AdwToastOverlay *toasts; /* weak */
    AdwToast *toast;         /* NULL for as long as the work is brief */
    GtkProgressBar *bar;
} Progress;

static void on_cancel(AdwToast *toast, gpointer task_id)
{
    pv_task_cancel(GPOINTER_TO_UINT(task_id));
}

static void on_drop(AdwToast *toast, gpointer task_id)
{
    pv_task_drop(pv_task_lookup(GPOINTER_TO_UINT(task_id)));
}

/* Closing the toast only hides it. */
static void add_toast(Progress *self)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                  4, "valign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", self->text, "ellipsize",
                                    PANGO_ELLIPSIZE_MIDDLE, NULL);
    self->bar = GTK_PROGRESS_BAR(gtk_progress_bar_new());
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->bar), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   self->text, -1);
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->bar));
    self->toast = adw_toast_new("");
    g_object_set(self->toast, "custom-title", box, "button-label", _("_Cancel"), "timeout", 0,
                 NULL);
    g_signal_connect(self->toast, "button-clicked", self->on_button,
                     GUINT_TO_POINTER(self->task_id));
    pv_toast_add_lasting(self->toasts, g_object_ref(self->toast));
}

static void progress_free(Progress *self)
{
    if (self->toast && self->toasts)
        pv_toast_dismiss(self->toast);
    g_clear_object(&self->toast);
    g_clear_weak_pointer(&self->toasts);
    g_free(self->text);
    g_free(self);
}

static gboolean on_tick(gpointer progress)
{
    Progress *self = progress;
    const PvTask *task = pv_task_lookup(self->task_id);
    if (!task || !self->toasts)
        return G_SOURCE_REMOVE;
    if (++self->ticks == QUIET_TICKS)
        add_toast(self);

    const double fraction = pv_job_fraction(&task->job);
    if (self->toast && isnan(fraction))
        gtk_progress_bar_pulse(self->bar);
    else if (self->toast)
        gtk_progress_bar_set_fraction(self->bar, fraction);
    return G_SOURCE_CONTINUE;
}

static void follow(unsigned task_id, GtkWidget *origin, const char *text, GCallback on_button)
{
    g_autoptr(AdwToastOverlay) toasts = pv_toasts_of(origin);
    Progress *self = g_new(Progress, 1);
    *self = (Progress){.task_id = task_id, .text = g_strdup(text), .on_button = on_button};
    g_set_weak_pointer(&self->toasts, toasts);
    g_timeout_add_full(G_PRIORITY_DEFAULT, TICK_MS, on_tick, self, (GDestroyNotify)progress_free);
}

void pv_progress_show(unsigned task_id, GtkWidget *origin, const char *text)
{
    follow(task_id, origin, text, G_CALLBACK(on_cancel));
}

void pv_progress_open(PvTask *task, const PvTaskClass *class, GtkWidget *owner)
{
    g_autofree char *name = g_filename_display_basename(task->path);
    g_autofree char *text = g_strdup_printf(_("Opening “%s”…"), name);
    follow(pv_task_start(task, class, owner), owner, text, G_CALLBACK(on_drop));
}
