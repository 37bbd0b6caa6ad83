#include "engine/snapshot.h"

void pv_snapshot_free(PvSnapshot *snapshot)
{
    pv_stream_info_clear(&snapshot->stream);
    g_clear_error(&snapshot->error);
    g_array_unref(snapshot->outcomes);
    g_free(snapshot);
}

static PvOutcome outcome_of(const PvSnapshot *snapshot, PvKey key)
{
    for (guint i = 0; i < snapshot->outcomes->len; i++)
        if (g_array_index(snapshot->outcomes, PvOutcome, i).key == key)
            return g_array_index(snapshot->outcomes, PvOutcome, i);
    return (PvOutcome){0};
}

PvResult *pv_snapshot_result(const PvSnapshot *snapshot, PvKey key)
{
    return outcome_of(snapshot, key).result;
}

const GError *pv_snapshot_refusal(const PvSnapshot *snapshot, PvKey key)
{
    return outcome_of(snapshot, key).refusal;
}

const GError *pv_snapshot_problem(const PvSnapshot *snapshot, PvKey key)
{
    return snapshot->error ? snapshot->error : pv_snapshot_refusal(snapshot, key);
}
