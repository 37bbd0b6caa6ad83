#include "measurements/level/analyzer.h"

#include "base/error.h"
#include "engine/front-end.h"

#include <glib/gi18n.h>

#define MOST_MERGED_ROWS 2400
#define TICK_S 0.01       /* between the Fast levels that are counted */
#define SETTLING_TICKS 63 /* five time constants */
#define TICKS_PER_REVISION 5

typedef struct {
    PvAnalyzer base;
    PvLevelSettings settings;

    PvLabInput input;
    PvFrontEnd *front_end;
    PvDetector detector;
    gint64 started_us;
    uint64_t position; /* in frames, lost ones included */
    uint64_t heard;    /* without them */
    PvTally total;
    PvLevelCounts counts;

    double interval_s;
    uint64_t rows_finished; /* at that interval */
    PvLevelRow row;
    GArray *rows;
    double samples[PV_BLOCK_FRAMES_MAX];
} LevelAnalyzer;

static uint64_t tick_frames(const LevelAnalyzer *self)
{
    return (uint64_t)ceil(TICK_S * self->input.sample_rate_hz);
}

static uint64_t frames_left_in_row(const LevelAnalyzer *self)
{
    const double interval_frames = fmax(self->interval_s * self->input.sample_rate_hz, 1);
    return (uint64_t)round((double)(self->rows_finished + 1) * interval_frames) - self->position;
}

static void merge_rows(LevelAnalyzer *self)
{
    PvLevelRow *rows = (PvLevelRow *)self->rows->data;
    for (size_t i = 0; i < MOST_MERGED_ROWS / 2; i++) {
        const PvLevelRow a = rows[2 * i];
        const PvLevelRow b = rows[2 * i + 1];
        rows[i] = (PvLevelRow){a.start_frame, pv_tally_join(a.tally, b.tally),
                               a.clipped + b.clipped, a.dropped_frames + b.dropped_frames};
    }
    g_array_set_size(self->rows, MOST_MERGED_ROWS / 2);
    self->rows_finished /= 2;
    self->interval_s = 2 * fmax(self->interval_s, 1 / self->input.sample_rate_hz);
}

static void finish_row(LevelAnalyzer *self)
{
    g_array_append_val(self->rows, self->row);
    self->row = (PvLevelRow){.start_frame = self->position};
    self->rows_finished++;
    if (self->settings.keeping == PV_ROWS_MERGED && self->rows->len == MOST_MERGED_ROWS)
        merge_rows(self);
}

static void advance(LevelAnalyzer *self, uint64_t frames)
{
    self->position += frames;
    if (frames_left_in_row(self) == 0)
        finish_row(self);
}

static void hear(PvAnalyzer *analyzer, PvWeighted sound)
{
    LevelAnalyzer *self = (LevelAnalyzer *)analyzer;
    const uint64_t tick = tick_frames(self);
    for (size_t done = 0, count; sound.raw && done < sound.weighted.count; done += count) {
        count = MIN(sound.weighted.count - done,
                    MIN(frames_left_in_row(self), tick - self->heard % tick));
        const PvTally tally =
            pv_detector_process(&self->detector, (PvSamples){sound.weighted.values + done, count});
        PvHealth health = {0};
        pv_health_check(&health, sound.raw + done, count,
                        self->input.clip_level * self->input.ceiling);
        self->total = pv_tally_join(self->total, tally);
        self->row.tally = pv_tally_join(self->row.tally, tally);
        self->row.clipped += health.clipped;
        self->heard += count;
        if (self->heard % tick == 0 && self->heard >= SETTLING_TICKS * tick)
            pv_level_counts_add(&self->counts, pv_level_dbfs(self->detector.fast));
        advance(self, count);
    }
}

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    LevelAnalyzer *self = (LevelAnalyzer *)analyzer;
    *self = (LevelAnalyzer){self->base, self->settings,
                            .detector = pv_detector_make(info->sample_rate_hz),
                            .interval_s = self->settings.interval_s};
    if (!pv_lab_input_start(&self->input, analyzer, self->settings.channels, 1, info, error))
        return false;
    self->front_end = pv_front_end_new(&self->input, self->settings.weighting, hear, analyzer);
    self->rows = g_array_sized_new(FALSE, FALSE, sizeof(PvLevelRow), MOST_MERGED_ROWS);
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    g_clear_pointer(&((LevelAnalyzer *)analyzer)->front_end, pv_front_end_free);
    g_clear_pointer(&((LevelAnalyzer *)analyzer)->rows, g_array_unref);
}

static void push(PvAnalyzer *analyzer, const PvBlock *block)
{
    LevelAnalyzer *self = (LevelAnalyzer *)analyzer;
    if (self->started_us == 0)
        self->started_us = g_get_real_time();
    if (block->lost_frames > 0)
        pv_front_end_flush(self->front_end);
    for (uint64_t left = block->lost_frames, count; left > 0; left -= count) {
        count = MIN(left, frames_left_in_row(self));
        self->row.dropped_frames += count;
        advance(self, count);
    }
    pv_lab_input_take(&self->input, block, 0, self->samples);
    pv_front_end_push(self->front_end, (PvSamples){self->samples, block->frames});
}

static void finish(PvAnalyzer *analyzer)
{
    LevelAnalyzer *self = (LevelAnalyzer *)analyzer;
    pv_front_end_flush(self->front_end);
    if (self->position > self->row.start_frame)
        g_array_append_val(self->rows, self->row);
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    const LevelAnalyzer *self = (const LevelAnalyzer *)analyzer;
    return self->settings.keeping == PV_ROWS_NEW
               ? self->rows_finished
               : self->position / (TICKS_PER_REVISION * tick_frames(self));
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    LevelAnalyzer *self = (LevelAnalyzer *)analyzer;
    if (self->position == 0) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("no samples have arrived"));
        return NULL;
    }
    PvLevelResult *out = g_new(PvLevelResult, 1);
    *out = (PvLevelResult){pv_lab_result_make(&self->input),
                           self->settings,
                           self->started_us,
                           self->total,
                           pv_level_dbfs(self->detector.fast),
                           pv_level_dbfs(self->detector.slow),
                           pv_level_exceeded_dbfs(&self->counts, 10),
                           pv_level_exceeded_dbfs(&self->counts, 50),
                           pv_level_exceeded_dbfs(&self->counts, 90),
                           self->rows->len,
                           g_memdup2(self->rows->data, self->rows->len * sizeof(PvLevelRow))};
    out->settings.interval_s = self->interval_s;
    if (self->settings.keeping == PV_ROWS_NEW)
        g_array_set_size(self->rows, 0);
    return &out->lab.base;
}

static void clear_result(PvResult *result)
{
    g_free(((PvLevelResult *)result)->rows);
    pv_lab_result_clear(result);
}

const PvAnalyzerClass pv_level_analyzer_class = {
    .start = start,
    .stop = stop,
    .push = push,
    .finish = finish,
    .revision = revision,
    .result = result,
    .clear_result = clear_result,
};

PvAnalyzer *pv_level_analyzer_new(PvLevelSettings settings)
{
    LevelAnalyzer *self = g_new0(LevelAnalyzer, 1);
    self->base.class = &pv_level_analyzer_class;
    self->settings = settings;
    return &self->base;
}

const PvLevelResult *pv_level_result(const PvResult *result)
{
    g_assert(result->class == &pv_level_analyzer_class);
    return (const PvLevelResult *)result;
}
