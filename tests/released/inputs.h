/* The fixed inputs of the pinned commands and the stored exports, and a shell that sees them.
 * Every pin depends on them: add new ones, and change none. */
#pragma once

#include "support/process.h"

/* A path under tests/released, valid until the program ends. */
const char *released_path(const char *name);

/* A scratch folder with the sounds of inputs.c and the files of inputs/ and stored/. The first call
 * makes it. */
const char *released_inputs(void);

/* Runs a line of shell in that folder, where `parseval-cli` is the program under test, the
 * functions of shell.sh are known, and stored/calibrations.ini is what the user has remembered. */
Outcome released_run(const char *line);

/* The lines of a file under tests/released that are neither blank nor comments. */
GStrv released_list(const char *name);
