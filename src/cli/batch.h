/* Runs one recipe over any number of inputs, across the cores. Messages and rows come in the order
 * of the inputs, and no number depends on the others. */
#pragma once

#include "cli/destinations.h"

/* It borrows all that it names. */
typedef struct {
    const PvRecipe *recipe;    /* checked, and for the first input */
    const char *const *inputs; /* their names, ending in NULL. Several are all files */
    const PvArguments *arguments;
    const PvDestinations *destinations;
    PvJob *job;
} PvBatch;

/* Is it one channel of one input, whose table is written as it is? */
bool pv_batch_is_single(const PvBatch *batch);

/* An input that fails does not stop the others, but the batch fails in the end. */
bool pv_batch_run(const PvBatch *batch, GError **error);
