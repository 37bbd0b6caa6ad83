#include "lessons/series-pages.h"

#include "dsp/fft.h"
#include "dsp/sine-cosine.h"
#include "fit/fourier.h"

#include <gsl/gsl_sf_expint.h>

#define CURVE_POINTS 1024

/* On M samples, harmonic k of a jump comes out low by (πk/M)²/3 of itself. */
#define SAMPLES 8192
#define FINE_SAMPLES 65536

#define WAVE_AXIS pv_linear(-0.25, 1.25)

/* The series at x, which counts from the first sample. */
static double series_at(const PvSeries *series, double x)
{
    const double complex step = pv_phasor(x - G_PI);
    double complex phasor = 1;
    double sum = series->a[0] / 2;
    for (size_t k = 1; k <= series->degree; k++) {
        phasor *= step;
        sum += (2 * k == series->sample_count ? 0.5 : 1) *
               (series->a[k] * creal(phasor) + series->b[k] * cimag(phasor));
    }
    return sum;
}

static void add_series(PvChart *chart, const PvSeries *series, const char *name)
{
    const PvGraph *graph =
        pv_chart_add(chart, pv_style(PV_GRAPH_LINE, PV_INK_ORANGE, name), CURVE_POINTS + 1);
    for (size_t i = 0; i < graph->count; i++) {
        graph->x[i] = pv_axis_value(chart->x, (double)i / CURVE_POINTS);
        graph->y[i] = series_at(series, graph->x[i]);
    }
}

/* One period, which is `length` long. */
static void add_wave(PvChart *chart, const PvCycle *wave, double length, const char *name)
{
    const PvGraph *graph =
        pv_chart_add(chart, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, name), CURVE_POINTS + 1);
    for (size_t i = 0; i < graph->count; i++) {
        graph->x[i] = length * (double)i / CURVE_POINTS;
        graph->y[i] = pv_cycle_at(wave, (double)i / CURVE_POINTS);
    }
}

static PvChart *add_wave_chart(PvPage *page, const PvCycle *wave)
{
    PvChart *chart =
        pv_page_add_chart(page, _("x (rad)"), pv_linear(0, 2 * G_PI), _("Value"), WAVE_AXIS);
    add_wave(chart, wave, 2 * G_PI, _("Wave"));
    chart->editable = wave->shape == PV_CYCLE_DRAWN;
    return chart;
}

static double rms_difference(const double *a, const double *b, size_t count)
{
    double sum = 0;
    for (size_t j = 0; j < count; j++)
        sum += (a[j] - b[j]) * (a[j] - b[j]);
    return sqrt(sum / (double)count);
}

/* The amplitudes of those harmonics that a classic shape has. */
static void add_envelope(PvChart *chart, PvCycleShape shape)
{
    static const char *const names[] = {"1/(πk)", "2/(πk)", "4/(πk)²"};
    const PvGraph *graph = pv_chart_add(chart, pv_style(PV_GRAPH_DASHED, PV_INK_TEXT, names[shape]),
                                        4 * PV_SERIES_DEGREE_MAX - 3);
    for (size_t i = 0; i < graph->count; i++) {
        graph->x[i] = 1 + (double)i / 4;
        graph->y[i] = pow((shape == PV_CYCLE_SAWTOOTH ? 1 : 2) / (G_PI * graph->x[i]),
                          shape == PV_CYCLE_TRIANGLE ? 2 : 1);
    }
}

/* A logarithmic axis has no place for a term that is absent. */
static double if_visible(const PvChart *chart, double size)
{
    return size >= chart->y.low ? size : (double)NAN;
}

