/* Reads a command's arguments by its tables of parameters, and gives its help from them. */
#pragma once

#include "formats/export-head.h"
#include "measurements/measurement.h"

/* It owns the values and the operands. */
typedef struct {
    const PvUsage *usage;
    PvValues *values; /* what to do, which an export records */
    PvValues *output; /* where it goes */
    GStrv operands;   /* never NULL once parsed */

    /* For `repeat`. Each may be NULL. */
    const char *repeated_path;   /* which no output may replace */
    const PvExportHead *earlier; /* if the results should be the same again */
} PvArguments;

/* Fills in the operands, and the values, which have been declared. `words` starts with the
 * command's name. With --help it prints the help and exits. */
bool pv_arguments_parse(PvArguments *arguments, char **words, size_t most_operands, GError **error);

/* Parsing does this too. */
bool pv_arguments_check_count(const PvArguments *arguments, size_t most_operands, GError **error);

void pv_arguments_clear(PvArguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvArguments, pv_arguments_clear)

/* For a command that takes a second file, which is the first operand after --device or --demo.
 * Each is borrowed, or NULL. */
typedef struct {
    const char *first;
    const char *second;
} PvFilePair;

PvFilePair pv_arguments_pair(const PvArguments *arguments);
