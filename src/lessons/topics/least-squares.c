/* Fitting a model to points, choosing its degree, and what the solvers do to the digits. */
#include "audio/noise.h"
#include "fit/degree.h"
#include "lessons/lesson.h"
#include "lessons/point-editor.h"
#include "lessons/solver-pages.h"
#include "plot/fit-page.h"

#include <math.h>

#define EXAMPLE_POINTS 25
#define DEGREE_MAX PV_DEGREE_SEARCHED_MAX

enum {
    MODEL,
    DEGREE,
    NOISE,
    RACE_DEGREE,
    LOW_X,
    TERMS,
    DETOUR
};

static const char *const model_titles[] = {N_("Polynomial"), N_("Trigonometric"), N_("Exponential"),
                                           N_("Sine"), NULL};
static const PvModel models[] = {PV_MODEL_POLYNOMIAL, PV_MODEL_TRIGONOMETRIC, PV_MODEL_EXPONENTIAL,
                                 PV_MODEL_SINE};

static double cubic(double x)
{
    return x * (x - 5) * (x - 10) / 16;
}

static GArray *example(const PvLessonState *state)
{
    g_autoptr(PvNoise) noise = pv_noise_new(state->seed, PV_LESSON_RATE_HZ);
    double x[EXAMPLE_POINTS];
    double y[EXAMPLE_POINTS];
    for (size_t i = 0; i < EXAMPLE_POINTS; i++) {
        x[i] = 10 * ((double)i + 0.5) / EXAMPLE_POINTS;
        y[i] = cubic(x[i]) + state->values[NOISE] * pv_noise_white(noise);
    }
    return pv_point_editor_new(pv_linear(0, 10), pv_linear(-6, 6),
                               &(PvFitPoints){EXAMPLE_POINTS, x, .y = y});
}

static PvEditedPoints points_of(const PvLessonState *state)
{
    g_autoptr(GArray) editor = state->points ? g_array_ref(state->points) : example(state);
    return pv_edited_points_of(editor);
}

static void edit(PvLessonState *state, const PvChartEdit *change)
{
    if (!state->points)
        state->points = example(state);
    pv_point_editor_edit(state->points, &state->held, change);
}

static bool open_table(PvLessonState *state, const char *path, GError **error)
{
    GArray *editor = pv_point_editor_read(path, error);
    if (!editor)
        return false;
    g_clear_pointer(&state->points, g_array_unref);
    state->points = editor;
    state->held = 0;
    return true;
}

static unsigned idle_noise(const PvLessonState *state)
{
    return state->points ? PV_USES(NOISE) : 0;
}

static unsigned idle_in_fit(const PvLessonState *state)
{
    const bool has_degree = pv_model_has_degree(models[pv_lesson_count(state, MODEL)]);
    return idle_noise(state) | (has_degree ? 0 : PV_USES(DEGREE));
}

/* Adds the chart that is edited. Returns the fit, or NULL with the reason on the page. */
static PvFit *add_fit(PvPage *page, const PvLessonState *state, const PvEditedPoints *editor,
                      PvModel model)
{
    const PvFitPoints *points = &editor->points;
    g_autoptr(GError) error = NULL;
    PvFit *fit = pv_fit_new(
        points, (PvFitSettings){model, .degree = pv_lesson_count(state, DEGREE)}, &error);
    PvChart *chart = pv_page_add_chart(page, "x", editor->x_axis, "y", editor->y_axis);
    chart->editable = true;
    if (fit)
        pv_chart_add_fit(chart, fit, pv_style(PV_GRAPH_LINE, PV_INK_ORANGE, _("Fit")));
    else
        page->warning = g_strdup(error->message);
    if (!state->points) {
        const PvGraph *truth =
            pv_chart_add(chart, pv_style(PV_GRAPH_DASHED, PV_INK_MUTED, _("True cubic")), 101);
        for (size_t i = 0; i < truth->count; i++) {
            truth->x[i] = (double)i / 10;
            truth->y[i] = cubic(truth->x[i]);
        }
    }
    pv_chart_add_points(chart, pv_style(PV_GRAPH_POINTS, PV_INK_BLUE, _("Points")), points->x,
                        (PvSamples){points->y, points->count});
    return fit;
}

static PvPage *fit_page(const PvLessonState *state)
{
    g_auto(PvEditedPoints) editor = points_of(state);
    PvPage *page = pv_page_new();
    g_autoptr(PvFit) fit = add_fit(page, state, &editor, models[pv_lesson_count(state, MODEL)]);
    const PvSamples residuals = {fit ? fit->residuals : editor.points.y,
                                 fit ? editor.points.count : 0};
    PvChart *chart =
        pv_page_add_residuals(page, page->charts->pdata[0], editor.points.x, residuals);

    /* The axis moves in doublings, so that it mostly stands still during a drag. */
    const double height = editor.y_axis.high - editor.y_axis.low;
    const double reach = height * exp2(ceil(log2(fmin(chart->y.high / height, 4))));
    chart->y = pv_linear(-reach, reach);
    pv_page_add_readout(page, _("Sum of squares"), fit ? pv_samples_energy(residuals) : (double)NAN,
                        -4, "");
    pv_page_add_readout(page, _("Residual deviation"), fit ? fit->residual_sd : (double)NAN, -3,
                        "");
    pv_page_add_readout(page, _("Parameters"), fit ? (double)fit->term_count : (double)NAN, 0, "");
    return page;
}

