#include "measurements/level/log.h"

static PvResult *write_new_rows(PvLevelLog run, GError **error)
{
    g_autoptr(PvResult) result = pv_pipeline_result(run.pipeline, PV_KEY_ONLY, error);
    if (!result)
        return NULL;
    const PvLevelResult *level = pv_level_result(result);
    g_autoptr(PvTable) table = pv_level_log_table(result);
    if (run.rows)
        g_array_append_vals(run.rows, level->rows, (guint)level->row_count);
    return pv_row_log_append(run.log, table, error) ? g_steal_pointer(&result) : NULL;
}

PvResult *pv_level_log_run(PvLevelLog run, GError **error)
{
    PvReadStatus status = PV_READ_OK;
    while (!pv_job_is_cancelled(run.job) &&
           (status = pv_pipeline_step(run.pipeline, error)) == PV_READ_OK) {
        if (!pv_pipeline_has_news(run.pipeline))
            continue;
        g_autoptr(PvResult) result = write_new_rows(run, error);
        if (!result)
            return NULL;
    }
    if (status != PV_READ_END)
        pv_pipeline_finish(run.pipeline);
    g_autoptr(PvResult) result = write_new_rows(run, status == PV_READ_FAILED ? NULL : error);
    return status == PV_READ_FAILED ? NULL : g_steal_pointer(&result);
}

bool pv_level_log_close(PvRowLog *log, const PvResult *result, GError **error)
{
    g_autoptr(PvTable) table = pv_level_table(result);
    pv_fields_add_number(&table->summary, "duration_s",
                         pv_fields_find(&table->meta, "duration_s")->number);
    pv_fields_add_number(&table->summary, "dropped_frames", (double)result->dropped_frames);
    pv_fields_add_number(&table->summary, "clipped_samples", (double)result->health.clipped);
    pv_fields_add_remarks(&table->summary, &result->remarks);
    return pv_row_log_close_with(log, &table->summary, error);
}
