#include "engine/engine.h"

#include "base/blocking.h"
#include "base/error.h"
#include "engine/pipeline.h"

#include <glib/gi18n.h>
#include <math.h>
#include <pthread.h>

#define RETRY_MS 1000
#define LIVE_PUBLISH_US 4000
#define FILE_PUBLISH_US 100000
/* Making snapshots may take one part in this many of the thread's time. */
#define PUBLISH_SHARE 5

typedef struct {
    PvKey key;
    PvAnalyzer *analyzer;
} Change;

/* What the controlling thread has asked for since the analysis thread last looked. */
typedef struct {
    bool quit;
    bool cut;
    PvInput input; /* without a name unless it is new */
    bool cued;
    PvCue cue;
    GArray *changes;
} Requests;

/* The analysis thread's own. */
typedef struct {
    PvPipeline *pipeline;
    PvInput input;
    bool cued; /* and has yet to tell the source */
    PvCue cue;
    bool announced; /* that the source delivers */
    PvEngineState state;
    GError *error;
    gint64 next_publish_us;
} Work;

struct PvEngine {
    GThread *thread;
    PvWakeup requested; /* any request */
    PvWakeup cancel;    /* a request that makes the source being opened unwanted */
    PvWakeup news;

    /* Held only to swap pointers. Not a GMutex, which ThreadSanitizer cannot see. */
    pthread_mutex_t lock;
    atomic_bool has_requests;
    Requests requests;
    PvSnapshot *snapshot;
};

static void publish(PvEngine *engine, Work *work)
{
    const gint64 started_us = g_get_monotonic_time();
    const PvStreamInfo *stream = pv_pipeline_stream(work->pipeline);

    PvSnapshot *snapshot = g_new0(PvSnapshot, 1);
    snapshot->state = work->state;
    snapshot->stream = stream ? pv_stream_info_copy(stream) : (PvStreamInfo){0};
    snapshot->error = work->error ? g_error_copy(work->error) : NULL;
    snapshot->progress = pv_pipeline_progress(work->pipeline);
    snapshot->position_s = stream ? pv_source_position_s(pv_pipeline_source(work->pipeline)) : 0;
    snapshot->cut_short = pv_pipeline_is_cut_short(work->pipeline);
    snapshot->delivering = work->announced && stream;
    snapshot->outcomes = pv_pipeline_collect(work->pipeline, work->state == PV_ENGINE_FINISHED);

    /* A snapshot that a waiting request has outdated is never shown. */
    pthread_mutex_lock(&engine->lock);
    PvSnapshot *unwanted = snapshot;
    if (!engine->has_requests) {
        unwanted = engine->snapshot;
        engine->snapshot = snapshot;
        pv_wakeup_raise(engine->news);
    }
    pthread_mutex_unlock(&engine->lock);
    g_clear_pointer(&unwanted, pv_snapshot_free);

    const gint64 cost_us = g_get_monotonic_time() - started_us;
    const gint64 least_us = stream && !stream->live ? FILE_PUBLISH_US : LIVE_PUBLISH_US;
    work->next_publish_us = started_us + MAX(least_us, PUBLISH_SHARE * cost_us);
}

static void enter(PvEngine *engine, Work *work, PvEngineState state, GError *error)
{
    g_clear_error(&work->error);
    work->state = state;
    work->error = error;
    publish(engine, work);
}

static void fail(PvEngine *engine, Work *work, GError *error)
{
    pv_pipeline_set_source(work->pipeline, NULL);
    const bool may_return = g_error_matches(error, PV_ERROR, PV_ERROR_DEVICE);
    enter(engine, work, may_return ? PV_ENGINE_WAITING : PV_ENGINE_FAILED, error);
}

/* A pipe could block this thread for ever, and cannot be read again with other settings. */
static bool check_rereadable(const PvInput *input, GError **error)
{
    if (input->kind != PV_SOURCE_FILE || pv_input_is_rereadable(input))
        return true;

    g_autofree char *title = g_filename_display_name(input->name);
    return pv_fail(error, PV_ERROR_INPUT, _("“%s” is not a regular file"), title);
}

