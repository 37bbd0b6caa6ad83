/* A curve through a table of points, by least squares. */
#include "base/error.h"
#include "engine/analyzer.h"
#include "formats/point-file.h"
#include "measurements/recipe.h"
#include "measurements/result-page.h"
#include "plot/fit-page.h"

#include <glib/gi18n.h>
#include <math.h>

static const PvParameter parameters[] = {
    {.name = "model",
     .type = PV_PARAMETER_CHOICE,
     .choices = pv_model_names,
     .initial = "polynomial",
     .value_name = N_("NAME"),
     .help = N_("The kind of curve")},
    {.name = "degree",
     .type = PV_PARAMETER_INTEGER,
     .range = {0, PV_FIT_DEGREE_MAX},
     .word = "auto",
     .initial = "auto",
     .help = N_("The highest power or harmonic")},
    {.name = "x",
     .type = PV_PARAMETER_TEXT,
     .value_name = N_("COLUMN"),
     .help = N_("A name or number; the linear model takes several, as in a,b or 2-7")},
    {.name = "y",
     .type = PV_PARAMETER_TEXT,
     .value_name = N_("COLUMN"),
     .help = N_("A name or number (default: columns x and y, or else the first two)")},
    {.name = "weights",
     .type = PV_PARAMETER_TEXT,
     .value_name = N_("COLUMN"),
     .help = N_("The factors of the squared residuals, such as 1/σ²")},
    {.name = "solver",
     .type = PV_PARAMETER_CHOICE,
     .choices = pv_solver_names,
     .initial = "auto",
     .help = N_("How to solve a model that is linear in its terms")},
    {.name = "period",
     .type = PV_PARAMETER_NUMBER,
     .range = {1e-100, 1e100},
     .value_name = N_("P"),
     .help = N_("Of the trigonometric model, in units of x (default: from the span)")},
    {.name = "no-intercept",
     .when = {"model", "linear"},
     .help = N_("Leave out the linear model’s constant")},
    {0},
};

typedef struct {
    PvResult base;
    PvPointFile *file;
    PvFit *fit;
} FitResult;

static PvFitSettings settings_of(const PvValues *values)
{
    const bool automatic = pv_values_is(values, "degree", "auto");
    return (PvFitSettings){.model = (PvModel)pv_values_choice(values, "model"),
                           .degree = automatic ? PV_DEGREE_AUTOMATIC
                                               : (size_t)pv_values_number(values, "degree"),
                           .solver = (PvSolver)pv_values_choice(values, "solver"),
                           .period = pv_values_number_or(values, "period", 0),
                           .no_intercept = pv_values_flag(values, "no-intercept")};
}

static bool check(PvValues *values, PvRemarks *remarks, GError **error)
{
    const PvFitSettings settings = settings_of(values);
    const PvModel model = settings.model;
    const bool linear = model == PV_MODEL_LINEAR;
    const bool has_degree =
        settings.degree != PV_DEGREE_AUTOMATIC && !(linear && settings.degree == 1);
    const char *misplaced = has_degree && !pv_model_has_degree(model) ? "degree"
                            : settings.solver != PV_SOLVER_AUTOMATIC && pv_model_is_nonlinear(model)
                                ? "solver"
                            : settings.period > 0 && model != PV_MODEL_TRIGONOMETRIC ? "period"
                            : settings.no_intercept && !linear ? "no-intercept"
                                                               : NULL;
    return !misplaced || pv_fail(error, PV_ERROR_USAGE, _("--%s does not apply to the model “%s”"),
                                 misplaced, pv_model_names[model]);
}

static void clear_result(PvResult *result)
{
    pv_point_file_free(((FitResult *)result)->file);
    g_clear_pointer(&((FitResult *)result)->fit, pv_fit_free);
}

