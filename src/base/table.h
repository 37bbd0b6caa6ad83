/* A result ready to be written: how it was made, its headline figures, and named columns.
 * Every name and text is copied in, as valid UTF-8. Not thread-safe. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "base/remark.h"

typedef enum {
    PV_VALUE_NUMBER,
    PV_VALUE_TEXT,
    PV_VALUE_BOOLEAN,
} PvValueKind;

typedef struct {
    char *name;
    PvValueKind kind;
    double number; /* NaN if it cannot be measured; 0 or 1 for a boolean */
    char *text;
} PvField;

/* Named values, in the order they were added. */
typedef struct {
    PvField *items;
    size_t count;
} PvFields;

/* Exactly one of `numbers` and `texts` is set. A NULL text is an absent value. */
typedef struct {
    char *name;
    double *numbers;
    char **texts;
} PvColumn;

typedef struct {
    PvFields meta;
    PvFields summary;
    PvRemarks remarks;
    PvColumn *columns;
    size_t column_count;
    size_t row_count;
} PvTable;

/* The layout of exported tables. It rises only when a name changes its meaning. */
#define PV_TABLE_FORMAT_VERSION 1

/* Starts `meta` with the program's version and the format's. */
PvTable *pv_table_new(size_t row_count);
void pv_table_free(PvTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTable, pv_table_free)

void pv_fields_add_number(PvFields *fields, const char *name, double number);
void pv_fields_add_text(PvFields *fields, const char *name, const char *text);
void pv_fields_add_boolean(PvFields *fields, const char *name, bool value);
void pv_fields_add_copy(PvFields *fields, const PvField *field);
/* For fields that are not a table's. */
void pv_fields_clear(PvFields *fields);

/* Unless there are none: "warnings" with their causes, and "remarks" with their codes. */
void pv_fields_add_remarks(PvFields *fields, const PvRemarks *remarks);

/* Gives a table its remarks, once, and adds them to its `meta`. */
void pv_table_set_remarks(PvTable *table, const PvRemarks *remarks);

/* Each adds a column and returns its `row_count` cells, for the caller to fill.
 * The table frees the cells, and the texts put in them. */
double *pv_table_add_numbers(PvTable *table, const char *name);
char **pv_table_add_texts(PvTable *table, const char *name);

/* Adds a column of numbers with a copy of `row_count` values. */
void pv_table_add_copy(PvTable *table, const char *name, const double *values);

/* Leaves the fields and remarks, and no rows. */
void pv_table_drop_columns(PvTable *table);

/* Fills a row, with a value for each column of numbers in their order. */
void pv_table_set_row(PvTable *table, size_t row, const double *values);

/* NULL if there is none of that name. */
const PvField *pv_fields_find(const PvFields *fields, const char *name);