static void obey_cue(Work *work)
{
    PvSource *source = pv_pipeline_source(work->pipeline);
    if (source && work->cued) {
        pv_source_cue(source, work->cue);
        work->cued = false;
    }
}

static void open_source(PvEngine *engine, Work *work)
{
    GError *error = NULL;
    PvSource *source = check_rereadable(&work->input, &error)
                           ? pv_source_open(&work->input, &engine->cancel, &error)
                           : NULL;
    if (!source && work->state == PV_ENGINE_WAITING) {
        g_error_free(error); /* the first failure says more than the retries do */
        publish(engine, work);
    } else if (!source) {
        fail(engine, work, error);
    } else {
        /* From now on "default" means this device. */
        PvInput asked = work->input;
        work->input.name = pv_source_info(source)->name;
        work->input = pv_input_copy(&work->input);
        pv_input_clear(&asked);
        work->announced = false;
        pv_pipeline_set_source(work->pipeline, source);
        obey_cue(work);
        enter(engine, work, PV_ENGINE_RUNNING, NULL);
    }
}

static void step(PvEngine *engine, Work *work)
{
    PvSource *source = pv_pipeline_source(work->pipeline);
    GError *error = NULL;
    const PvReadStatus status = pv_pipeline_step(work->pipeline, &error);
    const bool first = !work->announced && pv_source_position_s(source) > 0;
    work->announced |= first;
    if (status == PV_READ_FAILED)
        fail(engine, work, error);
    else if (status == PV_READ_END)
        enter(engine, work, PV_ENGINE_FINISHED, NULL);
    else if (first || (g_get_monotonic_time() >= work->next_publish_us &&
                       pv_pipeline_has_news(work->pipeline)))
        publish(engine, work);
}

/* False when asked to quit. */
static bool obey(PvEngine *engine, Work *work)
{
    pthread_mutex_lock(&engine->lock);
    const Requests requests = engine->requests;
    engine->requests = (Requests){.changes = g_array_new(FALSE, FALSE, sizeof(Change))};
    engine->has_requests = false;
    pv_wakeup_lower(engine->requested);
    pv_wakeup_lower(engine->cancel);
    pthread_mutex_unlock(&engine->lock);

    if (requests.input.name) {
        pv_input_clear(&work->input);
        work->input = requests.input;
    }
    if (requests.cued || requests.input.name) {
        const bool jump_waits = work->cued && !requests.input.name && isnan(requests.cue.jump_s);
        const double jump_s = jump_waits ? work->cue.jump_s : requests.cue.jump_s;
        work->cued = requests.cued;
        work->cue = requests.cue;
        work->cue.jump_s = jump_s;
    }
    const bool live = pv_input_is_live(&work->input);
    const bool only_cut = requests.cut && !requests.cued && requests.changes->len == 0;
    const bool reopen = requests.input.name || (work->input.name && !live && !only_cut);
    if (reopen || requests.quit)
        pv_pipeline_set_source(work->pipeline, NULL);

    for (guint i = 0; i < requests.changes->len; i++) {
        const Change change = g_array_index(requests.changes, Change, i);
        pv_pipeline_set_analyzer(work->pipeline, change.key, change.analyzer);
    }
    g_array_unref(requests.changes);

    obey_cue(work);
    if (reopen) {
        enter(engine, work, PV_ENGINE_OPENING, NULL);
    } else if (only_cut && !live && work->state == PV_ENGINE_RUNNING) {
        pv_pipeline_cut_short(work->pipeline);
        enter(engine, work, PV_ENGINE_FINISHED, NULL);
    } else if (work->input.name) {
        publish(engine, work);
    }
    return !requests.quit;
}

