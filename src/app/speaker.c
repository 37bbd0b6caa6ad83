#include "app/speaker.h"

#include <gio/gio.h>

#define POLL_MS 50
#define IDLE_POLLS 100 /* before it lets the output go */

struct _PvSpeaker {
    GObject parent_instance;
    PvBroadcast *broadcast;
    double rate_hz;
    guint timer;
    int idle_polls;
    PvBroadcastState state;
    GError *error;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(PvSpeaker, pv_speaker, G_TYPE_OBJECT)

static void close_in_thread(GTask *task, gpointer source, gpointer broadcast, GCancellable *unused)
{
    pv_broadcast_close(broadcast);
    g_task_return_boolean(task, TRUE);
}

static void let_go(PvSpeaker *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->broadcast) {
        g_autoptr(GTask) task = g_task_new(NULL, NULL, NULL, NULL);
        g_task_set_task_data(task, g_steal_pointer(&self->broadcast), NULL);
        g_task_run_in_thread(task, close_in_thread);
    }
}

static void enter(PvSpeaker *self, PvBroadcastState state)
{
    if (state != self->state) {
        self->state = state;
        g_signal_emit(self, changed_signal, 0);
    }
}

static gboolean poll_state(gpointer speaker)
{
    PvSpeaker *self = speaker;
    const PvBroadcastState state = pv_broadcast_state(self->broadcast, &self->error);
    self->idle_polls = state == PV_BROADCAST_IDLE ? self->idle_polls + 1 : 0;
    if (state == PV_BROADCAST_FAILED || self->idle_polls > IDLE_POLLS)
        let_go(self);
    enter(self, state);
    return G_SOURCE_CONTINUE;
}

void pv_speaker_wake(PvSpeaker *self, double sample_rate_hz)
{
    self->idle_polls = 0;
    if (self->broadcast && self->rate_hz == sample_rate_hz)
        return;
    let_go(self);
    g_clear_error(&self->error);
    self->broadcast = pv_broadcast_open(sample_rate_hz);
    self->rate_hz = sample_rate_hz;
    self->timer = g_timeout_add(POLL_MS, poll_state, self);
    enter(self, PV_BROADCAST_STARTING);
}

void pv_speaker_play(PvSpeaker *self, PvGenerator *generator, double sample_rate_hz)
{
    pv_speaker_wake(self, sample_rate_hz);
    pv_broadcast_play(self->broadcast, generator);
    if (self->state == PV_BROADCAST_IDLE)
        enter(self, PV_BROADCAST_PLAYING);
}

void pv_speaker_stop(PvSpeaker *self)
{
    let_go(self);
    g_clear_error(&self->error);
    enter(self, PV_BROADCAST_IDLE);
}

PvBroadcastState pv_speaker_state(PvSpeaker *self, GError **error)
{
    if (self->error)
        g_propagate_error(error, g_error_copy(self->error));
    return self->state;
}

bool pv_speaker_check(PvSpeaker *self, GError **error)
{
    return self->broadcast ? pv_broadcast_check(self->broadcast, error)
                           : pv_speaker_state(self, error) != PV_BROADCAST_FAILED;
}

static void finalize(GObject *object)
{
    PvSpeaker *self = PV_SPEAKER(object);
    /* The program may be ending, and the sound must still fade. */
    if (self->state == PV_BROADCAST_PLAYING)
        g_clear_pointer(&self->broadcast, pv_broadcast_close);
    let_go(self);
    g_clear_error(&self->error);
    G_OBJECT_CLASS(pv_speaker_parent_class)->finalize(object);
}

static void pv_speaker_class_init(PvSpeakerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", PV_TYPE_SPEAKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void pv_speaker_init(PvSpeaker *self)
{
    self->state = PV_BROADCAST_IDLE;
}
