/* The kinds of file that a result can be saved as, told by their extensions. */
#pragma once

#include "base/table.h"

typedef enum {
    PV_EXPORT_CSV,
    PV_EXPORT_JSON,
    PV_EXPORT_PNG,
    PV_EXPORT_SVG,
    PV_EXPORT_PDF,
} PvExportFormat;

#define PV_EXPORT_FORMAT_COUNT (PV_EXPORT_PDF + 1)

/* Without its dot. */
const char *pv_export_extension(PvExportFormat format);

bool pv_export_format_for_path(const char *path, PvExportFormat *format, GError **error);

static inline bool pv_export_is_picture(PvExportFormat format)
{
    return format >= PV_EXPORT_PNG;
}

/* `format` is CSV or JSON. */
bool pv_export_table(const PvTable *table, const char *path, PvExportFormat format, GError **error);
