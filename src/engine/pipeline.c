#include "engine/pipeline.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    PvAnalyzer *analyzer;
    bool running;
    GError *refusal;
    uint64_t frames;
    uint64_t dropped_frames;
    PvVolumeLog volume;
    PvResult *collected;
    uint64_t collected_revision;
} Slot;

struct PvPipeline {
    PvSource *source;
    GArray *slots;
    uint64_t position; /* in frames, lost ones included */
};

static Slot *slot_at(const PvPipeline *pipeline, guint index)
{
    return &g_array_index(pipeline->slots, Slot, index);
}

static guint find_slot(const PvPipeline *pipeline, const PvAnalyzerClass *class)
{
    guint index = 0;
    while (index < pipeline->slots->len && slot_at(pipeline, index)->analyzer->class != class)
        index++;
    return index;
}

static void stop(Slot *slot)
{
    slot->analyzer->class->stop(slot->analyzer);
    g_clear_error(&slot->refusal);
    g_clear_pointer(&slot->collected, pv_result_unref);
    *slot = (Slot){.analyzer = slot->analyzer};
}

static void start(const PvPipeline *pipeline, Slot *slot)
{
    if (pipeline->source)
        slot->running = slot->analyzer->class->start(slot->analyzer, pv_pipeline_stream(pipeline),
                                                     &slot->refusal);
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
    g_array_unref(pipeline->slots);
    g_clear_pointer(&pipeline->source, pv_source_close);
    g_free(pipeline);
}

void pv_pipeline_set_source(PvPipeline *pipeline, PvSource *source)
{
    g_clear_pointer(&pipeline->source, pv_source_close);
    pipeline->source = source;
    pipeline->position = 0;
    for (guint i = 0; i < pipeline->slots->len; i++) {
        stop(slot_at(pipeline, i));
        start(pipeline, slot_at(pipeline, i));
    }
}

PvSource *pv_pipeline_source(const PvPipeline *pipeline)
{
    return pipeline->source;
}

const PvStreamInfo *pv_pipeline_stream(const PvPipeline *pipeline)
{
    return pipeline->source ? pv_source_info(pipeline->source) : NULL;
}

void pv_pipeline_set_analyzer(PvPipeline *pipeline, const PvAnalyzerClass *class,
                              PvAnalyzer *analyzer)
{
    const guint index = find_slot(pipeline, class);
    if (index < pipeline->slots->len && analyzer && class->inherit &&
        slot_at(pipeline, index)->running)
        class->inherit(analyzer, slot_at(pipeline, index)->analyzer);
    if (index < pipeline->slots->len)
        g_array_remove_index(pipeline->slots, index);

    if (analyzer) {
        Slot slot = {.analyzer = analyzer};
        start(pipeline, &slot);
        g_array_append_val(pipeline->slots, slot);
    }
}

const GError *pv_pipeline_refusal(const PvPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->slots->len; i++)
        if (slot_at(pipeline, i)->refusal)
            return slot_at(pipeline, i)->refusal;
    return NULL;
}

void pv_pipeline_finish(PvPipeline *pipeline)
{
    for (guint i = 0; i < pipeline->slots->len; i++) {
        PvAnalyzer *analyzer = slot_at(pipeline, i)->analyzer;
        if (slot_at(pipeline, i)->running && analyzer->class->finish)
            analyzer->class->finish(analyzer);
    }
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
    for (guint i = 0; i < pipeline->slots->len; i++) {
        Slot *slot = slot_at(pipeline, i);
        if (slot->running) {
            slot->analyzer->class->push(slot->analyzer, &block);
            slot->frames += block.frames;
            slot->dropped_frames += block.lost_frames;
            pv_volume_log_add(&slot->volume, block.volume, block.frames);
        }
    }
    return status;
}

double pv_pipeline_progress(const PvPipeline *pipeline)
{
    const PvStreamInfo *info = pv_pipeline_stream(pipeline);
    return info ? pv_stream_progress(info, pipeline->position) : (double)NAN;
}

static PvResult *take_result(const PvPipeline *pipeline, const Slot *slot, GError **error)
{
    PvResult *result = slot->analyzer->class->result(slot->analyzer, error);
    if (result) {
        result->class = slot->analyzer->class;
        pv_ref_init(&result->ref);
        result->stream = pv_stream_info_copy(pv_pipeline_stream(pipeline));
        result->stream.volume = slot->volume;
        result->frames = slot->frames;
        result->position = pipeline->position;
        result->dropped_frames = slot->dropped_frames;
    } else if (slot->volume.was_muted) {
        g_prefix_error(error, _("“%s”, which was muted: "), pv_pipeline_stream(pipeline)->title);
    } else {
        g_prefix_error(error, "“%s”: ", pv_pipeline_stream(pipeline)->title);
    }
    return result;
}

/* A loss is news even when it completes nothing. */
static uint64_t revision(const Slot *slot)
{
    return slot->running ? slot->analyzer->class->revision(slot->analyzer) + slot->dropped_frames
                         : 0;
}

static bool renew(const PvPipeline *pipeline, Slot *slot, GError **error)
{
    g_clear_pointer(&slot->collected, pv_result_unref);
    slot->collected = take_result(pipeline, slot, error);
    slot->collected_revision = revision(slot);
    return slot->collected != NULL;
}

PvResult *pv_pipeline_result(PvPipeline *pipeline, const PvAnalyzerClass *class, GError **error)
{
    const guint index = find_slot(pipeline, class);
    g_assert(index < pipeline->slots->len && slot_at(pipeline, index)->running);
    Slot *slot = slot_at(pipeline, index);
    return renew(pipeline, slot, error) ? pv_result_ref(slot->collected) : NULL;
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

GPtrArray *pv_pipeline_collect(PvPipeline *pipeline, GError **error)
{
    GPtrArray *results = g_ptr_array_new_with_free_func((GDestroyNotify)pv_result_unref);
    for (guint i = 0; i < pipeline->slots->len; i++) {
        Slot *slot = slot_at(pipeline, i);
        if (slot->running && (error || revision(slot) != slot->collected_revision))
            renew(pipeline, slot, error && !*error ? error : NULL);
        if (slot->collected)
            g_ptr_array_add(results, pv_result_ref(slot->collected));
    }
    return results;
}
