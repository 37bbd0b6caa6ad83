#include "measurements/run.h"

#include "base/error.h"
#include "engine/stream-calibration.h"
#include "measurements/input.h"

#include <glib/gi18n.h>

void pv_measured_clear(PvMeasured *measured)
{
    g_clear_pointer(&measured->recipe, pv_recipe_free);
    g_clear_pointer(&measured->result, pv_result_unref);
    g_clear_error(&measured->error);
}

static GArray *new_parts(void)
{
    GArray *parts = g_array_new(FALSE, TRUE, sizeof(PvMeasured));
    g_array_set_clear_func(parts, (GDestroyNotify)pv_measured_clear);
    return parts;
}

static bool is_kept_apart(const PvValues *values, unsigned channel)
{
    const PvParameter *parameter;
    for (size_t i = 0; (parameter = pv_values_parameter(values, i)); i++) {
        g_autoptr(GArray) named =
            parameter->apart ? pv_values_channels(values, parameter->name) : NULL;
        for (guint j = 0; named && j < named->len; j++)
            if (g_array_index(named, unsigned, j) == channel)
                return true;
    }
    return false;
}

/* Never empty: the analyzer then says what is wrong with the first. */
static GArray *channels_of(const PvValues *values, const PvStreamInfo *stream)
{
    GArray *channels = pv_values_channels(values, "channel");
    const bool all = channels->len == 0;
    for (unsigned channel = 0; all && channel < stream->channels; channel++)
        if (!is_kept_apart(values, channel))
            g_array_append_val(channels, channel);
    return channels->len > 0 ? channels : g_array_append_vals(channels, &(unsigned){0}, 1);
}

static void add_part(GArray *parts, const PvRecipe *recipe, unsigned channel, PvUse use,
                     PvPipeline *pipeline)
{
    const PvStreamInfo *stream = pv_pipeline_stream(pipeline);
    const PvKey key = parts->len;
    PvMeasured part = {.recipe = pv_recipe_copy(recipe)};
    pv_values_put_number(part.recipe->values, "channel", channel + 1);
    pv_pipeline_set_analyzer(pipeline, key, pv_recipe_analyzer(recipe, channel, use));

    if (pv_pipeline_refusal(pipeline, key))
        part.error = g_error_copy(pv_pipeline_refusal(pipeline, key));
    else if (pv_values_flag(recipe->values, "calibrated") &&
             !pv_stream_calibration(stream, channel, recipe->calibrations))
        g_set_error(&part.error, PV_ERROR, PV_ERROR_INPUT,
                    _("No calibration is remembered for channel %u of “%s”. “parseval-cli "
                      "calibrate” makes one"),
                    channel + 1, stream->title);
    if (part.error)
        pv_pipeline_set_analyzer(pipeline, key, NULL);
    g_array_append_val(parts, part);
}

/* Opens the input, and starts an analyzer for each part under the part's index. */
static GArray *begin(const PvRecipe *wanted, PvUse use, PvPipeline *pipeline, PvJob *job,
                     GError **error)
{
    const PvMeasurement *measurement = wanted->measurement;
    g_autoptr(PvRecipe) recipe = pv_recipe_copy(wanted);
    PvInput input;
    if (!recipe->calibrations)
        recipe->calibrations = pv_calibrations_read(recipe->values, error);
    if (!recipe->calibrations || !pv_recipe_input(recipe, &input, error))
        return NULL;

    pv_pipeline_set_source(pipeline, pv_source_open(&input, pv_job_wakeup(job), error));
    const PvStreamInfo *stream = pv_pipeline_stream(pipeline);
    if (!stream || (measurement->check_stream &&
                    !measurement->check_stream(recipe->values, stream, use, error)))
        return NULL;

    g_autoptr(GArray) channels = channels_of(recipe->values, stream);
    GArray *parts = new_parts();
    use.threads = MAX(use.threads / channels->len, 1);
    for (guint i = 0; i < channels->len; i++)
        add_part(parts, recipe, g_array_index(channels, unsigned, i), use, pipeline);
    return parts;
}

static bool has_work(const GArray *parts)
{
    for (guint i = 0; i < parts->len; i++)
        if (!g_array_index(parts, PvMeasured, i).error)
            return true;
    return false;
}

/* Plays the stimulus, and puts its recording in the place of the live input. */
static bool record(const PvRecipe *recipe, GArray *parts, PvPipeline *pipeline, PvJob *job,
                   GError **error)
{
    g_autoptr(PvTape) tape = recipe->measurement->stimulus.record(pv_pipeline_source(pipeline),
                                                                  recipe->values, job, error);
    if (!tape)
        return false;
    const PvInput input = pv_input_of_tape(tape);
    for (guint i = 0; i < parts->len; i++) {
        PvRecipe *own = g_array_index(parts, PvMeasured, i).recipe;
        g_clear_pointer(&own->tape, pv_tape_unref);
        own->tape = pv_tape_ref(tape);
    }
    pv_pipeline_set_source(pipeline, pv_source_open(&input, NULL, error));
    return pv_pipeline_source(pipeline) != NULL;
}

GArray *pv_recipe_run(const PvRecipe *recipe, PvUse use, PvJob *job, GError **error)
{
    const PvMeasurement *measurement = recipe->measurement;
    if (measurement->read) {
        PvResult *result = measurement->read(recipe, job, error);
        const PvMeasured whole = {.recipe = result ? pv_recipe_copy(recipe) : NULL,
                                  .result = result};
        return result ? g_array_append_vals(new_parts(), &whole, 1) : NULL;
    }

    g_autoptr(PvPipeline) pipeline = pv_pipeline_new();
    g_autoptr(GArray) parts = begin(recipe, use, pipeline, job, error);
    if (!parts || !has_work(parts))
        return g_steal_pointer(&parts);
    const bool plays = measurement->stimulus.record && pv_pipeline_stream(pipeline)->live;
    if ((plays && !record(recipe, parts, pipeline, job, error)) ||
        !pv_pipeline_run(pipeline, plays ? NULL : job, error))
        return NULL;

    for (guint i = 0; i < parts->len; i++) {
        PvMeasured *part = &g_array_index(parts, PvMeasured, i);
        if (!part->error)
            part->result = pv_pipeline_result(pipeline, i, &part->error);
    }
    return g_steal_pointer(&parts);
}

PvResult *pv_log_run(PvLog log, GError **error)
{
    g_autoptr(PvPipeline) pipeline = pv_pipeline_new();
    g_autoptr(GArray) parts = begin(log.recipe, (PvUse){.logged = true, .watched = log.watched},
                                    pipeline, log.job, error);
    if (parts && !has_work(parts))
        g_propagate_error(error, g_steal_pointer(&g_array_index(parts, PvMeasured, 0).error));
    else if (parts)
        return log.recipe->measurement->logging.run(log, pipeline, error);
    return NULL;
}
