/* Feeds one source to a set of analyzers, at most one of each class.
 *
 * The command line steps it directly and the window through PvEngine, which is why their numbers
 * are equal. One thread at a time may use it. */
#pragma once

#include "audio/source.h"
#include "engine/analyzer.h"

typedef struct PvPipeline PvPipeline;

PvPipeline *pv_pipeline_new(void);
void pv_pipeline_free(PvPipeline *pipeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPipeline, pv_pipeline_free)

/* Takes `source`, which may be NULL, and starts every analyzer afresh. */
void pv_pipeline_set_source(PvPipeline *pipeline, PvSource *source);

/* Both are borrowed, and NULL without a source. */
PvSource *pv_pipeline_source(const PvPipeline *pipeline);
const PvStreamInfo *pv_pipeline_stream(const PvPipeline *pipeline);

/* Takes `analyzer` in place of the one of its class. NULL only removes that one. */
void pv_pipeline_set_analyzer(PvPipeline *pipeline, const PvAnalyzerClass *class,
                              PvAnalyzer *analyzer);

/* Why an analyzer could not start on this source, or NULL if all did. The others still run. */
const GError *pv_pipeline_refusal(const PvPipeline *pipeline);

/* Passes one block from the source to every analyzer. After the end it must not be called. */
PvReadStatus pv_pipeline_step(PvPipeline *pipeline, GError **error);

/* Ends the stream here, as reaching its end does. */
void pv_pipeline_finish(PvPipeline *pipeline);

/* The share of the stream that has been read, or NaN if its length is unknown. */
double pv_pipeline_progress(const PvPipeline *pipeline);

/* One analyzer's result as of now. The caller gets a reference. */
PvResult *pv_pipeline_result(PvPipeline *pipeline, const PvAnalyzerClass *class, GError **error);

/* Has any analyzer something new since its last result? */
bool pv_pipeline_has_news(const PvPipeline *pipeline);

/* An array of every PvResult there is, reusing those without news. At the end of a stream, pass
 * `error`: then all are brought up to date, and it tells why one is missing. */
GPtrArray *pv_pipeline_collect(PvPipeline *pipeline, GError **error);
