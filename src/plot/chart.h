/* A plot described as data: two axes, and graphs and labels on them. Measurements and lessons build
 * charts, and the same chart is drawn on screen and in a figure. Every text and number is copied
 * in. */
#pragma once

#include "dsp/samples.h"
#include "plot/axis.h"
#include "plot/geometry.h"

typedef enum {
    PV_INK_BLUE, /* these six are the theme's traces */
    PV_INK_ORANGE,
    PV_INK_GREEN,
    PV_INK_PURPLE,
    PV_INK_YELLOW,
    PV_INK_SKY,
    PV_INK_TEXT,
    PV_INK_MUTED,
    PV_INK_FAINT,
    PV_INK_RAMP, /* one of an ordered family, by its `shade` */
} PvInk;

typedef enum {
    PV_GRAPH_LINE,   /* x never falls. It may have any number of points */
    PV_GRAPH_PHASE,  /* likewise, and broken where it wraps round by more than 180 */
    PV_GRAPH_DASHED, /* for theory */
    PV_GRAPH_PATH,   /* in any direction */
    PV_GRAPH_POINTS,
    PV_GRAPH_STEMS, /* from y = 0, or from the bottom if that is out of sight */
    PV_GRAPH_BARS,  /* from the bottom, side by side */
    PV_GRAPH_CAPS,  /* only the bars' tops */
} PvGraphKind;

typedef struct {
    PvGraphKind kind;
    PvInk ink;
    const char *name; /* NULL keeps it out of the legend */
    double shade;     /* from 0 to 1 */
} PvGraphStyle;

/* A NaN leaves a gap. */
typedef struct {
    PvGraphStyle style;
    char *own_name;
    size_t count;
    double *x;
    double *y;
} PvGraph;

typedef struct {
    char *text;
    PvPoint at;     /* on the axes */
    PvPoint anchor; /* as in pv_canvas_text() */
    PvInk ink;
} PvChartLabel;

typedef enum {
    PV_CHART_PLAIN,
    PV_CHART_SQUARE,  /* so that circles are round */
    PV_CHART_DIAGRAM, /* without grid and ticks */
} PvChartKind;

typedef struct {
    PvChartKind kind;
    char *x_title; /* a unit stands in brackets at the end */
    char *y_title;
    PvAxis x;
    PvAxis y;
    GPtrArray *graphs; /* of PvGraph, from back to front */
    GArray *labels;    /* of PvChartLabel */
    char *remark;      /* in the middle, or NULL */
    bool beside;       /* on a page, it shares its row with the chart before it */
    double weight;     /* the height of a row that it starts; usually 1 */
    bool editable;     /* a drag edits what it shows, in place of moving the axes */
} PvChart;

typedef enum {
    PV_EDIT_PRESS,
    PV_EDIT_DRAG,
    PV_EDIT_REMOVE, /* the other button, or the Delete key */
} PvEditKind;

typedef struct {
    PvEditKind kind;
    size_t chart;
    PvPoint at;    /* on the axes */
    PvPoint reach; /* how far along each axis counts as being on a point */
} PvChartEdit;

PvChart *pv_chart_new(const char *x_title, PvAxis x, const char *y_title, PvAxis y);
void pv_chart_free(PvChart *chart);

static inline PvAxis pv_linear(double low, double high)
{
    return (PvAxis){PV_SCALE_LINEAR, low, high};
}

static inline PvAxis pv_logarithmic(double low, double high)
{
    return (PvAxis){PV_SCALE_LOG, low, high};
}

static inline PvGraphStyle pv_style(PvGraphKind kind, PvInk ink, const char *name)
{
    return (PvGraphStyle){kind, ink, name, 0};
}

/* The first returns the graph, borrowed, for the caller to fill. */
PvGraph *pv_chart_add(PvChart *chart, PvGraphStyle style, size_t count);
void pv_chart_add_points(PvChart *chart, PvGraphStyle style, const double *x, PvSamples y);
void pv_chart_add_even(PvChart *chart, PvGraphStyle style, double first_x, double step,
                       PvSamples y);
void pv_chart_add_segment(PvChart *chart, PvGraphStyle style, PvPoint from, PvPoint to);

/* Across the chart, where the given axis has that value. */
void pv_chart_add_rule(PvChart *chart, PvGraphStyle style, PvAxisId id, double value);

void pv_chart_add_label(PvChart *chart, const char *text, PvPoint at, PvPoint anchor, PvInk ink);

/* The y range that holds the graphs over `x`, with a margin. It leaves out what lies more than
 * `depth` under the top, and ends on multiples of `step` unless that is 0. */
PvAxis pv_chart_fit(const PvChart *chart, PvAxis x, double depth, double step);
