/* What every measurement is to the pipeline: blocks go in, and immutable results come out.
 *
 * A measurement embeds PvAnalyzer and PvResult as the first members of its own two structs, and
 * gives them a class. Making an analyzer only stores its settings, so the window's thread can do
 * it; everything in the class runs on the thread of the pipeline. */
#pragma once

#include "engine/result.h"
#include "engine/splitter.h"

typedef struct PvAnalyzer PvAnalyzer;

/* A pipeline needs only `revision` and `result`. The others may be NULL. */
struct PvAnalyzerClass {
    /* Refuses a stream for a better reason than that it lacks a wanted channel. */
    bool (*accepts)(const PvStreamInfo *info, GError **error);
    /* Allocates all that it needs for a stream. The analyzer's `input` is ready. */
    bool (*start)(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error);
    /* Undoes a start, even a failed one or none, and forgets the stream. */
    void (*stop)(PvAnalyzer *analyzer);
    /* Never allocates. The results do not depend on how the stream is cut into blocks. `channels`
     * has the block's samples for each of the input's channels. */
    void (*push)(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels);
    /* The stream has ended, or the analyzer is full. */
    void (*finish)(PvAnalyzer *analyzer);
    /* Takes over what should outlive the running one of its class that it is about to replace. */
    void (*inherit)(PvAnalyzer *analyzer, PvAnalyzer *old);
    /* Changes whenever `result` would give something new. */
    uint64_t (*revision)(const PvAnalyzer *analyzer);
    /* The result so far, from pv_result_new(); or NULL with an error that says why there is none.
     */
    PvResult *(*result)(PvAnalyzer *analyzer, GError **error);
    /* Releases what a result holds beyond its base. */
    void (*clear_result)(PvResult *result);
    /* Likewise for what the settings of a stopped analyzer hold. */
    void (*clear)(PvAnalyzer *analyzer);
    /* A result may fall this many revisions behind before it is news. Until then it goes out with
     * the others, and does not take up the display frame that one of them is about to need. */
    unsigned patience;
};

/* What a running analyzer is given, and has been so far. Its class only reads this, except that
 * `start` may set `most_frames`, and drop a calibration that does not apply. */
typedef struct {
    const PvStreamInfo *stream; /* borrowed */
    PvChannels channels;
    PvCalibration *calibrations[PV_OVERLAY_MAX]; /* borrowed; each may be NULL */
    uint64_t most_frames; /* it is full after this many, lost ones included; 0 for no limit */
    uint64_t first_frame; /* the source's position when it started */
    uint64_t frames;
    uint64_t dropped_frames;
    PvHealth health;
    PvVolumeLog volume;
    bool finished;
    bool cut_short; /* finished before the stream's end, though not full */
} PvAnalyzerInput;

struct PvAnalyzer {
    const PvAnalyzerClass *class;
    PvChannels wanted;
    GPtrArray *known_calibrations; /* or NULL */
    PvAnalyzerInput input;
};

/* For a class: a zeroed struct of that size, with its base filled in. */
void *pv_analyzer_new(const PvAnalyzerClass *class, size_t size, PvChannels wanted);

/* Likewise for its `result`. The base has the input so far and the remarks on it, to which the
 * class adds its own. */
void *pv_result_new(const PvAnalyzer *analyzer, size_t size);

/* Gives it an array of PvCalibration to find its channels in, which is not changed afterwards.
 * Returns the analyzer. Either may be NULL. */
PvAnalyzer *pv_analyzer_calibrate(PvAnalyzer *analyzer, GPtrArray *calibrations);

/* Stops it first. */
void pv_analyzer_free(PvAnalyzer *analyzer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvAnalyzer, pv_analyzer_free)

/* The rest is for whoever runs it, which is usually a pipeline. `stream` must last until the stop,
 * which a failed start needs too. */
bool pv_analyzer_start(PvAnalyzer *analyzer, const PvStreamInfo *stream, GError **error);
void pv_analyzer_stop(PvAnalyzer *analyzer);

/* Gives it as much of the splitter's block as it wants, and finishes it if that fills it. */
void pv_analyzer_push(PvAnalyzer *analyzer, PvSplitter *splitter);

/* Does nothing the second time. */
void pv_analyzer_finish(PvAnalyzer *analyzer);

/* The error names the source, unless it is about the settings. */
PvResult *pv_analyzer_result(PvAnalyzer *analyzer, GError **error);
