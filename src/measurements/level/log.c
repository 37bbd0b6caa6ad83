#include "measurements/level/log.h"

#include "measurements/level/report.h"
#include "measurements/recipe.h"

static PvResult *write_new_rows(PvLog log, PvPipeline *pipeline, GArray *kept, GError **error)
{
    g_autoptr(PvResult) result = pv_pipeline_result(pipeline, PV_KEY_ONLY, error);
    if (!result)
        return NULL;
    const PvLevelResult *level = pv_level_result(result);
    g_autoptr(PvTable) table = pv_level_log_table(result);
    pv_recipe_describe(log.recipe, table);
    if (log.keeps_rows)
        g_array_append_vals(kept, level->rows, (guint)level->row_count);
    return pv_row_log_append(log.file, table, error) ? g_steal_pointer(&result) : NULL;
}

static bool write_totals(PvLog log, const PvResult *result, GError **error)
{
    g_autoptr(PvTable) table = pv_level_table(result, log.recipe->values);
    pv_fields_add_copy(&table->summary, pv_fields_find(&table->meta, "duration_s"));
    pv_fields_add_number(&table->summary, "dropped_frames", (double)result->dropped_frames);
    pv_fields_add_number(&table->summary, "clipped_samples", (double)result->health.clipped);
    pv_fields_add_remarks(&table->summary, &result->remarks);
    return pv_row_log_close_with(log.file, &table->summary, error);
}

PvResult *pv_level_log(PvLog log, PvPipeline *pipeline, GError **error)
{
    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(PvLevelRow));
    PvReadStatus status = PV_READ_OK;
    while (!pv_job_is_cancelled(log.job) &&
           (status = pv_pipeline_step(pipeline, error)) == PV_READ_OK) {
        if (!pv_pipeline_has_news(pipeline))
            continue;
        g_autoptr(PvResult) result = write_new_rows(log, pipeline, kept, error);
        if (!result)
            return NULL;
    }
    pv_pipeline_finish(pipeline);
    g_autoptr(PvResult) last =
        write_new_rows(log, pipeline, kept, status == PV_READ_FAILED ? NULL : error);
    if (!last || status == PV_READ_FAILED)
        return NULL;
    if (!log.keeps_rows)
        return write_totals(log, last, error) ? g_steal_pointer(&last) : NULL;

    /* Nobody has seen it yet, so it may still change. */
    PvLevelResult *whole = (PvLevelResult *)last;
    g_free(whole->rows);
    whole->rows = g_array_steal(kept, &whole->row_count);
    return g_steal_pointer(&last);
}
