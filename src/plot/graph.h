/* One thing that a chart shows: points of its own, or a large array that it only borrows. */
#pragma once

#include "plot/image.h"
#include "plot/trace.h"
#include "plot/wave.h"

typedef enum {
    PV_GRAPH_LINE,   /* x never falls. It may have any number of points */
    PV_GRAPH_PHASE,  /* likewise, and broken where it wraps round by more than 180 */
    PV_GRAPH_DASHED, /* for theory */
    PV_GRAPH_PATH,   /* in any direction */
    PV_GRAPH_POINTS,
    PV_GRAPH_STEMS, /* from y = 0, or from the bottom if that is out of sight */
    PV_GRAPH_BARS,  /* from the bottom, side by side */
    PV_GRAPH_CAPS,  /* only the bars' tops */
    PV_GRAPH_MARKS, /* short level strokes, thinned where they crowd. x never falls */

    /* These have no points, but the member of PvGraph that bears their name. */
    PV_GRAPH_WAVE,
    PV_GRAPH_OUTLINE,
    PV_GRAPH_TRACE,
    PV_GRAPH_BAND,
    PV_GRAPH_IMAGE,
    PV_GRAPH_SPAN,
} PvGraphKind;

/* Zeros are the usual. */
typedef struct {
    PvGraphKind kind;
    PvInk ink;
    const char *name; /* NULL keeps it out of the legend */
    double shade;     /* of PV_INK_RAMP, from 0 to 1 */
    double fade;      /* from 0 for opaque to 1 for invisible */
    double weight;    /* of a line, as a multiple of its kind's usual width */
    bool washed;      /* a trace may have its colour under it. Only one of a chart's */
} PvGraphStyle;

static inline PvGraphStyle pv_style(PvGraphKind kind, PvInk ink, const char *name)
{
    return (PvGraphStyle){.kind = kind, .ink = ink, .name = name};
}

typedef struct {
    PvGraphStyle style;
    char *own_name;
    size_t count;
    double *x;
    double *y; /* a NaN leaves a gap */
    union {
        PvWave wave;
        PvOutline outline;
        PvTrace trace;
        struct {
            PvTrace low;
            PvTrace high;
        } band;
        PvImage image;
        struct {
            double from;
            double to;
        } span; /* of x, shaded from top to bottom */
    };
} PvGraph;

/* A wave's samples count as points. */
static inline size_t pv_graph_length(const PvGraph *graph)
{
    return graph->style.kind == PV_GRAPH_WAVE ? graph->wave.samples.count : graph->count;
}

static inline PvPoint pv_graph_point(const PvGraph *graph, size_t index)
{
    return graph->style.kind == PV_GRAPH_WAVE ? pv_wave_point(&graph->wave, index)
                                              : (PvPoint){graph->x[index], graph->y[index]};
}
