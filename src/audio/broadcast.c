#include "audio/broadcast.h"

#include "audio/player.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <pthread.h>
#include <stdatomic.h>

#define AHEAD_S 0.24 /* under the backlog at which the playout skips */
#define LEAST_AHEAD_S 0.01
/* The playout drops part of what it finds when it starts, so that must be silence. */
#define SETTLE_S (2 * AHEAD_S)
#define POLL_MS 5
#define START_POLLS (5000 / POLL_MS)
#define STALL_POLLS (2000 / POLL_MS)
#define CHUNK 512

struct PvBroadcast {
    double rate_hz;
    GThread *thread;
    atomic_bool closing;
    atomic_bool stumbled;

    pthread_mutex_t lock;
    PvBroadcastState state;
    GError *error;
    bool changed; /* `next` is to replace what is playing */
    PvGenerator *next;
};

/* The thread's own. */
typedef struct {
    PvPlayer *player;
    PvGenerator *generator;
    double written_s;
    double quiet_s; /* written since the last sound */
} Stage;

static void take_request(PvBroadcast *self, Stage *stage)
{
    pthread_mutex_lock(&self->lock);
    if (stage->generator && (self->changed || self->closing))
        pv_generator_release(stage->generator);
    if (!stage->generator && !self->closing) {
        stage->generator = g_steal_pointer(&self->next);
        self->changed = false;
    }
    self->state =
        stage->generator || stage->quiet_s < SETTLE_S ? PV_BROADCAST_PLAYING : PV_BROADCAST_IDLE;
    pthread_mutex_unlock(&self->lock);
}

static void write_chunk(PvBroadcast *self, Stage *stage)
{
    static const double silence[CHUNK];
    double samples[CHUNK] = {0};
    if (stage->written_s >= SETTLE_S)
        take_request(self, stage);
    const PvOutputs outputs =
        stage->generator ? pv_generator_outputs(stage->generator) : PV_OUTPUTS_BOTH;
    const size_t count = (size_t)CLAMP(LEAST_AHEAD_S * self->rate_hz, 1, CHUNK);
    stage->written_s += (double)count / self->rate_hz;
    stage->quiet_s = stage->generator ? 0 : stage->quiet_s + (double)count / self->rate_hz;
    if (stage->generator && pv_generator_render(stage->generator, samples, count) < count)
        g_clear_pointer(&stage->generator, pv_generator_free);
    pv_player_write(stage->player, outputs == PV_OUTPUTS_RIGHT ? silence : samples,
                    outputs == PV_OUTPUTS_LEFT ? silence : samples, count);
}

static bool keep_filled(PvBroadcast *self, Stage *stage, GError **error)
{
    int idle_polls = 0;
    while (!self->closing || stage->generator || stage->quiet_s < AHEAD_S) {
        const double ahead_s = (double)pv_player_waiting(stage->player) / self->rate_hz;
        const bool started = pv_player_has_started(stage->player);
        if (stage->generator && ahead_s < LEAST_AHEAD_S)
            self->stumbled = true;
        if (started && ahead_s < AHEAD_S) {
            write_chunk(self, stage);
            idle_polls = 0;
            continue;
        }
        if (!pv_player_check(stage->player, error))
            return false;
        if (++idle_polls > (started ? STALL_POLLS : START_POLLS))
            return pv_fail(error, PV_ERROR_DEVICE, _("The output device takes no sound"));
        g_usleep(POLL_MS * 1000UL);
    }
    return true;
}

static gpointer run(gpointer data)
{
    PvBroadcast *self = data;
    GError *error = NULL;
    Stage stage = {.player = pv_player_open(self->rate_hz, NULL, &error), .quiet_s = SETTLE_S};
    if (!stage.player || !keep_filled(self, &stage, &error)) {
        pthread_mutex_lock(&self->lock);
        self->state = PV_BROADCAST_FAILED;
        self->error = error;
        pthread_mutex_unlock(&self->lock);
    }
    g_clear_pointer(&stage.generator, pv_generator_free);
    g_clear_pointer(&stage.player, pv_player_close);
    return NULL;
}

PvBroadcast *pv_broadcast_open(double sample_rate_hz)
{
    PvBroadcast *self = g_new0(PvBroadcast, 1);
    self->rate_hz = sample_rate_hz;
    pthread_mutex_init(&self->lock, NULL);
    self->thread = g_thread_new("broadcast", run, self);
    return self;
}

void pv_broadcast_close(PvBroadcast *broadcast)
{
    broadcast->closing = true;
    g_thread_join(broadcast->thread);
    g_clear_pointer(&broadcast->next, pv_generator_free);
    g_clear_error(&broadcast->error);
    pthread_mutex_destroy(&broadcast->lock);
    g_free(broadcast);
}

void pv_broadcast_play(PvBroadcast *broadcast, PvGenerator *generator)
{
    pthread_mutex_lock(&broadcast->lock);
    g_clear_pointer(&broadcast->next, pv_generator_free);
    broadcast->next = generator;
    broadcast->changed = true;
    broadcast->stumbled = false;
    if (generator && broadcast->state == PV_BROADCAST_IDLE)
        broadcast->state = PV_BROADCAST_PLAYING;
    pthread_mutex_unlock(&broadcast->lock);
}

PvBroadcastState pv_broadcast_state(PvBroadcast *broadcast, GError **error)
{
    pthread_mutex_lock(&broadcast->lock);
    const PvBroadcastState state = broadcast->state;
    if (broadcast->error)
        g_propagate_error(error, g_error_copy(broadcast->error));
    pthread_mutex_unlock(&broadcast->lock);
    return state;
}

bool pv_broadcast_check(PvBroadcast *broadcast, GError **error)
{
    return pv_broadcast_state(broadcast, error) != PV_BROADCAST_FAILED &&
           (!broadcast->stumbled ||
            pv_fail(
                error, PV_ERROR_OUTPUT,
                _("The sound that was played had a gap, because the computer could not keep up")));
}
