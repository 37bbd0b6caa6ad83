/* Points that the user places, drags and removes on a chart whose axes stay as they are.
 * A board is an array of PvPoint: two opposite corners of the chart, and then the points. */
#pragma once

#include "fit/points.h"
#include "plot/chart.h"

#define PV_BOARD_POINTS_MAX 2000

GArray *pv_point_board_new(PvAxis x, PvAxis y, const PvFitPoints *points);

/* From the default columns of a table. */
GArray *pv_point_board_read(const char *path, GError **error);

/* A press takes hold of the nearest point in reach, or else of a new one. */
void pv_point_board_edit(GArray *board, size_t *held, const PvChartEdit *edit);

/* A board in the form that fits and charts take. */
typedef struct {
    PvAxis x_axis;
    PvAxis y_axis;
    PvFitPoints points;
    double *storage;
} PvBoardPoints;

PvBoardPoints pv_board_points_of(const GArray *board);
void pv_board_points_clear(PvBoardPoints *points);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvBoardPoints, pv_board_points_clear)
