/* The points of a fit, from a table. */
#pragma once

#include "base/remark.h"
#include "fit/points.h"
#include "formats/point-columns.h"

typedef struct {
    PvFitPoints points; /* at least one; its arrays are the ones below */
    char *title;
    GStrv x_names;
    char *y_name;
    char *weights_name; /* or NULL */
    size_t rows_left_out;
    PvRemark remark; /* about those */
    double *x;
    double *y;
    double *weights;
} PvPointFile;

/* A row is left out if a cell that it needs is empty, or its weight is 0. */
PvPointFile *pv_point_file_read(const char *path, PvPointRequest request, GError **error);
void pv_point_file_free(PvPointFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPointFile, pv_point_file_free)
