#include "engine/snapshot.h"

void pv_snapshot_free(PvSnapshot *snapshot)
{
    pv_stream_info_clear(&snapshot->stream);
    g_clear_error(&snapshot->error);
    g_ptr_array_unref(snapshot->results);
    g_free(snapshot);
}

PvResult *pv_snapshot_result(const PvSnapshot *snapshot, const PvAnalyzerClass *class)
{
    for (guint i = 0; i < snapshot->results->len; i++) {
        PvResult *result = g_ptr_array_index(snapshot->results, i);
        if (result->class == class)
            return result;
    }
    return NULL;
}
