/* All that it takes to make a result again: a measurement, its values and its input. It is what the
 * command line parses, what the window's settings amount to, and what an export records. One thread
 * at a time may change it. */
#pragma once

#include "measurements/measurement.h"

struct PvRecipe {
    const PvMeasurement *measurement;
    PvValues *values;
    char *file;          /* NULL for a device or a demo */
    bool is_approximate; /* it describes sound that cannot be heard again */

    /* Each may be NULL, and holds a reference. */
    PvTape *tape;            /* stands in for the input; one that still grows is read from now on */
    GPtrArray *calibrations; /* stands in for those that the values name */
};

/* With the defaults of the command line. */
PvRecipe *pv_recipe_new(const PvMeasurement *measurement);
PvRecipe *pv_recipe_copy(const PvRecipe *recipe);
void pv_recipe_free(PvRecipe *recipe);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvRecipe, pv_recipe_free)

/* `input` borrows from the recipe. */
bool pv_recipe_input(const PvRecipe *recipe, PvInput *input, GError **error);
void pv_recipe_set_input(PvRecipe *recipe, const PvInput *input);

/* The first is measured. Any others are overlaid, if the measurement can do that. */
void pv_recipe_set_channels(PvRecipe *recipe, PvChannels channels);

/* Gives it the other's tape, and the values of the stimulus that is on that. */
void pv_recipe_take_recording(PvRecipe *recipe, const PvRecipe *recorded);

/* A copy that gives again what its analyzer made of `input`, or as nearly as can be: it names the
 * source, the channels and the calibration that the result has. The caller frees it. */
PvRecipe *pv_recipe_of_result(const PvRecipe *recipe, const PvInput *input, const PvResult *result);

/* Refuses what is wrong whatever the input holds, and fills in defaults that depend on others. */
bool pv_recipe_check(PvRecipe *recipe, PvRemarks *remarks, GError **error);

/* For one of its channels, counted from 0. It has the recipe's calibrations. */
PvAnalyzer *pv_recipe_analyzer(const PvRecipe *recipe, unsigned channel, PvUse use);

/* Adds the parameters and the recipe's text to the table's `meta`. */
void pv_recipe_describe(const PvRecipe *recipe, PvTable *table);

/* The measurement's table of the result, so described. The caller frees it. */
PvTable *pv_recipe_table(const PvRecipe *recipe, const PvResult *result);

/* "parseval-cli spectrum a.wav --size 1024", quoted for a shell. `file` and `output` may be NULL.
 * The caller frees it. */
char *pv_command_line(const char *command, const char *file, const PvValues *values,
                      const char *output);
char *pv_recipe_command(const PvRecipe *recipe, const char *output);

/* In place of "source", for a name that is not UTF-8. It is escaped as in a URI. */
#define PV_RECIPE_ESCAPED_SOURCE "source-bytes"

/* "spectrum source=a.wav size=1024": the same for `meta`, where a word that starts with a dash
 * would be a formula to a spreadsheet. `files` ends in NULL. Either of the two may be NULL. The
 * caller frees it. */
char *pv_recipe_text(const char *command, const char *const *files, const PvValues *values);
