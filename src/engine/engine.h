/* The analysis thread. It runs a pipeline, sees every sample whatever the window is doing, and
 * publishes snapshots. One other thread controls it, and no call waits for audio, a file or a plan.
 */
#pragma once

#include "audio/source.h"
#include "engine/analyzer.h"
#include "engine/snapshot.h"

typedef struct PvEngine PvEngine;

PvEngine *pv_engine_new(void);

/* Waits for the thread, and ends the audio helper. */
void pv_engine_free(PvEngine *engine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvEngine, pv_engine_free)

/* Copies `input`. A device that is lost is opened again when it returns, never another one. */
void pv_engine_set_input(PvEngine *engine, const PvInput *input);

/* As pv_source_cue(), for the input that was set last. */
void pv_engine_cue(PvEngine *engine, PvCue cue);

/* As pv_pipeline_cut_short(), if a file is being read. Any other call starts it again. */
void pv_engine_cut_short(PvEngine *engine);

/* As pv_pipeline_set_analyzer(). A file is then read again from its start. */
void pv_engine_set_analyzer(PvEngine *engine, PvKey key, PvAnalyzer *analyzer);

/* Raised when there is a snapshot to take. */
PvWakeup pv_engine_news(const PvEngine *engine);

/* The newest snapshot, or NULL. It reflects every call made so far. */
PvSnapshot *pv_engine_take_snapshot(PvEngine *engine);
