/* What the benchmarks share: a clock, and a surface the size of a screen. */
#pragma once

#include "plot/canvas.h"

#include <stdlib.h>
#include <time.h>

enum {
    WIDTH = 1920,
    HEIGHT = 1080,
    FRAMES = 201
};

static inline int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Sorts the values. */
static inline double quantile(double *values, size_t count, double share)
{
    qsort(values, count, sizeof *values, by_value);
    return values[(size_t)(share * (double)(count - 1) + 0.5)];
}

static inline double median(double values[static FRAMES])
{
    return quantile(values, FRAMES, 0.5);
}

static inline double clock_ms(clockid_t clock)
{
    struct timespec time = {0};
    clock_gettime(clock, &time);
    return 1e3 * (double)time.tv_sec + 1e-6 * (double)time.tv_nsec;
}

static inline double now_ms(void)
{
    return clock_ms(CLOCK_MONOTONIC);
}

/* Of this thread alone, so that other programs count for little. */
static inline double cpu_ms(void)
{
    return clock_ms(CLOCK_THREAD_CPUTIME_ID);
}

static inline PvCanvas screen_new(void)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
    const PvCanvas canvas = {cairo_create(surface), &pv_theme_dark,
                             pv_typesetter_new("Cantarell,Sans", 14.667)};
    cairo_surface_destroy(surface);
    return canvas;
}

static inline void screen_free(PvCanvas canvas)
{
    cairo_destroy(canvas.cr);
    pv_typesetter_free(canvas.typesetter);
}

/* The baseline of all drawing. Time it in turn with the frames, so that both meet the same load.
 * It is the second of two, which finds the surface in the cache. */
static inline double clearing_ms(const PvCanvas *canvas)
{
    pv_canvas_set_colour(canvas, canvas->theme->background);
    cairo_paint(canvas->cr);
    const double start_ms = cpu_ms();
    cairo_paint(canvas->cr);
    return cpu_ms() - start_ms;
}
