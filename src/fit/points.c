#include "fit/points.h"

#include <glib.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>

PvSpacing pv_spacing_of(const PvFitPoints *points)
{
    g_autofree double *x = g_memdup2(points->x, points->count * sizeof *x);
    g_autofree double *steps = g_new(double, points->count);
    gsl_sort(x, 1, points->count);
    size_t count = 0;
    for (size_t i = 1; i < points->count; i++)
        if (x[i] > x[i - 1])
            steps[count++] = x[i] - x[i - 1];

    PvSpacing spacing = {.distinct = count + 1, .low = x[0], .high = x[points->count - 1]};
    if (count > 0) {
        spacing.first_step = steps[0];
        spacing.last_step = steps[count - 1];
        gsl_sort(steps, 1, count);
        spacing.median_step = gsl_stats_median_from_sorted_data(steps, 1, count);
    }
    return spacing;
}

PvUnitMap pv_unit_map(PvSpacing spacing)
{
    const long double radius = ((long double)spacing.high - (long double)spacing.low) / 2;
    return (PvUnitMap){(long double)spacing.low + radius, radius > 0 ? radius : 1};
}
