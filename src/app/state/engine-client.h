/* An engine whose snapshots arrive on the GTK thread. */
#pragma once

#include "engine/engine.h"

#include <glib-object.h>

typedef struct PvEngineClient PvEngineClient;

/* It takes the snapshot, and may free the client. */
typedef void (*PvSnapshotHandler)(GObject *owner, PvSnapshot *snapshot);

PvEngineClient *pv_engine_client_new(PvSnapshotHandler handler, GObject *owner);
void pv_engine_client_free(PvEngineClient *client);

PvEngine *pv_engine_client_engine(const PvEngineClient *client);

/* Runs this one analyzer, as PV_KEY_ONLY, over an input, in place of what it was doing. */
void pv_engine_client_run(const PvEngineClient *client, const PvInput *input, PvAnalyzer *analyzer);
