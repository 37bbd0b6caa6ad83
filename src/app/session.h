/* The window's side of the engine: which input is open, and its newest snapshot.
 *
 * Signals:
 *   "input-changed"  another input was chosen; views set their analyzers for it
 *   "updated"        there is a new snapshot
 */
#pragma once

#include "engine/engine.h"

#include <glib-object.h>

#define PV_TYPE_SESSION (pv_session_get_type())
G_DECLARE_FINAL_TYPE(PvSession, pv_session, PV, SESSION, GObject)

PvSession *pv_session_new(void);

/* If it cannot be opened and will not come by itself, the previous input returns, with a notice. */
void pv_session_open(PvSession *self, PvSourceKind kind, const char *name);

/* The remembered device, or else the default one, or else a demo signal, with a notice. */
void pv_session_open_remembered(PvSession *self);

/* Runs through a file in real time and in a loop, or returns to its whole. Other inputs ignore it.
 */
void pv_session_set_playing(PvSession *self, bool playing);

/* What was asked for. The name is borrowed. */
PvInput pv_session_input(const PvSession *self);
bool pv_session_is_live(const PvSession *self);

/* As pv_engine_set_analyzer(). */
void pv_session_set_analyzer(PvSession *self, const PvAnalyzerClass *class, PvAnalyzer *analyzer);

/* Borrowed until the next update. NULL until the first one for this input. */
const PvSnapshot *pv_session_snapshot(const PvSession *self);

typedef struct {
    const char *text; /* borrowed; NULL if there is nothing to say */
    bool is_problem;
} PvNotice;

/* Why the input is not what the user expects. */
PvNotice pv_session_notice(const PvSession *self);
