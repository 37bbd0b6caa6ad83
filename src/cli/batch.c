#include "cli/batch.h"

#include "base/error.h"
#include "base/table-stack.h"
#include "base/thread-pool.h"
#include "cli/terminal.h"
#include "measurements/run.h"
#include "plot/page-plot.h"

static const PvRemarkKind input_failed = {.code = "input-failed"};

/* What the inputs so far have given. */
typedef struct {
    GPtrArray *tables;   /* of PvTable, that are yet to be written */
    GPtrArray *repeated; /* of PvTable, whole, to compare with an earlier export */
    PvRemarks remarks;
    GPtrArray *errors; /* of GError */
} Harvest;

typedef struct {
    guint input;
    Harvest harvest;
} Slot;

typedef struct {
    PvPoolWork work;
    const PvBatch *batch;
    guint input_count;
    Slot *slots;
    Harvest all;
    guint failed_inputs;
} Run;

static Harvest harvest_make(void)
{
    return (Harvest){.tables = g_ptr_array_new_with_free_func((GDestroyNotify)pv_table_free),
                     .repeated = g_ptr_array_new_with_free_func((GDestroyNotify)pv_table_free),
                     .errors = g_ptr_array_new_with_free_func((GDestroyNotify)g_error_free)};
}

static void harvest_clear(Harvest *harvest)
{
    g_ptr_array_unref(harvest->tables);
    g_ptr_array_unref(harvest->repeated);
    g_ptr_array_unref(harvest->errors);
    pv_remarks_clear(&harvest->remarks);
}

static bool has_several_channels(const PvBatch *batch)
{
    const PvValues *values = batch->recipe->values;
    return pv_values_find(values, "channel") && pv_values_number_or(values, "channel", 0) == 0;
}

static bool is_summary(const PvBatch *batch)
{
    return pv_values_flag(batch->arguments->output, "summary");
}

static bool is_single(const PvBatch *batch, const char *const *files)
{
    return !files[1] && !has_several_channels(batch) && !is_summary(batch);
}

bool pv_batch_is_single(const PvBatch *batch)
{
    return is_single(batch, batch->inputs);
}

/* The failures are among its remarks, so that a table with rows missing says so. */
static bool write_tables(const PvBatch *batch, const Harvest *harvest, const char *const *files,
                         const PvOutput *output, GError **error)
{
    if (harvest->tables->len == 0)
        return true;
    if (is_single(batch, files))
        return pv_output_write(output, harvest->tables->pdata[0], error);

    g_autoptr(PvTable) table =
        is_summary(batch) ? pv_tables_summarise(harvest->tables) : pv_tables_stack(harvest->tables);
    g_autofree char *recipe = pv_recipe_text(
        batch->arguments->usage->name, batch->recipe->file ? files : NULL, batch->recipe->values);
    g_autofree char *whole = g_strconcat(recipe, is_summary(batch) ? " summary" : "", NULL);
    g_auto(PvRemarks) remarks = {0};
    pv_remarks_add_all(&remarks, &harvest->remarks, 0);
    for (guint i = 0; i < harvest->errors->len; i++)
        pv_remarks_add(&remarks, &input_failed, "%s.",
                       ((const GError *)harvest->errors->pdata[i])->message);
    pv_table_set_remarks(table, &remarks);
    pv_fields_add_text(&table->meta, "recipe", whole);
    return pv_output_write(output, table, error);
}

/* Among others, a remark starts by saying which input and channel it is about. */
static void keep_remarks(const PvBatch *batch, const PvResult *result, Harvest *harvest)
{
    const char *title = result->stream.title;
    g_autoptr(GString) channels = g_string_new(NULL);
    for (unsigned i = 0; i < result->channels.count; i++)
        g_string_append_printf(channels, "%s%u", i > 0 ? "+" : "", result->channels.index[i] + 1);
    g_autofree char *subject = has_several_channels(batch)
                                   ? g_strdup_printf(_("“%s”, channel %s: "), title, channels->str)
                               : batch->inputs[1] ? g_strdup_printf("“%s”: ", title)
                                                  : g_strdup("");
    for (size_t i = 0; i < result->remarks.count; i++)
        pv_remarks_add(&harvest->remarks, result->remarks.items[i].kind, "%s%s", subject,
                       result->remarks.items[i].cause);
}

/* NULL with an error if it would replace an input. */
static char *own_path(const PvBatch *batch, const char *path, const PvResult *result,
                      GError **error)
{
    if (!has_several_channels(batch))
        return g_strdup(path);
    g_autofree char *own = pv_path_for_channel(path, result->channels.index[0] + 1);
    return pv_output_path_check(batch->arguments, own, error) ? g_steal_pointer(&own) : NULL;
}

