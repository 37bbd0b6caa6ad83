/* Saves a result as it was on screen when the user asked, away from the GTK thread. */
#pragma once

#include "engine/analyzer.h"
#include "formats/export.h"

#include <adwaita.h>

/* A kind of export embeds this as its first member, and copies in all that it will need. */
typedef struct PvExport PvExport;
struct PvExport {
    PvResult *result; /* a reference of its own, or NULL */
    const char *noun; /* translated, for the file's name */
    bool (*write)(const PvExport *export, const char *path, PvExportFormat format, GError **error);
    void (*clear)(PvExport *export); /* releases what the kind holds; may be NULL */
};

/* For an action whose parameter is an extension without its dot. */
PvExportFormat pv_export_format_named(GVariant *extension);

/* Takes `export`, asks where to save it, and tells how it went in a toast. */
void pv_export_run(PvExport *export, PvExportFormat format, GtkWidget *view);

/* Likewise, for a kind that has a format of its own. */
void pv_export_run_as(PvExport *export, const char *extension, GtkWidget *view);
