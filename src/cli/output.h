/* The options that say where a result goes. */
#pragma once

#include "cli/arguments.h"
#include "formats/export.h"

#include <glib/gi18n.h>

#define PV_FORMAT_OPTION                                                                           \
    .name = "format", .type = PV_PARAMETER_CHOICE, .choices = pv_table_formats,                    \
    .help = N_("For standard output (default: a table on a terminal, otherwise CSV)")

#define PV_OUTPUT_OPTION                                                                           \
    .name = "output", .short_name = 'o', .type = PV_PARAMETER_TEXT, .value_name = N_("FILE")

extern const char *const pv_table_formats[];

/* --format, and --output for a command with or without a plot. */
extern const PvParameter pv_table_output_parameters[];
extern const PvParameter pv_plot_output_parameters[];

typedef struct {
    const char *path; /* NULL for standard output; borrowed */
    PvExportFormat format;
    bool aligned; /* for reading on a terminal */
} PvOutput;

typedef enum {
    PV_OUTPUT_TABLE,
    PV_OUTPUT_TABLE_OR_PLOT,
} PvOutputKind;

/* Refuses a path that cannot be written or is one of the inputs, before any work is done. */
bool pv_output_path_check(const PvArguments *arguments, const char *path, GError **error);

/* For that path, which it checks too, or for standard output if it is NULL. */
bool pv_output_to(const PvArguments *arguments, const char *path, PvOutputKind kind,
                  PvOutput *output, GError **error);

/* Likewise for --output. */
bool pv_output_read(const PvArguments *arguments, PvOutputKind kind, PvOutput *output,
                    GError **error);

bool pv_output_write(const PvOutput *output, const PvTable *table, GError **error);

/* Likewise, after recording the arguments in the table, so that it can be repeated. */
bool pv_output_write_with_recipe(const PvOutput *output, PvTable *table,
                                 const PvArguments *arguments, GError **error);

/* Under `repeat`, warns if the tables, one for each input and channel, differ from the export. */
void pv_output_compare(const PvArguments *arguments, const GPtrArray *tables);
