#include "app/analyze/spectrogram-job.h"

#include "app/state/setting-values.h"
#include "app/state/settings.h"

#include <math.h>

#define SETTLE_MS 50     /* a zoom or a drag changes the frame many times */
#define CAUGHT_UP_S 0.25 /* with the live tape */

/* The layers, from the front. */
enum {
    CURRENT,
    PREVIOUS,
    WIDEST,
    LAYER_COUNT
};

struct _PvSpectrogramJob {
    GObject parent_instance;
    PvSession *session;
    PvEngineClient *client; /* NULL while it is stopped */
    guint timer;
    PvGrid grid; /* without columns if nothing is wanted */
    double start_s;
    GPtrArray *calibrations; /* that it last started with, or NULL */
    bool finished;
    double progress;
    char *problem;
    PvResult *results[LAYER_COUNT];
    double live_shift_s; /* puts a picture of the live tape on the time of its frozen copy */
};

static guint updated_signal;

G_DEFINE_FINAL_TYPE(PvSpectrogramJob, pv_spectrogram_job, G_TYPE_OBJECT)

static void keep(PvSpectrogramJob *self, size_t layer, PvResult *result)
{
    PvResult *old = self->results[layer];
    self->results[layer] = result ? pv_result_ref(result) : NULL;
    g_clear_pointer(&old, pv_result_unref);
}

static double tape_seconds(PvTape *tape, uint64_t frames)
{
    return (double)frames / pv_tape_info(tape)->sample_rate_hz;
}

static bool scrolls(const PvResult *result)
{
    return pv_spectrogram_result(result)->settings.grid.growth == PV_MAP_SCROLLING;
}

static double span_of(const PvResult *result)
{
    return result ? pv_spectrogram_end_s(pv_spectrogram_result(result)) -
                        pv_spectrogram_result(result)->start_s
                  : 0;
}

static void on_news(GObject *job, PvSnapshot *taken)
{
    PvSpectrogramJob *self = PV_SPECTROGRAM_JOB(job);
    g_autoptr(PvSnapshot) snapshot = taken;
    PvResult *result = pv_snapshot_result(snapshot, PV_KEY_ONLY);
    PvTape *tape = pv_session_tape(self->session);
    if (result && scrolls(result) && self->results[CURRENT] && tape &&
        snapshot->position_s < tape_seconds(tape, pv_tape_extent(tape).end) - CAUGHT_UP_S)
        return;

    g_free(self->problem);
    const GError *problem = pv_snapshot_problem(snapshot, PV_KEY_ONLY);
    self->problem = problem ? g_strdup(problem->message) : NULL;
    self->finished = snapshot->state == PV_ENGINE_FINISHED && self->timer == 0;
    self->progress = snapshot->state == PV_ENGINE_RUNNING ? snapshot->progress : (double)NAN;
    if (result)
        keep(self, CURRENT, result);
    if (result && !scrolls(result) && snapshot->state == PV_ENGINE_FINISHED) {
        keep(self, PREVIOUS, result);
        if (span_of(result) > 0.99 * span_of(self->results[WIDEST]))
            keep(self, WIDEST, result);
    }
    g_signal_emit(self, updated_signal, 0);
}

static gboolean start(gpointer job)
{
    PvSpectrogramJob *self = job;
    self->timer = 0;
    PvInput input = pv_session_whole(self->session);
    if (!input.name)
        return G_SOURCE_REMOVE;

    PvSpectrogramSettings settings = {pv_settings_channels(),
                                      pv_settings_is_on("spectrogram-sharp"),
                                      pv_settings_welch(false), self->grid};
    const double reach_s =
        pv_spectrogram_reach_s(&settings, pv_session_sample_rate_hz(self->session));
    if (pv_session_transport(self->session)) {
        settings.grid.lead_s = fmin(reach_s, self->start_s);
        input.start_s = self->start_s - settings.grid.lead_s;
        input.duration_s =
            settings.grid.lead_s + (double)self->grid.columns * self->grid.column_s + reach_s;
    } else {
        const PvTapeExtent extent = pv_tape_extent(input.tape);
        settings.grid.growth = PV_MAP_SCROLLING;
        input.start_s = fmax(tape_seconds(input.tape, extent.end) + self->start_s - reach_s,
                             tape_seconds(input.tape, extent.first));
    }

    if (!self->client)
        self->client = pv_engine_client_new(on_news, G_OBJECT(self));
    GPtrArray *calibrations = pv_session_calibrations(self->session);
    g_clear_pointer(&self->calibrations, g_ptr_array_unref);
    self->calibrations = calibrations ? g_ptr_array_ref(calibrations) : NULL;
    pv_engine_client_run(
        self->client, &input,
        pv_analyzer_calibrate(pv_spectrogram_analyzer_new(&settings), calibrations));
    return G_SOURCE_REMOVE;
}

