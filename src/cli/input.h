/* The options that say what to measure, and the run of an analyzer over it. */
#pragma once

#include "acoustics/health.h"
#include "audio/clip.h"
#include "base/job.h"
#include "cli/options.h"
#include "engine/analyzer.h"
#include "engine/channels.h"
#include "engine/pipeline.h"

extern const PvOption pv_input_options[];

/* From those options and the first operand. `input` borrows from `options`. */
bool pv_input_read(const PvOptions *options, PvInput *input, GError **error);

/* Likewise, but with none of them it is the default device. */
bool pv_input_read_or_default(const PvOptions *options, PvInput *input, GError **error);

/* For a command with a second file, which is the first operand after --device or --demo. It may be
 * left NULL. */
bool pv_input_pair_read(const PvOptions *options, PvInput *input, const char **second,
                        GError **error);

/* The one channel that --channel names, or else all of the stream's. */
bool pv_channels_select(const PvOptions *options, const PvStreamInfo *stream, unsigned *first,
                        unsigned *count, GError **error);

/* From now on the first Ctrl+C or SIGTERM only sets this flag. */
void pv_catch_interrupt(void);
bool pv_interrupted(void);
PvJob *pv_interrupt_job(void);

/* From --channel, and --overlay if the command has it. */
bool pv_channels_read(const PvOptions *options, PvChannels *channels, GError **error);

/* Takes `analyzer`, and runs it to the end of the input, or on a device until Ctrl+C. */
PvResult *pv_measure(const PvInput *input, PvAnalyzer *analyzer, GError **error);

/* Its two halves: opening the input, and reading it. */
PvPipeline *pv_measure_begin(const PvInput *input, PvAnalyzer *analyzer, GError **error);
PvResult *pv_measure_finish(PvPipeline *pipeline, GError **error);

/* One channel of a clip, with what an export must say about it. It borrows from the clip. */
typedef struct {
    PvSamples samples;
    PvResult result;
    char *warning; /* or NULL */
} PvClipSpan;

PvClipSpan pv_clip_span(const PvClip *clip, unsigned channel);
void pv_clip_span_clear(PvClipSpan *span);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvClipSpan, pv_clip_span_clear)
