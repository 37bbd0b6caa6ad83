/* Feeds one source to any number of analyzers, each under a key of the caller's choice.
 *
 * The command line steps it directly and the window through PvEngine, which is why their numbers
 * are equal. One thread at a time may use it. */
#pragma once

#include "audio/source.h"
#include "base/job.h"
#include "engine/analyzer.h"
#include "engine/outcome.h"

typedef struct PvPipeline PvPipeline;

PvPipeline *pv_pipeline_new(void);
void pv_pipeline_free(PvPipeline *pipeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPipeline, pv_pipeline_free)

/* Takes `source`, which may be NULL, and starts every analyzer afresh. */
void pv_pipeline_set_source(PvPipeline *pipeline, PvSource *source);

/* Both are borrowed, and NULL without a source. */
PvSource *pv_pipeline_source(const PvPipeline *pipeline);
const PvStreamInfo *pv_pipeline_stream(const PvPipeline *pipeline);

/* Takes `analyzer` in place of the one with that key, and starts it if there is a source. NULL only
 * removes that one. */
void pv_pipeline_set_analyzer(PvPipeline *pipeline, PvKey key, PvAnalyzer *analyzer);

/* Why that analyzer could not start on this source, borrowed; or NULL. The others still run. */
const GError *pv_pipeline_refusal(const PvPipeline *pipeline, PvKey key);

/* Passes one block from the source to every analyzer. The stream also ends when all that run are
 * full. After the end it must not be called. */
PvReadStatus pv_pipeline_step(PvPipeline *pipeline, GError **error);

/* Steps to the end. Cancelling the job ends live sound there, and fails any other, whose part could
 * pass for the whole. */
bool pv_pipeline_run(PvPipeline *pipeline, PvJob *job, GError **error);

/* Ends the stream here, as reaching its end does. */
void pv_pipeline_finish(PvPipeline *pipeline);

/* Likewise for a stream that has more. Each result that it shortens says so. */
void pv_pipeline_cut_short(PvPipeline *pipeline);
bool pv_pipeline_is_cut_short(const PvPipeline *pipeline);

/* The share of the stream that has been read, or NaN if its length is unknown. */
double pv_pipeline_progress(const PvPipeline *pipeline);

/* That analyzer's result as of now, or its refusal as the error. It needs a source. The caller gets
 * a reference. */
PvResult *pv_pipeline_result(PvPipeline *pipeline, PvKey key, GError **error);

/* Has any analyzer something new since its last result? */
bool pv_pipeline_has_news(const PvPipeline *pipeline);

/* An array with a PvOutcome for each analyzer, which reuses the results without news. Once the
 * stream has `ended`, all are brought up to date, and each that is missing has an error. */
GArray *pv_pipeline_collect(PvPipeline *pipeline, bool ended);
