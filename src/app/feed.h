/* Which input is open: the one that was chosen, or what stands in for it, and why.
 *
 * Signals:
 *   "switching"  pv_feed_input() is about to be opened
 *   "updated"    there is a new snapshot
 */
#pragma once

#include "app/worker.h"

#define PV_TYPE_FEED (pv_feed_get_type())
G_DECLARE_FINAL_TYPE(PvFeed, pv_feed, PV, FEED, GObject)

/* If it cannot be opened and will not come by itself, the previous input returns, with a notice. */
void pv_feed_open(PvFeed *self, PvSourceKind kind, const char *name);

/* The remembered device, or else the default one, or else a demo signal, with a notice. */
void pv_feed_open_remembered(PvFeed *self);

/* The name is borrowed. */
PvInput pv_feed_input(const PvFeed *self);
PvSourceKind pv_feed_kind(const PvFeed *self);

PvEngine *pv_feed_engine(const PvFeed *self);

/* Borrowed until the next update. NULL until the first one for this input. */
const PvSnapshot *pv_feed_snapshot(const PvFeed *self);

typedef struct {
    const char *text; /* borrowed; NULL if there is nothing to say */
    bool is_problem;
} PvNotice;

/* Why the input is not what the user expects. */
PvNotice pv_feed_notice(const PvFeed *self);
