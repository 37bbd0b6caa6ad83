#include "app/measure/sweep-job.h"

#include "app/measure/tools.h"
#include "app/state/lazy-player.h"
#include "app/state/settings.h"
#include "base/error.h"

#include <glib/gi18n.h>

#define POLL_MS 50

typedef struct {
    PvInput input; /* with a tape */
    PvSignal signal;
} Recording;

struct _PvSweepJob {
    GObject parent_instance;
    PvLazyPlayer *player;
    GPtrArray *calibrations;
    guint timer;
    Recording next; /* on the live tape; its start is NaN until the output is ready */
    Recording last; /* on a copy */
    PvEngineClient *client;
    double progress;
    PvResult *result;
    char *problem;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(PvSweepJob, pv_sweep_job, G_TYPE_OBJECT)

static void tell(PvSweepJob *self, double progress, const GError *error)
{
    g_free(self->problem);
    self->problem = error ? g_strdup(error->message) : NULL;
    self->progress = progress;
    g_signal_emit(self, changed_signal, 0);
}

static void stop_playing(PvSweepJob *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    pv_lazy_player_stop(self->player);
    pv_input_clear(&self->next.input);
}

static void on_news(GObject *job, PvSnapshot *taken)
{
    PvSweepJob *self = PV_SWEEP_JOB(job);
    g_autoptr(PvSnapshot) snapshot = taken;
    PvResult *result = pv_snapshot_result(snapshot, PV_KEY_ONLY);
    if (result) {
        g_clear_pointer(&self->result, pv_result_unref);
        self->result = pv_result_ref(result);
    }
    const GError *problem = pv_snapshot_problem(snapshot, PV_KEY_ONLY);
    if ((result || problem) && self->timer == 0)
        tell(self, (double)NAN, problem);
}

static void keep_calibrations(PvSweepJob *self, GPtrArray *calibrations)
{
    g_autoptr(GPtrArray) old = self->calibrations;
    self->calibrations = calibrations ? g_ptr_array_ref(calibrations) : NULL;
}

void pv_sweep_job_revise(PvSweepJob *self, GPtrArray *calibrations)
{
    keep_calibrations(self, calibrations);
    if (!self->last.input.tape)
        return;
    PvRoomSettings settings = pv_tool_room_settings();
    settings.swept = true;
    settings.sweep = self->last.signal.sweep;
    settings.level_dbfs = self->last.signal.level_dbfs;
    if (!self->client)
        self->client = pv_engine_client_new(on_news, G_OBJECT(self));
    pv_engine_client_run(self->client, &self->last.input,
                         pv_analyzer_calibrate(pv_room_analyzer_new(settings), calibrations));
}

/* A copy counts its frames from its own start, so the place is taken from its end. */
static void keep_recording(PvSweepJob *self, double rate_hz)
{
    PvInput input = self->next.input;
    input.tape = pv_tape_copy(input.tape);
    const double ago_s =
        (double)pv_tape_extent(self->next.input.tape).end / rate_hz - input.start_s;
    input.start_s = fmax((double)pv_tape_extent(input.tape).end / rate_hz - ago_s, 0);
    pv_input_clear(&self->last.input);
    self->last = (Recording){pv_input_copy(&input), self->next.signal};
    pv_tape_unref(input.tape);
}

static gboolean attend(gpointer job)
{
    PvSweepJob *self = job;
    PvInput *input = &self->next.input;
    const PvTapeExtent extent = pv_tape_extent(input->tape);
    const double rate_hz = pv_tape_info(input->tape)->sample_rate_hz;
    const double now_s = (double)extent.end / rate_hz;
    g_autoptr(GError) error = NULL;
    if (pv_lazy_player_check(self->player, &error) && extent.ended)
        g_set_error(&error, PV_ERROR, PV_ERROR_DEVICE,
                    _("The input was lost or changed during the sweep"));
    if (!error && isnan(input->start_s) &&
        pv_lazy_player_state(self->player, NULL) == PV_SIGNAL_PLAYER_IDLE) {
        input->start_s = now_s;
        pv_lazy_player_play(self->player, pv_generator_new(&self->next.signal, rate_hz, NULL),
                            rate_hz);
    }

    const double progress =
        isnan(input->start_s) ? 0 : fmin((now_s - input->start_s) / input->duration_s, 1);
    if (!error && progress == 1) {
        keep_recording(self, rate_hz);
        pv_sweep_job_revise(self, self->calibrations);
    }
    if (error || progress == 1)
        stop_playing(self);
    tell(self, error ? (double)NAN : progress, error);
    return G_SOURCE_CONTINUE;
}

void pv_sweep_job_start(PvSweepJob *self, PvTape *tape, GPtrArray *calibrations)
{
    const PvStreamInfo *info = pv_tape_info(tape);
    PvSignal signal = pv_settings_signal();
    signal.kind = PV_SIGNAL_SWEEP;
    signal.duration_s = signal.sweep.duration_s;
    g_autoptr(GError) error = NULL;
    stop_playing(self);
    if (pv_signal_check(&signal, info->sample_rate_hz, &error)) {
        const PvInput input = {.kind = info->kind,
                               .name = info->name,
                               .tape = tape,
                               .start_s = (double)NAN,
                               .duration_s = PV_SIGNAL_PLAYER_LATENCY_S + signal.duration_s +
                                             g_settings_get_double(pv_settings(), "sweep-tail")};
        self->next = (Recording){pv_input_copy(&input), signal};
        keep_calibrations(self, calibrations);
        pv_lazy_player_wake(self->player, info->sample_rate_hz);
        self->timer = g_timeout_add(POLL_MS, attend, self);
    }
    tell(self, error ? (double)NAN : 0, error);
}

void pv_sweep_job_cancel(PvSweepJob *self)
{
    stop_playing(self);
    tell(self, (double)NAN, NULL);
}

double pv_sweep_job_progress(const PvSweepJob *self)
{
    return self->progress;
}

PvResult *pv_sweep_job_result(const PvSweepJob *self)
{
    return self->result;
}

const char *pv_sweep_job_problem(const PvSweepJob *self)
{
    return self->problem;
}

static void finalize(GObject *object)
{
    PvSweepJob *self = PV_SWEEP_JOB(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_object_unref(self->player);
    pv_input_clear(&self->next.input);
    pv_input_clear(&self->last.input);
    g_clear_pointer(&self->client, pv_engine_client_free);
    g_clear_pointer(&self->result, pv_result_unref);
    keep_calibrations(self, NULL);
    g_free(self->problem);
    G_OBJECT_CLASS(pv_sweep_job_parent_class)->finalize(object);
}

static void pv_sweep_job_class_init(PvSweepJobClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", PV_TYPE_SWEEP_JOB, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void pv_sweep_job_init(PvSweepJob *self)
{
    self->player = g_object_new(PV_TYPE_LAZY_PLAYER, NULL);
    self->progress = (double)NAN;
}
