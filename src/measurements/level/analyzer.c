#include "measurements/level/analyzer.h"

#include "base/error.h"
#include "engine/front-end.h"
#include "engine/input-remarks.h"

#include <glib/gi18n.h>

#define MOST_MERGED_ROWS 2400
#define MOST_RESERVED_ROWS 1e6
#define TICK_S 0.01       /* between the Fast levels that are counted */
#define SETTLING_TICKS 63 /* five time constants */
#define TICKS_PER_REVISION 5

static const PvRemarkKind too_short = {
    .code = "too-short-for-percentiles",
    .affects = "l10_db l50_db l90_db",
    .remedy = N_("Measure for a second or more."),
    .traits = PV_REMARK_EARLY,
};

typedef struct {
    PvAnalyzer base;
    PvLevelSettings settings;

    PvFrontEnd *front_end;
    PvDetector detector;
    gint64 started_us;
    uint64_t position; /* in frames, lost ones included */
    uint64_t heard;    /* without them */
    PvTally total;     /* of the finished rows */
    PvLevelCounts counts;

    double interval_s;
    uint64_t rows_finished; /* at that interval */
    PvLevelRow row;
    GArray *rows;
    double clip_level; /* of the samples that came last */
} LevelAnalyzer;

static double rate_hz(const LevelAnalyzer *self)
{
    return self->base.input.stream->sample_rate_hz;
}

static uint64_t tick_frames(const LevelAnalyzer *self)
{
    return (uint64_t)ceil(TICK_S * rate_hz(self));
}

static uint64_t frames_left_in_row(const LevelAnalyzer *self)
{
    const double interval_frames = fmax(self->interval_s * rate_hz(self), 1);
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
    self->interval_s = 2 * fmax(self->interval_s, 1 / rate_hz(self));
}

static void finish_row(LevelAnalyzer *self)
{
    g_array_append_val(self->rows, self->row);
    self->total = pv_tally_join(self->total, self->row.tally);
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
        self->row.tally = pv_detector_process(
            &self->detector, (PvSamples){sound.weighted.values + done, count}, self->row.tally);
        PvHealth health = {0};
        pv_health_check(&health, sound.raw + done, count, self->clip_level);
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
    self->front_end = pv_front_end_new(analyzer, self->settings.weighting, hear);
    const double all_rows = (double)info->expected_frames / (double)frames_left_in_row(self) + 2;
    self->rows =
        g_array_sized_new(FALSE, FALSE, sizeof(PvLevelRow),
                          (guint)fmax(MOST_MERGED_ROWS, self->settings.keeping == PV_ROWS_ALL
                                                            ? fmin(all_rows, MOST_RESERVED_ROWS)
                                                            : 0));
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    g_clear_pointer(&((LevelAnalyzer *)analyzer)->front_end, pv_front_end_free);
    g_clear_pointer(&((LevelAnalyzer *)analyzer)->rows, g_array_unref);
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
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
    if (block->frames > 0)
        self->clip_level = channels[0].clip_level;
    pv_front_end_push(self->front_end, (PvSamples){channels[0].sound, block->frames});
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
    PvLevelResult *out = pv_result_new(analyzer, sizeof *out);
    out->settings = self->settings;
    out->settings.interval_s = self->interval_s;
    out->started_us = self->started_us;
    out->total = pv_tally_join(self->total, self->row.tally);
    out->fast_dbfs = pv_level_dbfs(self->detector.fast);
    out->slow_dbfs = pv_level_dbfs(self->detector.slow);
    out->l10_dbfs = pv_level_exceeded_dbfs(&self->counts, 10);
    out->l50_dbfs = pv_level_exceeded_dbfs(&self->counts, 50);
    out->l90_dbfs = pv_level_exceeded_dbfs(&self->counts, 90);
    out->row_count = self->rows->len;
    out->rows = g_memdup2(self->rows->data, self->rows->len * sizeof(PvLevelRow));
    if (out->total.energy == 0)
        pv_remarks_add_silence(&out->base.remarks);
    else if (isnan(out->l50_dbfs) && !out->base.stream.live)
        pv_remarks_add(&out->base.remarks, &too_short,
                       _("The input is too short for L10, L50 and L90."));
    if (self->settings.keeping == PV_ROWS_NEW)
        g_array_set_size(self->rows, 0);
    return &out->base;
}

static void clear_result(PvResult *result)
{
    g_free(((PvLevelResult *)result)->rows);
}

static const PvAnalyzerClass class = {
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
    LevelAnalyzer *self =
        pv_analyzer_new(&class, sizeof *self, pv_channels_first(settings.channels, 1));
    self->settings = settings;
    return &self->base;
}

const PvLevelResult *pv_level_result(const PvResult *result)
{
    g_assert(result->class == &class);
    return (const PvLevelResult *)result;
}
