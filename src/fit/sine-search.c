/* The misfit of a·sin(bx) has a minimum about every π/|x|, too many to try if x is far from 0. With
 * a free phase it varies only over π/span, and is never greater. So the search cuts b into cells of
 * π/(2·span), and looks closely only where the free phase could beat the best fit so far. */
#include "fit/sine-search.h"

#include <glib.h>
#include <gsl/gsl_fft_real.h>
#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdbool.h>

#define BAND_RATIO 8
#define MOST_CELLS ((size_t)1 << 20)
#define SHORTLIST_LEAST 24
#define SHORTLIST_SINES 2000000
#define SLOW_CELLS 8
#define MOST_LOOKS 64
#define GOLDEN_STEPS 40

/* Half a cell turns the outer points by π/8, which costs under this share of what a sine explains.
 */
#define OFF_CENTRE 0.2

typedef struct {
    const PvFitPoints *points;
    PvSpacing spacing;
    double cell;   /* its width in b */
    double energy; /* Σwy² */
    double top;    /* the greatest b of the present band */
    PvSineStart best;
} Search;

typedef double (*Misfit)(const Search *search, double b);

static double free_misfit(const Search *search, double b)
{
    const PvFitPoints *points = search->points;
    const double centre = (search->spacing.low + search->spacing.high) / 2;
    long double cc = 0;
    long double cs = 0;
    long double ss = 0;
    long double cy = 0;
    long double sy = 0;
    for (size_t i = 0; i < points->count; i++) {
        const long double weight = (long double)pv_fit_weight(points, i);
        const long double y = (long double)points->y[i];
        const long double c = (long double)cos(b * (points->x[i] - centre));
        const long double s = (long double)sin(b * (points->x[i] - centre));
        cc += weight * c * c;
        cs += weight * c * s;
        ss += weight * s * s;
        cy += weight * c * y;
        sy += weight * s * y;
    }
    const long double own = ss - cs * cs / cc;
    const long double along = sy - cy * cs / cc;
    return (double)((long double)search->energy - cy * cy / cc -
                    (own > 1e-14L * ss ? along * along / own : 0));
}

static PvSineStart fit_at(const Search *search, double b)
{
    const PvFitPoints *points = search->points;
    long double ss = 0;
    long double sy = 0;
    for (size_t i = 0; i < points->count; i++) {
        const long double s = (long double)sin(b * points->x[i]);
        ss += s * (long double)pv_fit_weight(points, i) * s;
        sy += s * (long double)pv_fit_weight(points, i) * (long double)points->y[i];
    }
    const long double a = ss > 0 ? sy / ss : 0;
    return (PvSineStart){(double)a, b, (double)((long double)search->energy - a * sy)};
}

static double fixed_misfit(const Search *search, double b)
{
    return fit_at(search, b).misfit;
}

/* Golden section. Unlike GSL's, it needs no inner point that is known to be lower than the ends. */
static double least_between(const Search *search, Misfit misfit, double low, double high)
{
    const double ratio = (sqrt(5) - 1) / 2;
    double inner = low + ratio * (high - low);
    double least = misfit(search, inner);
    for (int step = 0; step < GOLDEN_STEPS; step++) {
        const double trial = high - ratio * (high - low);
        const double value = misfit(search, trial);
        if (value < least) {
            high = inner;
            inner = trial;
            least = value;
        } else {
            low = high;
            high = trial;
        }
    }
    return inner;
}

/* The minima of the fixed phase that matter lie next to the minimum of the free one. */
static void look_into(Search *search, size_t cell)
{
    const double middle = (double)cell * search->cell;
    const double b = least_between(search, free_misfit, cell > 1 ? middle - search->cell / 2 : 0,
                                   fmin(middle + search->cell / 2, search->top));
    if (!(free_misfit(search, b) < search->best.misfit))
        return;
    const double step = G_PI / 2 / fmax(fabs(search->spacing.low), fabs(search->spacing.high));
    for (int k = -3; k < 3; k++) {
        const double low = fmax(b + k * step, 0);
        const double high = fmin(b + (k + 1) * step, search->top);
        if (low >= high)
            continue;
        const PvSineStart found = fit_at(search, least_between(search, fixed_misfit, low, high));
        if (found.misfit < search->best.misfit)
            search->best = found;
    }
}

