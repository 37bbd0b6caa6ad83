#include "engine/pipeline.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    PvKey key;
    PvAnalyzer *analyzer;
    bool running;
    GError *refusal;
    PvResult *collected;
    uint64_t collected_revision;
} Slot;

struct PvPipeline {
    PvSource *source;
    PvSplitter *splitter;
    GArray *slots;
    uint64_t position; /* in frames, lost ones included */
    bool cut_short;
};

static Slot *slot_at(const PvPipeline *pipeline, guint index)
{
    return &g_array_index(pipeline->slots, Slot, index);
}

static Slot *find_slot(const PvPipeline *pipeline, PvKey key)
{
    for (guint i = 0; i < pipeline->slots->len; i++)
        if (slot_at(pipeline, i)->key == key)
            return slot_at(pipeline, i);
    return NULL;
}

static void stop(Slot *slot)
{
    pv_analyzer_stop(slot->analyzer);
    g_clear_error(&slot->refusal);
    g_clear_pointer(&slot->collected, pv_result_unref);
    *slot = (Slot){.key = slot->key, .analyzer = slot->analyzer};
}

static void start(const PvPipeline *pipeline, Slot *slot)
{
    if (!pipeline->source)
        return;
    slot->running = pv_analyzer_start(slot->analyzer, pv_pipeline_stream(pipeline), &slot->refusal);
    slot->analyzer->input.first_frame = pipeline->position;
}

static void clear_slot(Slot *slot)
{
    stop(slot);
    pv_analyzer_free(slot->analyzer);
}

PvPipeline *pv_pipeline_new(void)
{
    PvPipeline *pipeline = g_new0(PvPipeline, 1);
    pipeline->slots = g_array_new(FALSE, FALSE, sizeof(Slot));
    g_array_set_clear_func(pipeline->slots, (GDestroyNotify)clear_slot);
    return pipeline;
}

void pv_pipeline_free(PvPipeline *pipeline)
{
    pv_pipeline_set_source(pipeline, NULL);
    g_array_unref(pipeline->slots);
    g_free(pipeline);
}

void pv_pipeline_set_source(PvPipeline *pipeline, PvSource *source)
{
    for (guint i = 0; i < pipeline->slots->len; i++)
        stop(slot_at(pipeline, i));
    g_clear_pointer(&pipeline->source, pv_source_close);
    g_clear_pointer(&pipeline->splitter, pv_splitter_free);
    pipeline->source = source;
    pipeline->splitter = source ? pv_splitter_new(pv_source_info(source)) : NULL;
    pipeline->position = 0;
    pipeline->cut_short = false;
    for (guint i = 0; i < pipeline->slots->len; i++)
        start(pipeline, slot_at(pipeline, i));
}

PvSource *pv_pipeline_source(const PvPipeline *pipeline)
{
    return pipeline->source;
}

const PvStreamInfo *pv_pipeline_stream(const PvPipeline *pipeline)
{
    return pipeline->source ? pv_source_info(pipeline->source) : NULL;
}

void pv_pipeline_set_analyzer(PvPipeline *pipeline, PvKey key, PvAnalyzer *analyzer)
{
    const Slot *old = find_slot(pipeline, key);
    if (old && old->running && analyzer && analyzer->class == old->analyzer->class &&
        analyzer->class->inherit)
        analyzer->class->inherit(analyzer, old->analyzer);
    if (old)
        g_array_remove_index(pipeline->slots, (guint)(old - slot_at(pipeline, 0)));

    if (analyzer) {
        Slot slot = {.key = key, .analyzer = analyzer};
        start(pipeline, &slot);
        g_array_append_val(pipeline->slots, slot);
    }
}

const GError *pv_pipeline_refusal(const PvPipeline *pipeline, PvKey key)
{
    const Slot *slot = find_slot(pipeline, key);
    return slot ? slot->refusal : NULL;
}

void pv_pipeline_finish(PvPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->slots->len; i++)
        if (slot_at(pipeline, i)->running)
            pv_analyzer_finish(slot_at(pipeline, i)->analyzer);
}

void pv_pipeline_cut_short(PvPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->slots->len; i++) {
        PvAnalyzerInput *input = &slot_at(pipeline, i)->analyzer->input;
        input->cut_short = !input->finished;
    }
    pipeline->cut_short = true;
    pv_pipeline_finish(pipeline);
}

bool pv_pipeline_is_cut_short(const PvPipeline *pipeline)
{
    return pipeline->cut_short;
}

