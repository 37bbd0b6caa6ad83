/* Carries out a recipe from start to end, on the caller's thread. The recipe has been checked. */
#pragma once

#include "measurements/recipe.h"

/* One channel's part of a run. It owns all three, and has either a result or an error. */
typedef struct {
    PvRecipe *recipe; /* for that channel alone, and with the recording of any stimulus */
    PvResult *result;
    GError *error;
} PvMeasured;

void pv_measured_clear(PvMeasured *measured);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvMeasured, pv_measured_clear)

/* An array with a PvMeasured for each channel, all read in one pass. NULL if the input itself
 * fails. Cancelling the job ends live sound there, and fails any other. */
GArray *pv_recipe_run(const PvRecipe *recipe, PvUse use, PvJob *job, GError **error);

/* For a measurement that has `logging`, of one channel. If the input or the file fails, the rows
 * until then have been written. */
PvResult *pv_log_run(PvLog log, GError **error);
