/* Where each of a measurement's inputs goes. In a name, {} stands for the input's. A folder gets a
 * file for each input, named after it. */
#pragma once

#include "cli/output.h"

typedef struct {
    PvOutput output; /* its path is the one below */
    char *path;      /* NULL for standard output */
    char *sound;     /* or NULL */
} PvDestination;

typedef struct {
    GArray *each; /* of PvDestination, by input */
    bool shared;  /* they all go into one table */
} PvDestinations;

/* Checks them all, before any work is done. `inputs` has their names, and ends in NULL. */
bool pv_destinations_plan(PvDestinations *destinations, const PvMeasurement *measurement,
                          const PvArguments *arguments, const char *const *inputs, GError **error);

void pv_destinations_clear(PvDestinations *destinations);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvDestinations, pv_destinations_clear)

/* "hall-ch2.png", for one of several channels. The caller frees it. */
char *pv_path_for_channel(const char *path, unsigned number);
