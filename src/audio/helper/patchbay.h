/* What PortAudio cannot tell of JACK: whether the recording is still wired to its source.
 * patchbay-jack.c asks JACK; patchbay-none.c stands in without libjack. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct PvPatchbay PvPatchbay;

/* Starts to watch the running stream's wires to the JACK client `source`, which is borrowed for
 * good. NULL if JACK cannot be asked. */
PvPatchbay *pv_patchbay_follow(const char *source);

/* Fails once a channel no longer comes from that client alone: JACK would go on with silence, or
 * with another sound, without a word. */
bool pv_patchbay_check(PvPatchbay *patchbay, GError **error);
