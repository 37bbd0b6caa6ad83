#include "app/state/lazy-player.h"

#include "app/state/task.h"

#define POLL_MS 50
#define IDLE_POLLS 100 /* before it lets the output go */

struct _PvLazyPlayer {
    GObject parent_instance;
    PvSignalPlayer *player;
    double rate_hz;
    guint timer;
    int idle_polls;
    PvSignalPlayerState state;
    GError *error;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(PvLazyPlayer, pv_lazy_player, G_TYPE_OBJECT)

static void let_go(PvLazyPlayer *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    pv_task_discard(g_steal_pointer(&self->player), (GDestroyNotify)pv_signal_player_close);
}

static void enter(PvLazyPlayer *self, PvSignalPlayerState state)
{
    if (state != self->state) {
        self->state = state;
        g_signal_emit(self, changed_signal, 0);
    }
}

static gboolean poll_state(gpointer player)
{
    PvLazyPlayer *self = player;
    const PvSignalPlayerState state = pv_signal_player_state(self->player, &self->error);
    self->idle_polls = state == PV_SIGNAL_PLAYER_IDLE ? self->idle_polls + 1 : 0;
    if (state == PV_SIGNAL_PLAYER_FAILED || self->idle_polls > IDLE_POLLS)
        let_go(self);
    enter(self, state);
    return G_SOURCE_CONTINUE;
}

static void wake(PvLazyPlayer *self, double sample_rate_hz)
{
    self->idle_polls = 0;
    if (self->player && self->rate_hz == sample_rate_hz)
        return;
    let_go(self);
    g_clear_error(&self->error);
    self->player = pv_signal_player_open(sample_rate_hz);
    self->rate_hz = sample_rate_hz;
    self->timer = g_timeout_add(POLL_MS, poll_state, self);
    enter(self, PV_SIGNAL_PLAYER_STARTING);
}

void pv_lazy_player_play(PvLazyPlayer *self, PvGenerator *generator, double sample_rate_hz)
{
    wake(self, sample_rate_hz);
    pv_signal_player_play(self->player, generator);
    if (self->state == PV_SIGNAL_PLAYER_IDLE)
        enter(self, PV_SIGNAL_PLAYER_PLAYING);
}

void pv_lazy_player_stop(PvLazyPlayer *self)
{
    let_go(self);
    g_clear_error(&self->error);
    enter(self, PV_SIGNAL_PLAYER_IDLE);
}

PvSignalPlayerState pv_lazy_player_state(PvLazyPlayer *self, GError **error)
{
    if (self->error)
        g_propagate_error(error, g_error_copy(self->error));
    return self->state;
}

static void finalize(GObject *object)
{
    PvLazyPlayer *self = PV_LAZY_PLAYER(object);
    let_go(self);
    g_clear_error(&self->error);
    G_OBJECT_CLASS(pv_lazy_player_parent_class)->finalize(object);
}

static void pv_lazy_player_class_init(PvLazyPlayerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", PV_TYPE_LAZY_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void pv_lazy_player_init(PvLazyPlayer *self)
{
    self->state = PV_SIGNAL_PLAYER_IDLE;
}