static PvPage *degree_page(const PvLessonState *state)
{
    g_auto(PvEditedPoints) editor = points_of(state);
    PvPage *page = pv_page_new();
    g_autoptr(PvFit) fit = add_fit(page, state, &editor, PV_MODEL_POLYNOMIAL);
    const PvDegrees degrees = pv_degrees_survey(&editor.points, (PvFitSettings){0});
    const double noise = state->points ? (double)NAN : pow(state->values[NOISE], 2);
    pv_page_add_readout(page, _("Automatic degree"),
                        degrees.count > 0 ? (double)degrees.chosen : (double)NAN, 0, "");
    pv_page_add_readout(page, _("Variance"), fit ? pow(fit->residual_sd, 2) : (double)NAN, -3, "");
    pv_page_add_readout(page, _("Noise variance"), noise, -3, "");

    PvChart *chart = pv_page_add_chart(page, _("Degree"), pv_linear(-0.5, DEGREE_MAX + 0.5),
                                       _("Variance"), pv_logarithmic(1e-3, 20));
    pv_chart_add_even(chart, pv_style(PV_GRAPH_STEMS, PV_INK_BLUE, NULL), 0, 1,
                      (PvSamples){degrees.variances, degrees.count});
    if (state->points)
        chart->y = pv_chart_fit(chart, chart->x, 32, 1);
    else
        pv_chart_add_rule(chart, pv_style(PV_GRAPH_DASHED, PV_INK_MUTED, _("Noise variance")),
                          PV_AXIS_Y, noise);
    const size_t shown = pv_lesson_count(state, DEGREE);
    if (shown < degrees.count)
        pv_chart_add_even(chart, pv_style(PV_GRAPH_STEMS, PV_INK_ORANGE, _("This degree")),
                          (double)shown, 1, (PvSamples){&degrees.variances[shown], 1});
    chart->weight = 0.8;
    return page;
}

static PvPage *solvers_page(const PvLessonState *state)
{
    return pv_solver_race_page(pv_lesson_count(state, RACE_DEGREE), state->values[LOW_X]);
}

static PvPage *shortest_page(const PvLessonState *state)
{
    return pv_shortest_solution_page(pv_lesson_count(state, TERMS), state->values[DETOUR]);
}

const PvLesson pv_lesson_least_squares = {
    .name = "least-squares",
    .title = N_("Least squares"),
    .controls =
        {
            [MODEL] = {"model", N_("Model"), PV_CONTROL_CHOICE, .initial = 0,
                       .choices = model_titles},
            [DEGREE] = {"degree", N_("Degree"), PV_CONTROL_SLIDER, .initial = 3, 0, DEGREE_MAX, 1},
            [NOISE] = {"noise", N_("Noise (RMS)"), PV_CONTROL_SLIDER, .initial = 0.4, 0.1, 1, 0.05},
            [RACE_DEGREE] = {"solver_degree", N_("Degree"), PV_CONTROL_SLIDER, .initial = 8, 1,
                             PV_RACE_DEGREE_MAX, 1},
            [LOW_X] = {"low_x", N_("Lowest x"), PV_CONTROL_SLIDER, .initial = 0, -1, 0.8, 0.1},
            [TERMS] = {"terms", N_("Terms"), PV_CONTROL_SLIDER, .initial = 7, 6, 16, 1},
            [DETOUR] = {"null_part", N_("Null part"), PV_CONTROL_SLIDER, .initial = 0.6, -1, 1,
                        0.05},
        },
    .parts =
        {
            {
                .title = N_("Fit"),
                .text = N_("A residual is a point’s height above the curve. The fit makes the sum "
                           "of their squares least. A good model leaves only noise, and a wrong "
                           "one leaves a pattern. Click to place a point, drag to move it, and "
                           "right-click to remove it."),
                .task = N_("Lower the degree to 1, and look at the residuals. Then drag one point "
                           "far away: the whole curve follows."),
                .controls = PV_USES(MODEL) | PV_USES(DEGREE) | PV_USES(NOISE),
                .page = fit_page,
                .idle_controls = idle_in_fit,
                .again = N_("New Noise"),
                .edit = edit,
                .open = open_table,
            },
            {
                .title = N_("Degree"),
                .text = N_("Every added term lowers the sum of squares. Divided by the number of "
                           "points less the number of terms, it gives the variance, which levels "
                           "off at that of the noise. The automatic degree is where it stops "
                           "falling significantly."),
                .task = N_("Raise the degree to 20. The curve chases the noise and swings at the "
                           "ends, far from the truth."),
                .controls = PV_USES(DEGREE) | PV_USES(NOISE),
                .page = degree_page,
                .idle_controls = idle_noise,
                .again = N_("New Noise"),
                .edit = edit,
                .open = open_table,
            },
            {
                .title = N_("Solvers"),
                .text = N_("Three solvers recover 1 + x + x² + … from 40 exact points that end at "
                           "x = 1. The condition number κ is the greatest singular value of their "
                           "matrix over the least. Of 16 digits, QR and the singular value "
                           "decomposition (SVD) lose about log₁₀ κ. The normal equations square κ, "
                           "and lose twice as many."),
                .task = N_("Raise the degree until the normal equations have no digit left. Then "
                           "centre the points, with a lowest x of −1."),
                .controls = PV_USES(RACE_DEGREE) | PV_USES(LOW_X),
                .page = solvers_page,
            },
            {
                .title = N_("Shortest"),
                .text = N_("With more terms than points, endless curves fit exactly. They differ "
                           "by a null part: a sum of terms that is zero at every point. The "
                           "pseudo-inverse picks the one without it, whose coefficients have the "
                           "least length. The readouts give that length, the root of their sum of "
                           "squares."),
                .task = N_("Move the null part. The curve keeps to the points, but its "
                           "coefficients are never shorter than at 0."),
                .controls = PV_USES(TERMS) | PV_USES(DETOUR),
                .page = shortest_page,
            },
        },
};
