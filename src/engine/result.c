#include "engine/result.h"

PvResult *pv_result_ref(PvResult *result)
{
    pv_ref_acquire(&result->ref);
    return result;
}

void pv_result_unref(PvResult *result)
{
    if (!pv_ref_release(&result->ref))
        return;
    if (result->clear)
        result->clear(result);
    pv_stream_info_clear(&result->stream);
    for (unsigned i = 0; i < PV_OVERLAY_MAX; i++)
        pv_calibration_unref(result->calibrations[i]);
    pv_remarks_clear(&result->remarks);
    g_free(result);
}
