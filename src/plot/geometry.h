/* Points and rectangles, in the canvas's units with y downward. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdbool.h>

typedef struct {
    double x;
    double y;
} PvPoint;

#define PV_NOWHERE ((PvPoint){(double)NAN, (double)NAN})

typedef struct {
    double x;
    double y;
    double width;
    double height;
} PvRect;

/* An array of PvPoint whose x never falls: the graph of a function. */
typedef GArray PvPolyline;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPolyline, g_array_unref)

static inline bool pv_rect_contains(PvRect rect, PvPoint point)
{
    return point.x >= rect.x && point.x <= rect.x + rect.width && point.y >= rect.y &&
           point.y <= rect.y + rect.height;
}

static inline bool pv_rects_overlap(PvRect a, PvRect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}
