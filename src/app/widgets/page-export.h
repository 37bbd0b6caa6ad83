/* The export of whatever is drawn: its page as a picture, or its numbers as a table. */
#pragma once

#include "app/widgets/export.h"
#include "measurements/recipe.h"

typedef struct {
    PvResult *result;   /* or NULL */
    const char *noun;   /* translated, for the file's name */
    PvPage *page;       /* taken */
    const PvAxis *axes; /* as for pv_page_save(); copied */

    /* One of these, or none if it is only a picture. */
    PvRecipe *recipe;                         /* of the result; taken */
    PvTable *table;                           /* taken */
    PvTable *(*tabulate)(const PvPage *page); /* called away from the GTK thread */
} PvPageExportParts;

PvExport *pv_page_export_new(PvPageExportParts parts);