PvPage *pv_partial_sum_page(const PvCycle *wave, size_t degree)
{
    g_autofree double *samples = pv_cycle_sample(wave, SAMPLES);
    g_autofree double *sum = g_new(double, SAMPLES);
    g_autoptr(PvFourierFitter) fitter = pv_fourier_fitter_new(SAMPLES);
    pv_fourier_fit(fitter, samples, degree, sum);
    PvPage *page = pv_page_new();
    pv_page_add_readout(page, _("RMS error"), rms_difference(samples, sum, SAMPLES), 4, "");

    PvSeries series = pv_fourier_fit(fitter, samples, PV_SERIES_DEGREE_MAX, sum);
    pv_page_add_readout(page, _("Mean"), series.a[0] / 2, 3, "");
    series.degree = degree;
    add_series(add_wave_chart(page, wave), &series, _("Partial sum"));

    PvChart *terms =
        pv_page_add_chart(page, _("Harmonic k"), pv_linear(0, PV_SERIES_DEGREE_MAX + 1),
                          _("Amplitude"), pv_logarithmic(5e-5, 2));
    double sizes[PV_SERIES_DEGREE_MAX];
    for (size_t k = 1; k <= PV_SERIES_DEGREE_MAX; k++)
        sizes[k - 1] = if_visible(terms, pv_series_amplitude(&series, k));
    pv_chart_add_even(terms, pv_style(PV_GRAPH_STEMS, PV_INK_ORANGE, _("In the sum")), 1, 1,
                      (PvSamples){sizes, degree});
    pv_chart_add_even(terms, pv_style(PV_GRAPH_STEMS, PV_INK_FAINT, _("Left out")),
                      (double)degree + 1, 1,
                      (PvSamples){sizes + degree, PV_SERIES_DEGREE_MAX - degree});
    if (wave->shape != PV_CYCLE_DRAWN)
        add_envelope(terms, wave->shape);
    terms->weight = 0.8;
    return page;
}

/* How far the sum runs past the wave at x > 0, as a share of the jump at 0. */
static double excess(const PvCycle *wave, const PvSeries *series, double x)
{
    return (series_at(series, x) - pv_cycle_at(wave, x / (2 * G_PI))) /
           (pv_cycle_at(wave, 0) - pv_cycle_at(wave, 1));
}

/* The place and height of the first ripple. It is the only peak before 2π/(degree + 1). */
static PvPoint find_overshoot(const PvCycle *wave, const PvSeries *series)
{
    double low = 0;
    double high = 2 * G_PI / ((double)series->degree + 1);
    for (int i = 0; i < 40; i++) {
        const double third = (high - low) / 3;
        if (excess(wave, series, low + third) < excess(wave, series, high - third))
            low += third;
        else
            high -= third;
    }
    return (PvPoint){low, excess(wave, series, low)};
}

static void add_overshoot_chart(PvPage *page, const PvCycle *wave, PvSeries series)
{
    PvChart *chart = pv_page_add_chart(page, _("Highest harmonic"), pv_logarithmic(2.5, 600),
                                       _("Overshoot (%)"), pv_linear(8.6, 10.4));
    const PvGraph *all = pv_chart_add(chart, pv_style(PV_GRAPH_LINE, PV_INK_ORANGE, _("Measured")),
                                      MIN(series.degree - 2, 40));
    for (size_t i = 0; i < all->count; i++) {
        /* Every degree at first, where the curve bends, and then the last. */
        PvSeries shorter = series;
        shorter.degree = i + 1 < all->count ? i + 3 : series.degree;
        all->x[i] = (double)shorter.degree;
        all->y[i] = 100 * find_overshoot(wave, &shorter).y;
    }
    pv_chart_add_points(chart, pv_style(PV_GRAPH_POINTS, PV_INK_ORANGE, NULL),
                        &all->x[all->count - 1], (PvSamples){&all->y[all->count - 1], 1});
    pv_chart_add_rule(chart, pv_style(PV_GRAPH_DASHED, PV_INK_TEXT, _("Limit")), PV_AXIS_Y,
                      100 * (gsl_sf_Si(G_PI) / G_PI - 0.5));
    chart->weight = 0.7;
}