/* The position at which all that run are full, or 0 if there is none. */
static uint64_t wanted_frames(const PvPipeline *pipeline)
{
    uint64_t wanted = 0;
    for (guint i = 0; i < pipeline->slots->len; i++) {
        const PvAnalyzerInput *input = &slot_at(pipeline, i)->analyzer->input;
        if (!slot_at(pipeline, i)->running)
            continue;
        if (input->most_frames == 0)
            return 0;
        wanted = MAX(wanted, input->first_frame + input->most_frames);
    }
    return wanted;
}

PvReadStatus pv_pipeline_step(PvPipeline *pipeline, GError **error)
{
    PvBlock block;
    const PvReadStatus status = pv_source_read(pipeline->source, &block, error);
    if (status == PV_READ_END)
        pv_pipeline_finish(pipeline);
    if (status != PV_READ_OK || block.frames + block.lost_frames == 0)
        return status;

    pipeline->position += block.frames + block.lost_frames;
    pv_splitter_set_block(pipeline->splitter, &block);
    for (guint i = 0; i < pipeline->slots->len; i++)
        if (slot_at(pipeline, i)->running)
            pv_analyzer_push(slot_at(pipeline, i)->analyzer, pipeline->splitter);
    const uint64_t wanted = wanted_frames(pipeline);
    return wanted > 0 && pipeline->position >= wanted ? PV_READ_END : PV_READ_OK;
}

bool pv_pipeline_run(PvPipeline *pipeline, PvJob *job, GError **error)
{
    while (pv_job_advance(job, pv_pipeline_progress(pipeline))) {
        const PvReadStatus status = pv_pipeline_step(pipeline, error);
        if (status != PV_READ_OK)
            return status == PV_READ_END;
    }
    pv_pipeline_finish(pipeline);
    return pv_pipeline_stream(pipeline)->live ||
           pv_fail(error, PV_ERROR_INPUT, _("It was cancelled"));
}

double pv_pipeline_progress(const PvPipeline *pipeline)
{
    const PvStreamInfo *info = pv_pipeline_stream(pipeline);
    const uint64_t wanted = wanted_frames(pipeline);
    const double of_stream = info ? pv_stream_progress(info, pipeline->position) : (double)NAN;
    return wanted > 0 ? fmin(fmax(of_stream, (double)pipeline->position / (double)wanted), 1)
                      : of_stream;
}

/* A loss is news even when it completes nothing, and so is being full. */
static uint64_t revision(const Slot *slot)
{
    const PvAnalyzer *analyzer = slot->analyzer;
    return slot->running ? analyzer->class->revision(analyzer) + analyzer->input.dropped_frames +
                               analyzer->input.finished
                         : 0;
}

static void renew(Slot *slot, GError **error)
{
    g_clear_pointer(&slot->collected, pv_result_unref);
    slot->collected = pv_analyzer_result(slot->analyzer, error);
    slot->collected_revision = revision(slot);
}

PvResult *pv_pipeline_result(PvPipeline *pipeline, PvKey key, GError **error)
{
    Slot *slot = find_slot(pipeline, key);
    g_assert(slot && pipeline->source);
    if (slot->running)
        renew(slot, error);
    else
        g_propagate_error(error, g_error_copy(slot->refusal));
    return slot->collected ? pv_result_ref(slot->collected) : NULL;
}

bool pv_pipeline_has_news(const PvPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->slots->len; i++) {
        const Slot *slot = slot_at(pipeline, i);
        if (revision(slot) - slot->collected_revision > slot->analyzer->class->patience)
            return true;
    }
    return false;
}

static void clear_outcome(PvOutcome *outcome)
{
    g_clear_pointer(&outcome->result, pv_result_unref);
    g_clear_error(&outcome->refusal);
}

GArray *pv_pipeline_collect(PvPipeline *pipeline, bool ended)
{
    GArray *outcomes = g_array_new(FALSE, FALSE, sizeof(PvOutcome));
    g_array_set_clear_func(outcomes, (GDestroyNotify)clear_outcome);
    for (guint i = 0; i < pipeline->slots->len; i++) {
        Slot *slot = slot_at(pipeline, i);
        PvOutcome outcome = {.key = slot->key,
                             .refusal = slot->refusal ? g_error_copy(slot->refusal) : NULL};
        if (slot->running && (ended || revision(slot) != slot->collected_revision))
            renew(slot, ended ? &outcome.refusal : NULL);
        outcome.result = slot->collected ? pv_result_ref(slot->collected) : NULL;
        g_array_append_val(outcomes, outcome);
    }
    return outcomes;
}