static gpointer run(gpointer data)
{
    PvEngine *engine = data;
    Work work = {.pipeline = pv_pipeline_new(), .state = PV_ENGINE_FINISHED};

    while (!engine->has_requests || obey(engine, &work)) {
        if (work.state == PV_ENGINE_RUNNING)
            step(engine, &work);
        else if (work.state == PV_ENGINE_FINISHED || work.state == PV_ENGINE_FAILED)
            pv_wakeup_wait(engine->requested, -1);
        else if (work.state == PV_ENGINE_OPENING || !pv_wakeup_wait(engine->requested, RETRY_MS))
            open_source(engine, &work);
    }

    pv_pipeline_free(work.pipeline);
    pv_input_clear(&work.input);
    g_clear_error(&work.error);
    return NULL;
}

PvEngine *pv_engine_new(void)
{
    PvEngine *engine = g_new0(PvEngine, 1);
    engine->requested = pv_wakeup_open();
    engine->cancel = pv_wakeup_open();
    engine->news = pv_wakeup_open();
    engine->requests.changes = g_array_new(FALSE, FALSE, sizeof(Change));
    pthread_mutex_init(&engine->lock, NULL);
    engine->thread = g_thread_new("analysis", run, engine);
    return engine;
}

/* Called with the lock held, which it releases. */
static void submit_request(PvEngine *engine)
{
    PvSnapshot *outdated = g_steal_pointer(&engine->snapshot);
    engine->has_requests = true;
    pv_wakeup_raise(engine->requested);
    pthread_mutex_unlock(&engine->lock);
    g_clear_pointer(&outdated, pv_snapshot_free);
}

void pv_engine_free(PvEngine *engine)
{
    PV_MAY_BLOCK();
    pthread_mutex_lock(&engine->lock);
    engine->requests.quit = true;
    pv_wakeup_raise(engine->cancel);
    submit_request(engine);
    g_thread_join(engine->thread);

    g_clear_pointer(&engine->snapshot, pv_snapshot_free);
    g_array_unref(engine->requests.changes);
    pthread_mutex_destroy(&engine->lock);
    pv_wakeup_close(engine->requested);
    pv_wakeup_close(engine->cancel);
    pv_wakeup_close(engine->news);
    g_free(engine);
}

void pv_engine_set_input(PvEngine *engine, const PvInput *input)
{
    pthread_mutex_lock(&engine->lock);
    pv_input_clear(&engine->requests.input);
    engine->requests.input = pv_input_copy(input);
    engine->requests.cued = false;
    pv_wakeup_raise(engine->cancel);
    submit_request(engine);
}

void pv_engine_cue(PvEngine *engine, PvCue cue)
{
    pthread_mutex_lock(&engine->lock);
    if (engine->requests.cued && isnan(cue.jump_s))
        cue.jump_s = engine->requests.cue.jump_s;
    engine->requests.cue = cue;
    engine->requests.cued = true;
    submit_request(engine);
}

void pv_engine_cut_short(PvEngine *engine)
{
    pthread_mutex_lock(&engine->lock);
    engine->requests.cut = true;
    submit_request(engine);
}

void pv_engine_set_analyzer(PvEngine *engine, PvKey key, PvAnalyzer *analyzer)
{
    pthread_mutex_lock(&engine->lock);

    /* While a slider is dragged, only its last position is worth planning for. */
    GArray *changes = engine->requests.changes;
    for (guint i = changes->len; i-- > 0;) {
        if (g_array_index(changes, Change, i).key == key) {
            g_clear_pointer(&g_array_index(changes, Change, i).analyzer, pv_analyzer_free);
            g_array_remove_index(changes, i);
        }
    }
    const Change change = {.key = key, .analyzer = analyzer};
    g_array_append_val(changes, change);
    submit_request(engine);
}

PvWakeup pv_engine_news(const PvEngine *engine)
{
    return engine->news;
}

PvSnapshot *pv_engine_take_snapshot(PvEngine *engine)
{
    pthread_mutex_lock(&engine->lock);
    PvSnapshot *snapshot = g_steal_pointer(&engine->snapshot);
    pv_wakeup_lower(engine->news);
    pthread_mutex_unlock(&engine->lock);
    return snapshot;
}