static bool deliver(const PvBatch *batch, const PvMeasured *part, const PvDestination *to,
                    Harvest *harvest, GError **error)
{
    const PvMeasurement *measurement = part->recipe->measurement;
    keep_remarks(batch, part->result, harvest);
    if (batch->arguments->earlier)
        g_ptr_array_add(harvest->repeated, pv_recipe_table(part->recipe, part->result));
    if (to->sound) {
        g_autofree char *path = own_path(batch, to->sound, part->result, error);
        if (!path || !measurement->sound->save(part->result, path, error))
            return false;
    }
    if (pv_export_is_picture(to->output.format)) {
        g_autofree char *path = own_path(batch, to->path, part->result, error);
        g_autoptr(PvPage) page = measurement->page(part->result, part->recipe->values);
        return path && pv_page_save(page, NULL, path, to->output.format, error);
    }

    PvTable *table = pv_recipe_table(part->recipe, part->result);
    if (is_summary(batch))
        pv_table_drop_columns(table);
    g_ptr_array_add(harvest->tables, table);
    return true;
}

static void measure_input(PvPoolWork *work, PvPoolTask task)
{
    const Run *run = (Run *)work;
    const PvBatch *batch = run->batch;
    Slot *slot = &run->slots[task.slot];
    const PvDestination *to = &g_array_index(batch->destinations->each, PvDestination, slot->input);
    const char *const files[] = {batch->inputs[slot->input], NULL};
    g_autoptr(PvRecipe) recipe = pv_recipe_copy(batch->recipe);
    if (recipe->file) {
        g_free(recipe->file);
        recipe->file = g_strdup(files[0]);
    }

    Harvest *harvest = &slot->harvest;
    GError *error = NULL;
    const PvUse use = {.threads = MAX(pv_core_count() / run->input_count, 1),
                       .drawn = pv_export_is_picture(to->output.format)};
    g_autoptr(GArray) parts =
        pv_recipe_run(recipe, use, run->input_count == 1 ? batch->job : NULL, &error);
    for (guint i = 0; parts && i < parts->len; i++) {
        PvMeasured *part = &g_array_index(parts, PvMeasured, i);
        if (!part->error && deliver(batch, part, to, harvest, &part->error))
            continue;
        if (has_several_channels(batch))
            g_prefix_error(&part->error, _("Channel %s: "),
                           pv_values_text(part->recipe->values, "channel"));
        g_ptr_array_add(harvest->errors, g_steal_pointer(&part->error));
    }
    if (!batch->destinations->shared) {
        write_tables(batch, harvest, files, &to->output, error ? NULL : &error);
        g_ptr_array_set_size(harvest->tables, 0);
    }
    if (error)
        g_ptr_array_add(harvest->errors, error);
}

static void hand_in(PvPoolWork *work, PvPoolTask task)
{
    Run *run = (Run *)work;
    Slot *slot = &run->slots[task.slot];
    Harvest *harvest = &slot->harvest;
    pv_terminal_remarks(&harvest->remarks);
    /* A lone input's last error is the command's own. */
    for (guint i = 0; i + (run->input_count == 1) < harvest->errors->len; i++)
        pv_terminal_error(((const GError *)harvest->errors->pdata[i])->message);

    run->failed_inputs += harvest->errors->len > 0;
    if (run->batch->destinations->shared)
        pv_remarks_add_all(&run->all.remarks, &harvest->remarks, 0);
    pv_remarks_clear(&harvest->remarks);
    g_ptr_array_extend_and_steal(run->all.tables, harvest->tables);
    g_ptr_array_extend_and_steal(run->all.repeated, harvest->repeated);
    g_ptr_array_extend_and_steal(run->all.errors, harvest->errors);
    if (run->input_count > 1)
        pv_job_advance(run->batch->job, (slot->input + 1.0) / run->input_count);
}

static bool conclude(const Run *run, GError **error)
{
    const PvBatch *batch = run->batch;
    const PvOutput *output = &g_array_index(batch->destinations->each, PvDestination, 0).output;
    if (!write_tables(batch, &run->all, batch->inputs, output, error))
        return false;
    if (run->failed_inputs == 0) {
        pv_output_compare(batch->arguments, run->all.repeated);
        return true;
    }
    if (run->input_count > 1)
        return pv_fail(error, PV_ERROR_INPUT,
                       pv_export_is_picture(output->format)
                           ? _("%u of %u files could not be drawn")
                           : _("%u of %u files could not be measured, or only in part"),
                       run->failed_inputs, run->input_count);
    GError *last = g_ptr_array_steal_index(run->all.errors, run->all.errors->len - 1);
    if (has_several_channels(batch) && run->all.tables->len > 0)
        last->code = PV_ERROR_INPUT; /* wrong usage would say that nothing was written */
    g_propagate_error(error, last);
    return false;
}

bool pv_batch_run(const PvBatch *batch, GError **error)
{
    Run run = {.work = {.prepare = measure_input, .hand_in = hand_in},
               .batch = batch,
               .input_count = batch->destinations->each->len,
               .all = harvest_make()};
    PvThreadPool *pool = pv_thread_pool_new(&run.work, MIN(pv_core_count(), run.input_count));
    g_autofree Slot *slots = run.slots = g_new0(Slot, pv_thread_pool_slot_count(pool));
    for (guint i = 0; i < run.input_count; i++) {
        slots[pv_thread_pool_open_slot(pool)] = (Slot){.input = i, .harvest = harvest_make()};
        pv_thread_pool_submit(pool);
    }
    pv_thread_pool_free(pool);

    const bool done = conclude(&run, error);
    harvest_clear(&run.all);
    return done;
}