static void start_soon(PvSpectrogramJob *self)
{
    self->finished = false;
    if (self->timer == 0 && self->grid.columns > 0)
        self->timer = g_timeout_add(SETTLE_MS, start, self);
}

static void follow_calibration(PvSpectrogramJob *self)
{
    if (pv_session_calibrations(self->session) != self->calibrations)
        start_soon(self);
}

void pv_spectrogram_job_want(PvSpectrogramJob *self, PvGrid grid, double start_s)
{
    const PvGrid old = self->grid;
    if (grid.columns == old.columns && grid.rows == old.rows && grid.column_s == old.column_s &&
        grid.low_hz == old.low_hz && grid.high_hz == old.high_hz &&
        grid.logarithmic == old.logarithmic && start_s == self->start_s)
        return;
    self->grid = grid;
    self->start_s = start_s;
    start_soon(self);
}

void pv_spectrogram_job_stop(PvSpectrogramJob *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->client, pv_engine_client_free);
    self->grid.columns = 0;
    self->progress = (double)NAN;
}

/* Only a freeze keeps the picture, since the sound is the same. */
static void on_take_changed(PvSpectrogramJob *self)
{
    PvTape *tape = pv_session_tape(self->session);
    const bool same = pv_session_is_frozen(self->session) && tape;
    pv_spectrogram_job_stop(self);
    keep(self, PREVIOUS, same ? self->results[CURRENT] : NULL);
    keep(self, CURRENT, NULL);
    keep(self, WIDEST, NULL);
    if (same)
        self->live_shift_s = pv_session_transport(self->session)->duration_s -
                             tape_seconds(tape, pv_tape_extent(tape).end);
    g_signal_emit(self, updated_signal, 0);
}

void pv_spectrogram_job_layers(const PvSpectrogramJob *self, PvSpectrogramScene *scene)
{
    for (size_t i = 0; i < LAYER_COUNT; i++) {
        scene->layers[i] = (PvLayer){i == CURRENT || !self->finished ? self->results[i] : NULL, 0};
        const PvSpectrogramResult *result = pv_spectrogram_result(scene->layers[i].result);
        if (result && scrolls(&result->base))
            scene->layers[i].shift_s =
                i == CURRENT ? -pv_spectrogram_end_s(result) : self->live_shift_s;
    }
}

PvResult *pv_spectrogram_job_result(const PvSpectrogramJob *self)
{
    return self->results[CURRENT];
}

const char *pv_spectrogram_job_problem(const PvSpectrogramJob *self)
{
    return self->problem;
}

double pv_spectrogram_job_progress(const PvSpectrogramJob *self)
{
    return self->progress;
}

static void finalize(GObject *object)
{
    PvSpectrogramJob *self = PV_SPECTROGRAM_JOB(object);
    pv_spectrogram_job_stop(self);
    for (size_t i = 0; i < LAYER_COUNT; i++)
        keep(self, i, NULL);
    g_free(self->problem);
    g_clear_pointer(&self->calibrations, g_ptr_array_unref);
    g_object_unref(self->session);
    G_OBJECT_CLASS(pv_spectrogram_job_parent_class)->finalize(object);
}

static void pv_spectrogram_job_class_init(PvSpectrogramJobClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    updated_signal = g_signal_new("updated", PV_TYPE_SPECTROGRAM_JOB, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void pv_spectrogram_job_init(PvSpectrogramJob *self)
{
    static const char *const keys[] = {
        "channel",           "size", "window", "kaiser-beta", "automatic-overlap", "overlap",
        "spectrogram-sharp", NULL};
    self->progress = (double)NAN;
    pv_settings_follow_each(keys, G_CALLBACK(start_soon), self);
}

PvSpectrogramJob *pv_spectrogram_job_new(PvSession *session)
{
    PvSpectrogramJob *self = g_object_new(PV_TYPE_SPECTROGRAM_JOB, NULL);
    self->session = g_object_ref(session);
    pv_session_follow(session, "take-changed", G_CALLBACK(on_take_changed), self);
    pv_session_follow(session, "input-changed", G_CALLBACK(follow_calibration), self);
    return self;
}
