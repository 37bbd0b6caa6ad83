/* An engine whose snapshots arrive on the GTK thread. */
#pragma once

#include "engine/engine.h"

#include <glib-object.h>

typedef struct PvWorker PvWorker;

/* It takes the snapshot, and may free the worker. */
typedef void (*PvSnapshotHandler)(GObject *owner, PvSnapshot *snapshot);

PvWorker *pv_worker_new(PvSnapshotHandler handler, GObject *owner);
void pv_worker_free(PvWorker *worker);

PvEngine *pv_worker_engine(const PvWorker *worker);

/* Runs this one analyzer over an input, in place of what it was doing. */
void pv_worker_run(const PvWorker *worker, const PvInput *input, PvAnalyzer *analyzer);