static PvResult *read_table(const PvRecipe *recipe, PvJob *job, GError **error)
{
    static const PvAnalyzerClass class = {.clear_result = clear_result};
    const PvValues *values = recipe->values;
    const PvPointRequest request = {pv_values_text(values, "x"), pv_values_text(values, "y"),
                                    pv_values_text(values, "weights"),
                                    pv_values_is(values, "model", "linear")};
    if (!recipe->file)
        g_set_error(error, PV_ERROR, PV_ERROR_USAGE, _("Give a file that holds a table of points"));
    PvPointFile *file = recipe->file ? pv_point_file_read(recipe->file, request, error) : NULL;
    if (!file)
        return NULL;

    const PvStreamInfo stream = {
        .kind = PV_SOURCE_FILE, .name = recipe->file, .title = file->title};
    FitResult *out =
        pv_result_new(&(PvAnalyzer){.class = &class, .input.stream = &stream}, sizeof *out);
    g_autoptr(PvResult) owned = &out->base;
    out->file = file;
    out->fit = pv_fit_new(&file->points, settings_of(values), error);
    pv_remarks_add_copy(&owned->remarks, &file->remark);
    if (!out->fit) {
        pv_job_warn(job, &owned->remarks);
        g_prefix_error(error, "“%s”: ", file->title);
        return NULL;
    }
    pv_remarks_add_copy(&owned->remarks, &out->fit->remark);
    return g_steal_pointer(&owned);
}

static void add_meta(PvFields *meta, const FitResult *self, const PvValues *values)
{
    const PvPointFile *file = self->file;
    g_autofree char *x = g_strjoinv(",", file->x_names);
    pv_fields_add_text(meta, "source", self->base.stream.name);
    pv_fields_add_text(meta, "solver", pv_solver_names[self->fit->settings.solver]);
    pv_fields_add_text(meta, "x", x);
    pv_fields_add_text(meta, "y", file->y_name);
    if (file->weights_name)
        pv_fields_add_text(meta, "weights", file->weights_name);
    if (pv_model_has_degree(self->fit->settings.model))
        pv_fields_add_boolean(meta, "automatic_degree", pv_values_is(values, "degree", "auto"));
    pv_fields_add_number(meta, "rows_left_out", (double)file->rows_left_out);
}

static PvTable *table(const PvResult *result, const PvValues *values)
{
    const FitResult *self = (const FitResult *)result;
    const PvFit *fit = self->fit;
    const PvModel model = fit->settings.model;
    PvTable *table = pv_table_new(fit->term_count);
    add_meta(&table->meta, self, values);
    pv_table_set_remarks(table, &result->remarks);

    PvFields *summary = &table->summary;
    pv_fields_add_number(summary, "degree",
                         pv_model_is_nonlinear(model) ? (double)NAN : (double)fit->settings.degree);
    pv_fields_add_number(summary, "residual_sd", fit->residual_sd);
    pv_fields_add_number(summary, "r_squared", fit->r_squared);
    pv_fields_add_number(summary, "points", (double)self->file->points.count);
    pv_fields_add_number(summary, "rank", (double)fit->rank);
    if (model == PV_MODEL_TRIGONOMETRIC)
        pv_fields_add_number(summary, "period", fit->settings.period);
    if (model == PV_MODEL_CHEBYSHEV) {
        pv_fields_add_number(summary, "x_low", fit->spacing.low);
        pv_fields_add_number(summary, "x_high", fit->spacing.high);
    }
    if (model == PV_MODEL_EXPONENTIAL) {
        pv_fields_add_number(summary, "anchor_x", fit->anchor_x);
        pv_fields_add_number(summary, "anchor_y", fit->anchor_y);
    }

    char **terms = pv_table_add_texts(table, "term");
    for (size_t k = 0; k < fit->term_count; k++)
        terms[k] = g_strdup(fit->terms[k]);
    pv_table_add_copy(table, "value", fit->values);
    pv_table_add_copy(table, "standard_error", fit->standard_errors);
    return table;
}

static PvPage *page(PvResult *result, const PvValues *values)
{
    const FitResult *self = (const FitResult *)result;
    PvPage *page = pv_fit_page(self->fit, &self->file->points, self->file->y_name);
    page->title = g_path_get_basename(self->file->title);
    page->caption = g_strdup_printf(_("Least squares · Model: %s · Points: %zu"),
                                    pv_values_text(values, "model"), self->file->points.count);
    page->warning = pv_remarks_text(&result->remarks, 0);
    return page;
}

const PvMeasurement pv_measurement_fit = {
    .usage = {.name = "fit",
              .operands = N_("TABLE…"),
              .summary = N_("Fit a curve to a table of points by least squares"),
              .example = "fit cooling.csv --model exponential --x time --y excess -o cooling.png"},
    .parameters = {parameters},
    .check = check,
    .read = read_table,
    .table = table,
    .page = page,
};
