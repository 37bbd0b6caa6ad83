/* The options that say where a result goes. */
#pragma once

#include "cli/options.h"
#include "formats/export.h"

/* --format, and --output for a command with or without a plot. */
extern const PvOption pv_table_output_options[];
extern const PvOption pv_plot_output_options[];

typedef struct {
    const char *path; /* NULL for standard output; borrowed from the options */
    PvExportFormat format;
    bool aligned; /* for reading on a terminal */
} PvOutput;

typedef enum {
    PV_OUTPUT_TABLE,
    PV_OUTPUT_TABLE_OR_PLOT,
} PvOutputKind;

/* Refuses a path that cannot be written or is an operand, before any work is done. */
bool pv_output_path_check(const PvOptions *options, const char *path, GError **error);

/* Checks the path in that way too. */
bool pv_output_read(const PvOptions *options, PvOutputKind kind, PvOutput *output, GError **error);

/* Only --format: for a command that has taken --output for something else. */
bool pv_output_read_standard(const PvOptions *options, PvOutput *output, GError **error);

bool pv_output_write(const PvOutput *output, const PvTable *table, GError **error);
