#include "engine/tape-analyzer.h"

typedef struct {
    PvAnalyzer base;
    PvTape *tape;
    bool written;
} TapeAnalyzer;

typedef struct {
    PvResult base;
    PvTape *tape;
} TapeResult;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    ((TapeAnalyzer *)analyzer)->tape = pv_tape_new(info);
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    TapeAnalyzer *self = (TapeAnalyzer *)analyzer;
    if (self->tape)
        pv_tape_end(self->tape);
    g_clear_pointer(&self->tape, pv_tape_unref);
    self->written = false;
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    TapeAnalyzer *self = (TapeAnalyzer *)analyzer;
    pv_tape_write(self->tape, block);
    self->written = true;
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return ((const TapeAnalyzer *)analyzer)->written;
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    TapeResult *out = pv_result_new(analyzer, sizeof *out);
    out->tape = pv_tape_ref(((TapeAnalyzer *)analyzer)->tape);
    return &out->base;
}

static void clear_result(PvResult *result)
{
    pv_tape_unref(((TapeResult *)result)->tape);
}

static const PvAnalyzerClass class = {
    .start = start,
    .stop = stop,
    .push = push,
    .revision = revision,
    .result = result,
    .clear_result = clear_result,
};

PvAnalyzer *pv_tape_analyzer_new(void)
{
    TapeAnalyzer *self = pv_analyzer_new(&class, sizeof *self, (PvChannels){0});
    return &self->base;
}

PvTape *pv_tape_result(const PvResult *result)
{
    g_assert(!result || result->class == &class);
    return result ? ((const TapeResult *)result)->tape : NULL;
}
