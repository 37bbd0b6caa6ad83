#include "engine/analyzer.h"

void pv_analyzer_free(PvAnalyzer *analyzer)
{
    if (analyzer->class->clear)
        analyzer->class->clear(analyzer);
    g_free(analyzer);
}

PvResult *pv_result_ref(PvResult *result)
{
    pv_ref_acquire(&result->ref);
    return result;
}

void pv_result_unref(PvResult *result)
{
    if (!pv_ref_release(&result->ref))
        return;
    if (result->class->clear_result)
        result->class->clear_result(result);
    pv_stream_info_clear(&result->stream);
    g_free(result);
}
