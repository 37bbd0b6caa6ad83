#include "app/state/engine-client.h"

#include "app/state/task.h"

#include <glib-unix.h>

struct PvEngineClient {
    PvEngine *engine;
    guint watch;
    PvSnapshotHandler handler;
    GObject *owner;
};

static gboolean on_news(int fd, GIOCondition condition, gpointer data)
{
    const PvEngineClient *client = data;
    PvSnapshot *snapshot = pv_engine_take_snapshot(client->engine);
    if (snapshot)
        client->handler(client->owner, snapshot);
    return G_SOURCE_CONTINUE;
}

PvEngineClient *pv_engine_client_new(PvSnapshotHandler handler, GObject *owner)
{
    PvEngineClient *client = g_new(PvEngineClient, 1);
    *client = (PvEngineClient){.engine = pv_engine_new(), .handler = handler, .owner = owner};
    client->watch = g_unix_fd_add(pv_engine_news(client->engine).fd, G_IO_IN, on_news, client);
    return client;
}

void pv_engine_client_free(PvEngineClient *client)
{
    g_source_remove(client->watch);
    pv_task_discard(client->engine, (GDestroyNotify)pv_engine_free);
    g_free(client);
}

PvEngine *pv_engine_client_engine(const PvEngineClient *client)
{
    return client->engine;
}

void pv_engine_client_run(const PvEngineClient *client, const PvInput *input, PvAnalyzer *analyzer)
{
    pv_engine_set_analyzer(client->engine, PV_KEY_ONLY, analyzer);
    pv_engine_set_input(client->engine, input);
}
