/* A plot described as data: two axes, and graphs and labels on them. The same chart is drawn on
 * screen and in a figure, over any range of its axes. Texts and points are copied in. It is counted
 * by reference; once it is shared it is not changed, so any thread may read it. */
#pragma once

#include "base/ref.h"
#include "engine/transport.h"
#include "plot/graph.h"
#include "plot/music.h"
#include "plot/pick.h"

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
    PV_CHART_STAVE,   /* y is in hertz, and is ruled and labelled in notes */
    PV_CHART_IMAGE,   /* its image graphs fill the area, and a colour scale stands beside it */
} PvChartKind;

typedef struct PvChart PvChart;

/* Fills in a `pick` that starts empty. The cursor is in fractions of the frame's axes, or NaN. */
typedef void (*PvChartReader)(const PvChart *chart, const PvFrame *frame, PvPoint cursor,
                              PvPick *pick);

struct PvChart {
    PvRef ref;
    PvChartKind kind;
    char *x_title; /* a unit stands in brackets at the end */
    char *y_title;
    PvAxis x;
    PvAxis y;
    PvPoint label_factor; /* from the axes' units to those of their titles; usually 1 */
    GPtrArray *graphs;    /* of PvGraph, from back to front */
    GArray *labels;       /* of PvChartLabel */
    char *remark;         /* in the middle, or NULL */
    char *footnote;       /* in place of the x title, or NULL */

    PvMusicStyle music; /* of the frequency axis: y of an image, and otherwise x */
    PvTuning tuning;    /* of a stave */
    PvColourScale colours;
    PvTransport *transport; /* for a playhead and a selection along x; its own, or NULL */

    bool beside;         /* on a page, it shares its row with the chart before it */
    double weight;       /* the height of a row that it starts; usually 1 */
    bool compact;        /* where it is low, its margins and its x title give way */
    bool legend_inside;  /* the line above the area is kept for readings */
    PvPoint most_pixels; /* of the area; usually infinite */
    bool editable;       /* a drag edits what it shows, in place of moving the axes */

    PvChartReader read;  /* with NULL the cursor reads the nearest point */
    const void *subject; /* what `read` needs */
    GArray *kept;
};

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
PvChart *pv_chart_ref(PvChart *chart);
void pv_chart_unref(PvChart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvChart, pv_chart_unref)

/* Takes what its graphs or its reader borrow from, and releases that when it ends. Returns it. */
void *pv_chart_keep(PvChart *chart, void *owner, GDestroyNotify release);

static inline PvAxis pv_linear(double low, double high)
{
    return (PvAxis){PV_SCALE_LINEAR, low, high};
}

static inline PvAxis pv_logarithmic(double low, double high)
{
    return (PvAxis){PV_SCALE_LOG, low, high};
}

/* The first returns the graph, borrowed, for the caller to fill. A line or a band that is left
 * empty is only an entry in the legend. */
PvGraph *pv_chart_add(PvChart *chart, PvGraphStyle style, size_t count);
void pv_chart_add_points(PvChart *chart, PvGraphStyle style, const double *x, PvSamples y);
void pv_chart_add_even(PvChart *chart, PvGraphStyle style, double first_x, double step,
                       PvSamples y);
void pv_chart_add_segment(PvChart *chart, PvGraphStyle style, PvPoint from, PvPoint to);

/* Across the chart, where the given axis has that value. */
void pv_chart_add_rule(PvChart *chart, PvGraphStyle style, PvAxisId id, double value);

/* Each sets the style's kind by itself. */
void pv_chart_add_wave(PvChart *chart, PvGraphStyle style, PvWave wave);
void pv_chart_add_trace(PvChart *chart, PvGraphStyle style, PvTrace trace);
void pv_chart_add_span(PvChart *chart, PvGraphStyle style, double from, double to);

void pv_chart_add_label(PvChart *chart, const char *text, PvPoint at, PvPoint anchor, PvInk ink);

/* The y range that holds the points over `x`, with a margin. It leaves out what lies more than
 * `depth` under the top, and ends on multiples of `step` unless that is 0. */
PvAxis pv_chart_fit(const PvChart *chart, PvAxis x, double depth, double step);

/* The largest magnitude of the waves and outlines over `x`. */
double pv_chart_peak(const PvChart *chart, PvAxis x);

/* Sets x to the whole of the first graph, which is a wave, and centres y on zero. */
void pv_chart_fit_waves(PvChart *chart);