PvPage *pv_overshoot_page(const PvCycle *wave, size_t degree)
{
    g_autofree double *samples = pv_cycle_sample(wave, FINE_SAMPLES);
    g_autofree double *sum = g_new(double, FINE_SAMPLES);
    g_autoptr(PvFourierFitter) fitter = pv_fourier_fitter_new(FINE_SAMPLES);
    const PvSeries series = pv_fourier_fit(fitter, samples, degree, sum);
    const PvPoint peak = find_overshoot(wave, &series);
    PvPage *page = pv_page_new();
    pv_page_add_readout(page, _("Overshoot"), 100 * peak.y, 3, "%");
    pv_page_add_readout(page, _("Distance from the jump"), peak.x, -3, "rad");
    pv_page_add_readout(page, _("Sum at the jump"), series_at(&series, 0), 3, "");

    PvChart *near = pv_page_add_chart(page, _("x (rad)"), pv_linear(-1, 1), _("Value"), WAVE_AXIS);
    const double turn = 1 / (2 * G_PI);
    const double corners[] = {pv_cycle_at(wave, 1 - turn), pv_cycle_at(wave, 1),
                              pv_cycle_at(wave, 0), pv_cycle_at(wave, turn)};
    pv_chart_add_points(near, pv_style(PV_GRAPH_PATH, PV_INK_BLUE, _("Wave")),
                        (double[]){-1, 0, 0, 1}, (PvSamples){corners, 4});
    add_series(near, &series, _("Partial sum"));
    pv_chart_add_points(
        near, pv_style(PV_GRAPH_POINTS, PV_INK_TEXT, _("Overshoot")), (double[]){-peak.x, peak.x},
        (PvSamples){(double[]){series_at(&series, -peak.x), series_at(&series, peak.x)}, 2});
    add_overshoot_chart(page, wave, series);
    return page;
}

typedef struct {
    void (*transform)(PvSamples values, double *transform);
    double mirror; /* f(−x)/f(x) */
    PvInk ink;
    const char *name;
    const char *error_label;
} Expansion;

/* The coefficients of cos kx or sin kx on (0, π), by the trapezoid rule. That halves both ends,
 * where the cosine transform has all of the first and none of the last. The sines are 0 there. */
static void expand(const Expansion *expansion, const double *values, double *terms)
{
    expansion->transform((PvSamples){values, CURVE_POINTS}, terms);
    for (size_t k = 0; k < CURVE_POINTS; k++) {
        if (expansion->mirror > 0)
            terms[k] += ((k % 2 == 0 ? 1 : -1) * values[CURVE_POINTS] - values[0]) / 2;
        terms[k] *= (k == 0 ? 1.0 : 2.0) / CURVE_POINTS;
    }
}

static void add_mirrored(PvChart *chart, PvGraphStyle style, const double *values, double mirror)
{
    const PvGraph *graph = pv_chart_add(chart, style, (size_t)2 * CURVE_POINTS);
    for (size_t j = 0; j < CURVE_POINTS; j++) {
        graph->x[CURVE_POINTS + j] = G_PI * (double)j / CURVE_POINTS;
        graph->y[CURVE_POINTS + j] = values[j];
        graph->x[CURVE_POINTS - 1 - j] = -graph->x[CURVE_POINTS + j];
        graph->y[CURVE_POINTS - 1 - j] = mirror * values[j];
    }
}

