#include "app/worker.h"

#include <glib-unix.h>

struct PvWorker {
    PvEngine *engine;
    guint watch;
    PvSnapshotHandler handler;
    GObject *owner;
};

static gboolean on_news(int fd, GIOCondition condition, gpointer data)
{
    const PvWorker *worker = data;
    PvSnapshot *snapshot = pv_engine_take_snapshot(worker->engine);
    if (snapshot)
        worker->handler(worker->owner, snapshot);
    return G_SOURCE_CONTINUE;
}

PvWorker *pv_worker_new(PvSnapshotHandler handler, GObject *owner)
{
    PvWorker *worker = g_new(PvWorker, 1);
    *worker = (PvWorker){.engine = pv_engine_new(), .handler = handler, .owner = owner};
    worker->watch = g_unix_fd_add(pv_engine_news(worker->engine).fd, G_IO_IN, on_news, worker);
    return worker;
}

void pv_worker_free(PvWorker *worker)
{
    g_source_remove(worker->watch);
    pv_engine_free(worker->engine);
    g_free(worker);
}

PvEngine *pv_worker_engine(const PvWorker *worker)
{
    return worker->engine;
}

void pv_worker_run(const PvWorker *worker, const PvInput *input, PvAnalyzer *analyzer)
{
    pv_engine_set_analyzer(worker->engine, analyzer->class, analyzer);
    pv_engine_set_input(worker->engine, input);
}