/* |Σ w y e^(−ibx)| for cells 0 to `last`, by an FFT of the points shared out onto an even grid. */
static double *periodogram(const Search *search, size_t last)
{
    const PvFitPoints *points = search->points;
    const size_t size = (size_t)8 << g_bit_storage(last - 1);
    g_autofree double *grid = g_new0(double, size);
    for (size_t i = 0; i < points->count; i++) {
        const double place =
            (points->x[i] - search->spacing.low) * search->cell / (2 * G_PI) * (double)size;
        const double value = pv_fit_weight(points, i) * points->y[i];
        grid[(size_t)place] += value * (1 - (place - floor(place)));
        grid[(size_t)place + 1] += value * (place - floor(place));
    }
    gsl_fft_real_radix2_transform(grid, 1, size);
    double *heights = g_new0(double, last + 1);
    for (size_t k = 1; k <= last; k++)
        heights[k] = k <= SLOW_CELLS ? HUGE_VAL : hypot(grid[k], grid[size - k]);
    return heights;
}

/* The periodogram only ranks the cells, and misjudges those of under two cycles. As many as time
 * allows are then ranked by their true misfit. */
static void search_band(Search *search, size_t first, size_t last)
{
    const size_t width = last - first + 1;
    const size_t count =
        MIN(width, SHORTLIST_LEAST + SHORTLIST_SINES / MAX(search->points->count, 1));
    g_autofree double *heights = periodogram(search, last);
    g_autofree size_t *cells = g_new(size_t, width);
    g_autofree size_t *order = g_new(size_t, count);
    g_autofree double *misfits = g_new(double, count);
    gsl_sort_index(cells, heights + first, 1, width);
    const size_t *shortlist = cells + width - count;
    for (size_t i = 0; i < count; i++)
        misfits[i] = free_misfit(search, (double)(first + shortlist[i]) * search->cell);
    gsl_sort_index(order, misfits, 1, count);

    search->top = (double)last * search->cell;
    for (size_t i = 0; i < MIN(count, MOST_LOOKS); i++)
        if (search->energy - misfits[order[i]] >
            (1 - OFF_CENTRE) * (search->energy - search->best.misfit))
            look_into(search, first + shortlist[order[i]]);
}

PvSineStart pv_sine_search(const PvFitPoints *points, PvSpacing spacing)
{
    const double span = spacing.high - spacing.low;
    long double energy = 0;
    for (size_t i = 0; i < points->count; i++)
        energy += (long double)pv_fit_weight(points, i) * (long double)points->y[i] *
                  (long double)points->y[i];
    Search search = {points, spacing, G_PI / 2 / span, (double)energy, 0, {.misfit = HUGE_VAL}};

    /* The first band ends at the Nyquist frequency of the mean step. Uneven points can tell higher
     * ones apart, but one of those must fit better than the luckiest of so many would. */
    size_t last = MIN(2 * (spacing.distinct - 1), MOST_CELLS);
    search_band(&search, 1, last);
    const double end = BAND_RATIO * fmax((double)last, 1.99 * span / spacing.median_step);
    while (points->count > 3 && (double)last < end && last * BAND_RATIO <= MOST_CELLS &&
           search.best.misfit > 1e-12 * search.energy) {
        const PvSineStart lower = search.best;
        const double luck = 2 * log((double)last * BAND_RATIO) + 12;
        search.best.misfit *= exp(-luck / (double)(points->count - 2));
        search_band(&search, last + 1, last * BAND_RATIO);
        if (search.best.b == lower.b)
            search.best = lower;
        last *= BAND_RATIO;
    }
    return search.best;
}