PvPage *pv_half_range_page(const PvCycle *wave, size_t degree)
{
    static const Expansion expansions[] = {
        {pv_sine_transform, -1, PV_INK_ORANGE, N_("Sines"), N_("RMS error of the sines")},
        {pv_cosine_transform, 1, PV_INK_GREEN, N_("Cosines"), N_("RMS error of the cosines")},
    };
    double values[CURVE_POINTS + 1];
    for (size_t j = 0; j <= CURVE_POINTS; j++)
        values[j] = pv_cycle_at(wave, (double)j / CURVE_POINTS);

    PvPage *page = pv_page_new();
    for (size_t i = 0; i < 2; i++)
        pv_page_add_chart(page, _("x (rad)"), pv_linear(-G_PI, G_PI), _("Value"),
                          pv_linear(-1.3, 1.3));
    PvChart *sizes =
        pv_page_add_chart(page, _("Harmonic k"), pv_linear(0, PV_SERIES_DEGREE_MAX + 1),
                          _("Amplitude"), pv_logarithmic(5e-5, 2));
    sizes->weight = 0.8;
    for (size_t i = 0; i < 2; i++) {
        const Expansion *expansion = &expansions[i];
        double terms[CURVE_POINTS];
        expand(expansion, values, terms);
        const PvGraph *graph =
            pv_chart_add(sizes, pv_style(PV_GRAPH_POINTS, expansion->ink, _(expansion->name)),
                         PV_SERIES_DEGREE_MAX);
        for (size_t k = 1; k <= graph->count; k++) {
            graph->x[k - 1] = (double)k;
            graph->y[k - 1] = if_visible(sizes, fabs(terms[k]));
        }

        /* The same transform adds the terms up again. */
        double sum[CURVE_POINTS];
        for (size_t k = degree + 1; k < CURVE_POINTS; k++)
            terms[k] = 0;
        expansion->transform((PvSamples){terms, CURVE_POINTS}, sum);
        pv_page_add_readout(page, _(expansion->error_label),
                            rms_difference(values, sum, CURVE_POINTS), 4, "");

        PvChart *chart = page->charts->pdata[i];
        add_mirrored(chart, pv_style(PV_GRAPH_LINE, PV_INK_FAINT, NULL), values, expansion->mirror);
        add_wave(chart, wave, G_PI, _("Wave"));
        add_mirrored(chart,
                     pv_style(PV_GRAPH_LINE, expansion->ink,
                              i == 0 ? _("Sum of sines") : _("Sum of cosines")),
                     sum, expansion->mirror);
        chart->beside = i > 0;
        chart->editable = wave->shape == PV_CYCLE_DRAWN;
    }
    pv_chart_add_rule(sizes, pv_style(PV_GRAPH_PATH, PV_INK_MUTED, _("End of the sums")), PV_AXIS_X,
                      (double)degree + 0.5);
    return page;
}

PvPage *pv_interpolation_page(const PvCycle *wave, PvSamples samples, size_t degree)
{
    const size_t highest = samples.count / 2;
    g_autofree double *fitted = g_new(double, samples.count);
    g_autoptr(PvFourierFitter) fitter = pv_fourier_fitter_new(samples.count);
    const PvSeries series = pv_fourier_fit(fitter, samples.values, degree, fitted);
    const double residual = rms_difference(samples.values, fitted, samples.count);
    PvPage *page = pv_page_new();
    pv_page_add_readout(page, _("RMS residual"), residual, 4, "");
    pv_page_add_readout(page, _("Coefficients"), (double)MIN(2 * series.degree + 1, samples.count),
                        0, "");
    pv_page_add_readout(page, _("Samples"), (double)samples.count, 0, "");

    PvChart *chart = add_wave_chart(page, wave);
    add_series(chart, &series, _("Fit"));
    const double step = 2 * G_PI / (double)samples.count;
    for (size_t j = 0; j < samples.count; j++)
        pv_chart_add_segment(
            chart, pv_style(PV_GRAPH_PATH, PV_INK_PURPLE, j == 0 ? _("Residuals") : NULL),
            (PvPoint){step * (double)j, samples.values[j]}, (PvPoint){step * (double)j, fitted[j]});
    pv_chart_add_even(chart, pv_style(PV_GRAPH_POINTS, PV_INK_TEXT, _("Samples")), 0, step,
                      samples);

    PvChart *falling = pv_page_add_chart(page, _("Highest harmonic"),
                                         pv_linear(-0.5, fmax((double)highest, 8) + 0.5),
                                         _("RMS residual"), pv_linear(0, 0.6));
    const PvGraph *all =
        pv_chart_add(falling, pv_style(PV_GRAPH_STEMS, PV_INK_MUTED, _("Every fit")), highest + 1);
    pv_chart_add_even(falling, pv_style(PV_GRAPH_STEMS, PV_INK_PURPLE, _("This fit")),
                      (double)series.degree, 1, (PvSamples){&residual, 1});
    for (size_t n = 0; n <= highest; n++) {
        pv_fourier_fit(fitter, samples.values, n, fitted);
        all->x[n] = (double)n;
        all->y[n] = rms_difference(samples.values, fitted, samples.count);
    }
    falling->weight = 0.7;
    return page;
}
