/* Points that the user places, drags and removes on a chart whose axes stay as they are.
 * A editor is an array of PvPoint: two opposite corners of the chart, and then the points. */
#pragma once

#include "fit/points.h"
#include "plot/chart.h"

#define PV_EDITED_POINTS_MAX 2000

GArray *pv_point_editor_new(PvAxis x, PvAxis y, const PvFitPoints *points);

/* From the default columns of a table. */
GArray *pv_point_editor_read(const char *path, GError **error);

/* A press takes hold of the nearest point in reach, or else of a new one. */
void pv_point_editor_edit(GArray *editor, size_t *held, const PvChartEdit *edit);

/* A editor in the form that fits and charts take. */
typedef struct {
    PvAxis x_axis;
    PvAxis y_axis;
    PvFitPoints points;
    double *storage;
} PvEditedPoints;

PvEditedPoints pv_edited_points_of(const GArray *editor);
void pv_edited_points_clear(PvEditedPoints *points);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvEditedPoints, pv_edited_points_clear)
