/* Which input is open: the one that was chosen, or what stands in for it, and why.
 *
 * Signals:
 *   "switching"  pv_input_selector_input() is about to be opened
 *   "updated"    there is a new snapshot
 */
#pragma once

#include "app/state/engine-client.h"

#define PV_TYPE_INPUT_SELECTOR (pv_input_selector_get_type())
G_DECLARE_FINAL_TYPE(PvInputSelector, pv_input_selector, PV, INPUT_SELECTOR, GObject)

/* If it cannot be opened and will not come by itself, the previous input returns, with a notice. */
void pv_input_selector_open(PvInputSelector *self, PvSourceKind kind, const char *name);

/* The remembered device, or else the default one, or else a demo signal, with a notice. */
void pv_input_selector_open_remembered(PvInputSelector *self);

/* The name is borrowed. */
PvInput pv_input_selector_input(const PvInputSelector *self);
PvSourceKind pv_input_selector_kind(const PvInputSelector *self);

PvEngine *pv_input_selector_engine(const PvInputSelector *self);

/* Borrowed until the next update. NULL until the first one for this input. */
const PvSnapshot *pv_input_selector_snapshot(const PvInputSelector *self);

typedef struct {
    const char *text; /* borrowed; NULL if there is nothing to say */
    bool is_problem;
} PvNotice;

/* Why the input is not what the user expects. */
PvNotice pv_input_selector_notice(const PvInputSelector *self);
