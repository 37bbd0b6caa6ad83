#include "app/analyze/noise-row.h"

#include "app/state/settings.h"
#include "app/state/task.h"
#include "app/widgets/toast.h"
#include "app/widgets/update.h"
#include "base/error.h"
#include "base/number.h"
#include "config.h"

#include <glib/gi18n.h>

#define LIVE_S 2.0
/* Lets the sound of the click itself pass. */
#define SETTLE_S 0.4
#define SHORTEST_S 0.02
#define LONGEST_S 20.0

struct _PvNoiseRow {
    AdwActionRow parent_instance;
    GtkWidget *forget;

    PvSession *session;
    PvWaveformView *view;
    PvClip *noise;
    char *origin;      /* of that, in words */
    unsigned learning; /* its task */
    AdwToast *toast;   /* the last one, or NULL */
    char *input_name;  /* to tell another input from the same one, frozen or played */
};

typedef struct {
    PvTask task;
    PvInput input;
    PvClip *noise;
} Learning;

static guint changed_signal;

G_DEFINE_FINAL_TYPE(PvNoiseRow, pv_noise_row, ADW_TYPE_ACTION_ROW)

static GActionMap *actions_of(PvNoiseRow *self)
{
    return G_ACTION_MAP(gtk_widget_get_root(GTK_WIDGET(self)));
}

static void show_state(PvNoiseRow *self)
{
    const bool learning = pv_task_lookup(self->learning);
    const bool chosen = self->noise || learning;
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self), learning      ? _("Learning…")
                                                      : self->noise ? self->origin
                                                                    : _("Automatic"));
    gtk_widget_set_visible(self->forget, chosen);
    pv_action_enable(actions_of(self), "forget-noise", chosen);
}

static void take_back_toast(PvNoiseRow *self)
{
    if (self->toast)
        pv_toast_dismiss(self->toast);
    g_clear_object(&self->toast);
}

/* The sidebar may be hidden, so each step is told in a toast too. */
static void tell(PvNoiseRow *self, const char *text, const char *way_back)
{
    g_autoptr(AdwToastOverlay) toasts = pv_toasts_of(GTK_WIDGET(self));
    take_back_toast(self);
    self->toast = pv_toast_new(text);
    adw_toast_set_button_label(self->toast, way_back);
    adw_toast_set_action_name(self->toast, "win.forget-noise");
    pv_toast_add(toasts, g_object_ref(self->toast));
}

static void set_noise(PvNoiseRow *self, PvClip *noise)
{
    const bool changed = noise != self->noise;
    g_clear_pointer(&self->noise, pv_clip_unref);
    self->noise = noise;
    pv_task_drop(pv_task_lookup(self->learning));
    show_state(self);
    if (changed)
        g_signal_emit(self, changed_signal, 0);
}

static void forget(PvNoiseRow *self)
{
    g_clear_object(&self->toast);
    set_noise(self, NULL);
}

static PvClip *read_noise(const PvInput *input, GError **error)
{
    g_autoptr(PvSource) source = pv_source_open(input, NULL, error);
    if (!source)
        return NULL;
    const PvStreamInfo *stream = pv_source_info(source);
    const size_t most = PV_CLIP_SAMPLES_MAX / stream->channels;
    g_autoptr(PvClip) clip =
        pv_clip_read(source, MIN((size_t)(LONGEST_S * stream->sample_rate_hz), most), error);
    if (clip && (double)clip->frames < SHORTEST_S * stream->sample_rate_hz)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("Select a longer stretch"));
    else if (clip && pv_clip_is_silent(clip))
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("That stretch is digital silence, with no noise to learn"));
    else
        return g_steal_pointer(&clip);
    return NULL;
}

static void learn(PvTask *task, GError **error)
{
    ((Learning *)task)->noise = read_noise(&((Learning *)task)->input, error);
}

static char *origin_of(const PvClip *noise)
{
    const PvStreamInfo *stream = &noise->info;
    const double start_s = (double)stream->start_frame / stream->sample_rate_hz;
    const double duration_s = (double)noise->frames / stream->sample_rate_hz;
    if (stream->kind == PV_SOURCE_FILE)
        return g_strdup_printf(_("Learned from %s to %s"), pv_number_clock(start_s, 1).text,
                               pv_number_clock(start_s + duration_s, 1).text);
    return g_strdup_printf(stream->live ? _("Learned from %s s of the live input")
                                        : _("Learned from %s s of the frozen minute"),
                           pv_number_rounded(duration_s, 2).text);
}

/* Left in place, it would be all that is heard and saved next. */
static void drop_selection(PvNoiseRow *self, const PvInput *learned)
{
    const PvInput selected = pv_session_selection(self->session);
    if (selected.start_s == learned->start_s && selected.duration_s == learned->duration_s)
        pv_session_select(self->session, 0, 0);
}

