#include "engine/analyzer.h"

void pv_analyzer_free(PvAnalyzer *analyzer)
{
    if (analyzer->class->clear)
        analyzer->class->clear(analyzer);
    g_clear_pointer(&analyzer->calibrations, g_ptr_array_unref);
    g_free(analyzer);
}

PvAnalyzer *pv_analyzer_calibrate(PvAnalyzer *analyzer, GPtrArray *calibrations)
{
    if (analyzer && calibrations && !analyzer->calibrations)
        analyzer->calibrations = g_ptr_array_ref(calibrations);
    return analyzer;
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
