/* What one of a pipeline's analyzers has to show. */
#pragma once

#include "engine/result.h"

/* Tells an analyzer from the others. Any number will do: a channel's, an index or a GQuark. */
typedef guint32 PvKey;

/* For an analyzer that has a pipeline to itself. */
#define PV_KEY_ONLY 0U

/* The key for a name, which is a string that lasts. */
static inline PvKey pv_key(const char *name)
{
    return g_quark_from_static_string(name);
}

/* It owns both, and has neither while the analyzer has heard too little. */
typedef struct {
    PvKey key;
    PvResult *result;
    GError *refusal; /* why it could not start, or has no result at the end */
} PvOutcome;
