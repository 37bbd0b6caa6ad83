#include "fit/series.h"

#include <glib.h>
#include <math.h>

/* A residual this far under the energy is lost in the subtraction that finds it. */
#define EXACT 1e-13

double pv_series_amplitude(const PvSeries *series, size_t k)
{
    const bool halved = k == 0 || 2 * (double)k == series->period;
    return hypot(series->a[k], series->b[k]) / (halved ? 2 : 1);
}

double pv_series_phase_deg(const PvSeries *series, size_t k)
{
    return atan2(0 - series->b[k], series->a[k]) * 180 / G_PI;
}

size_t pv_series_choose_degree(const double *explained, size_t highest_degree, double energy,
                               size_t sample_count)
{
    const double count = (double)sample_count;
    double residual = energy;
    double best_score = HUGE_VAL;
    size_t best = 0;
    for (size_t n = 0; n <= highest_degree && 8 * n + 4 <= 3 * sample_count; n++) {
        residual -= explained[n];
        const double score =
            count * log(fmax(residual, EXACT * energy)) + 2 * (double)n * log(count);
        if (score < best_score) {
            best_score = score;
            best = n;
        }
    }
    return best;
}
