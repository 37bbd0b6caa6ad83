/* A measurement, declared once. Its command, its tab in the Measure view, its controls and its
 * exports all follow from this. docs/development.md walks through one.
 *
 * Texts are untranslated. The functions keep no state, so any thread may call them. All but
 * `analyzer` (or `read`), `table` and `page` may be left out. */
#pragma once

#include "acoustics/response.h"
#include "audio/source.h"
#include "base/job.h"
#include "engine/pipeline.h"
#include "engine/values.h"
#include "formats/row-log.h"
#include "plot/page.h"

#define PV_PARAMETER_TABLES_MAX 5

typedef struct PvMeasurement PvMeasurement;
typedef struct PvRecipe PvRecipe;

/* How a command presents itself. */
typedef struct {
    const char *name;
    const char *operands; /* as in the usage line, or NULL */
    const char *summary;
    const char *example;
} PvUsage;

/* What a result is for. None of this changes its numbers. */
typedef struct {
    unsigned threads; /* that the analyzer may use */
    bool drawn;
    bool logged;
    bool watched; /* in the window, where the parameters of tables and pictures may yet change */
} PvUse;

/* What the window is measuring. */
typedef enum {
    PV_OF_SPAN, /* a file, or a selection */
    PV_OF_PLAYHEAD,
    PV_OF_FROZEN_PLAYHEAD, /* which must read as it did when it was live */
    PV_OF_LIVE_SOUND,
    PV_OF_LOG,
    PV_SITUATION_COUNT
} PvSituation;

typedef struct {
    const char *title;   /* on its button. Without one there is no tab */
    const char *name;    /* in the settings, if not the measurement's */
    const char *heading; /* over its rows */
    const char *note;    /* in place of the rows */
    PvPage *(*page)(PvResult *result, const PvValues *values); /* if not the usual one */
    const PvMeasurement
        *of_live_sound; /* measures that instead; the rows that they share have keys */
} PvTab;

/* A sound that is played, and whose recording is then measured. */
typedef struct {
    /* Plays it, and returns what the live source heard. */
    PvTape *(*record)(PvSource *source, const PvValues *values, PvJob *job, GError **error);
    const char *button;
    const char *tip;
    const char *advice_before;
    const char *advice_during;
} PvStimulus;

/* A table that is written as it grows, so that every finished row is safe. */
typedef struct {
    const PvRecipe *recipe;
    PvRowLog *file;
    bool keeps_rows; /* in the result, for a whole table. Otherwise the totals close the file */
    bool watched;    /* as in PvUse */
    PvJob *job;      /* cancelling ends it, as if the input had */
} PvLog;

typedef struct {
    /* The pipeline has a source, and the analyzer under PV_KEY_ONLY. */
    PvResult *(*run)(PvLog log, PvPipeline *pipeline, GError **error);
    PvCondition unless;
} PvLogging;

/* A sound that a result can be saved as. */
typedef struct {
    bool (*save)(const PvResult *result, const char *path, GError **error);
    const char *noun;
    PvParameter option; /* that names its file. The row has a button */
} PvSoundOutput;

struct PvMeasurement {
    PvUsage usage;
    const char *noun; /* for the names of files */
    PvTab tab;

    /* Those of the input and the calibration are added. One of the same name replaces them. */
    const PvParameter *parameters[PV_PARAMETER_TABLES_MAX];
    const char *second_operand; /* the parameter that a second file is, in place of another input */
    const char *table_only;     /* a flag with which there is no picture */
    bool uncalibrated;
    bool is_picture; /* its usual output is the page, not the table */

    /* Sets the options from the rows that only the window has, and to suit the situation. */
    void (*from_window)(PvValues *values, PvSituation situation);
    /* Refuses options that do not go together, and fills in those that depend on others. */
    bool (*check)(PvValues *values, PvRemarks *remarks, GError **error);
    /* Refuses a stream before any of it is read. */
    bool (*check_stream)(const PvValues *values, const PvStreamInfo *stream, PvUse use,
                         GError **error);

    /* `channels` holds the one to measure, and may be added to. */
    PvAnalyzer *(*analyzer)(const PvValues *values, PvChannels channels, PvUse use);
    /* In place of an analyzer, for an input that is not sound. */
    PvResult *(*read)(const PvRecipe *recipe, PvJob *job, GError **error);
    PvLogging logging;
    PvStimulus stimulus;

    /* The caller frees these. The parameters are added to the table's `meta`. */
    PvTable *(*table)(const PvResult *result, const PvValues *values);
    PvPage *(*page)(PvResult *result, const PvValues *values);
    /* NULL unless the page is of level over frequency. */
    PvResponse *(*trace)(const PvResult *result, const PvValues *values);
    const PvSoundOutput *sound;
};

/* In the order of measurements/meson.build, and ending in NULL. */
extern const PvMeasurement *const pv_measurements[];

/* NULL if there is none of that name. */
const PvMeasurement *pv_measurement_find(const char *name);

/* Those of its own tables in their order, and then NULL. */
const PvParameter *pv_measurement_parameter(const PvMeasurement *measurement, size_t index);
