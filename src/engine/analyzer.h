/* What every measurement is to the pipeline: blocks go in, and immutable results come out.
 *
 * A measurement embeds PvAnalyzer and PvResult as the first members of its own two structs, and
 * gives them a class. Making an analyzer only stores its settings, so the window's thread can do
 * it; everything in the class runs on the thread of the pipeline. */
#pragma once

#include "audio/stream.h"
#include "base/ref.h"

typedef struct PvAnalyzer PvAnalyzer;
typedef struct PvResult PvResult;

typedef struct {
    /* Allocates all that it needs for a stream. */
    bool (*start)(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error);
    /* Undoes a start, even a failed one, and forgets the stream. */
    void (*stop)(PvAnalyzer *analyzer);
    /* Never allocates. The results do not depend on how the stream is cut into blocks. */
    void (*push)(PvAnalyzer *analyzer, const PvBlock *block);
    /* The stream has ended. May be NULL. */
    void (*finish)(PvAnalyzer *analyzer);
    /* Takes over what should outlive the running analyzer that it is about to replace. Likewise. */
    void (*inherit)(PvAnalyzer *analyzer, PvAnalyzer *old);
    /* Changes whenever `result` would give something new. */
    uint64_t (*revision)(const PvAnalyzer *analyzer);
    /* The result so far, or NULL with an error that says why there is none. */
    PvResult *(*result)(PvAnalyzer *analyzer, GError **error);
    /* Releases what a result holds, but not the result itself. May be NULL. */
    void (*clear_result)(PvResult *result);
    /* Likewise for what the settings of a stopped analyzer hold. */
    void (*clear)(PvAnalyzer *analyzer);
    /* A result may fall this many revisions behind before it is news. Until then it goes out with
     * the others, and does not take up the display frame that one of them is about to need. */
    unsigned patience;
} PvAnalyzerClass;

struct PvAnalyzer {
    const PvAnalyzerClass *class;
    GPtrArray *calibrations; /* or NULL */
};

/* Gives it an array of PvCalibration to find its channels in, which is not changed afterwards.
 * Returns the analyzer. Either may be NULL. */
PvAnalyzer *pv_analyzer_calibrate(PvAnalyzer *analyzer, GPtrArray *calibrations);

/* It must not be running. */
void pv_analyzer_free(PvAnalyzer *analyzer);

/* A result says what it was measured from, so that it can be shown or saved at any later time. */
struct PvResult {
    /* All filled in by the pipeline. */
    const PvAnalyzerClass *class;
    PvRef ref;
    PvStreamInfo stream;
    uint64_t frames; /* seen since the analyzer started */
    uint64_t dropped_frames;
    uint64_t position; /* in frames since the source began, lost ones included */
};

/* Any thread may hold a result. */
PvResult *pv_result_ref(PvResult *result);
void pv_result_unref(PvResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvResult, pv_result_unref)