static void on_learned(PvTask *task, const GError *error)
{
    PvNoiseRow *self = PV_NOISE_ROW(task->owner);
    PvClip *clip = g_steal_pointer(&((Learning *)task)->noise);
    if (clip) {
        g_free(self->origin);
        self->origin = origin_of(clip);
        drop_selection(self, &((Learning *)task)->input);
        set_noise(self, clip);
        pv_settings_turn_on("filter");
        tell(self, self->origin, _("Automatic"));
    } else {
        show_state(self);
        tell(self, error->message, NULL);
    }
}

static void clear_learning(PvTask *task)
{
    pv_input_clear(&((Learning *)task)->input);
    g_clear_pointer(&((Learning *)task)->noise, pv_clip_unref);
}

static const PvTaskClass learning_class = {
    .run = learn, .finish = on_learned, .clear = clear_learning, .order = PV_TASK_INSTEAD};

/* Of pv_session_whole(). On a live tape it is yet to come. Empty if the user must choose it. */
static PvStretch noisy_stretch(PvNoiseRow *self)
{
    const PvTransport *transport = pv_session_transport(self->session);
    PvTape *tape = pv_session_tape(self->session);
    if (!transport && tape) {
        const double now_s = pv_input_from_now(tape).start_s;
        return (PvStretch){now_s + SETTLE_S, now_s + SETTLE_S + LIVE_S};
    }
    if (!transport)
        return (PvStretch){0};

    PvStretch stretch = pv_waveform_view_selection(self->view);
    if (pv_stretch_is_empty(stretch) || transport->playing)
        return transport->selection;
    if (pv_session_is_held(self->session)) {
        const double shift_s = pv_session_rewind_start_s(self->session);
        stretch = (PvStretch){stretch.start_s - shift_s, stretch.end_s - shift_s};
    }
    return (PvStretch){fmax(stretch.start_s, 0), stretch.end_s};
}

static void on_learn(GSimpleAction *action, GVariant *unused, gpointer row)
{
    PvNoiseRow *self = row;
    const PvStretch stretch = noisy_stretch(self);
    if (pv_stretch_is_empty(stretch)) {
        tell(self, _("First drag over a stretch of the timeline that holds only noise"), NULL);
        return;
    }

    PvInput wanted = pv_session_whole(self->session);
    wanted.start_s = stretch.start_s;
    wanted.duration_s = stretch.end_s - stretch.start_s;
    Learning *learning = g_new0(Learning, 1);
    learning->input = pv_input_copy(&wanted);
    self->learning = pv_task_start(&learning->task, &learning_class, self);
    show_state(self);
    if (!pv_session_transport(self->session))
        tell(self, _("Learning. Keep quiet…"), _("_Cancel"));
}

static void on_forget(GSimpleAction *action, GVariant *unused, gpointer row)
{
    forget(row);
}

/* Only an input that delivers counts, so a file that fails to open costs nothing. */
static void on_updated(PvNoiseRow *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (!snapshot || !snapshot->delivering)
        return;
    const PvStreamInfo *stream = &snapshot->stream;
    const bool other = g_strcmp0(stream->name, self->input_name) != 0;
    if (other) {
        g_free(self->input_name);
        self->input_name = g_strdup(stream->name);
    }
    if (other || (self->noise && !pv_clip_check_rate(self->noise, stream, NULL)))
        forget(self);
}

void pv_noise_row_attach(PvNoiseRow *self, PvSession *session, PvWaveformView *view)
{
    static const GActionEntry entries[] = {{.name = "learn-noise", .activate = on_learn},
                                           {.name = "forget-noise", .activate = on_forget}};
    self->session = g_object_ref(session);
    self->view = view;
    g_action_map_add_action_entries(actions_of(self), entries, G_N_ELEMENTS(entries), self);
    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
    show_state(self);
}

PvClip *pv_noise_row_noise(PvNoiseRow *self)
{
    return self->noise;
}

static void dispose(GObject *object)
{
    PvNoiseRow *self = PV_NOISE_ROW(object);
    g_clear_object(&self->session);
    g_clear_object(&self->toast);
    g_clear_pointer(&self->noise, pv_clip_unref);
    g_clear_pointer(&self->origin, g_free);
    g_clear_pointer(&self->input_name, g_free);
    G_OBJECT_CLASS(pv_noise_row_parent_class)->dispose(object);
}

static void pv_noise_row_class_init(PvNoiseRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    changed_signal = g_signal_new("changed", PV_TYPE_NOISE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/noise-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvNoiseRow, forget);
}

static void pv_noise_row_init(PvNoiseRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
