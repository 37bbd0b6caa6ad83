#include "fit/fit.h"

#include "base/error.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "formats/point-file.h"
#include "plot/fit-page.h"
#include "plot/page-plot.h"

#include <glib/gi18n.h>
#include <math.h>

static const PvOption own_options[] = {
    {"model", N_("NAME"),
     N_("polynomial (default), chebyshev, linear, trigonometric, exponential or sine"), 0},
    {"degree", N_("N|auto"), N_("The highest power or harmonic (default: auto)"), 0},
    {"x", N_("COLUMN"), N_("A name or number; the linear model takes several, as in a,b or 2-7"),
     0},
    {"y", N_("COLUMN"), N_("A name or number (default: columns x and y, or else the first two)"),
     0},
    {"weights", N_("COLUMN"), N_("The factors of the squared residuals, such as 1/σ²"), 0},
    {"solver", "auto|normal|qr|svd", N_("How to solve a model that is linear in its terms"), 0},
    {"period", N_("P"), N_("Of the trigonometric model, in units of x (default: from the span)"),
     0},
    {"no-intercept", NULL, N_("Leave out the linear model’s constant"), 0},
    {0},
};

static bool check_applies(const char *option, bool misplaced, PvModel model, GError **error)
{
    return !misplaced || pv_fail(error, PV_ERROR_USAGE, _("--%s does not apply to the model “%s”"),
                                 option, pv_model_names[model]);
}

static bool read_settings(const PvOptions *options, PvFitSettings *settings, GError **error)
{
    unsigned model = PV_MODEL_POLYNOMIAL;
    unsigned solver = PV_SOLVER_AUTOMATIC;
    size_t degree = PV_DEGREE_AUTOMATIC;
    double period = 0;
    if (!pv_options_choice(options, "model", pv_model_names, &model, error) ||
        !pv_options_choice(options, "solver", pv_solver_names, &solver, error) ||
        !pv_options_number(options, "period", (PvRange){1e-100, 1e100}, &period, error) ||
        !(pv_options_is_auto(options, "degree") ||
          pv_options_count(options, "degree", (PvRange){0, PV_FIT_DEGREE_MAX}, &degree, error)))
        return false;
    *settings =
        (PvFitSettings){model, degree, solver, period, pv_options_flag(options, "no-intercept")};

    const bool linear = model == PV_MODEL_LINEAR;
    const bool has_degree = degree != PV_DEGREE_AUTOMATIC && !(linear && degree == 1);
    return check_applies("degree", has_degree && !pv_model_has_degree(model), model, error) &&
           check_applies("solver", solver != PV_SOLVER_AUTOMATIC && pv_model_is_nonlinear(model),
                         model, error) &&
           check_applies("period", period > 0 && model != PV_MODEL_TRIGONOMETRIC, model, error) &&
           check_applies("no-intercept", settings->no_intercept && !linear, model, error);
}

static void add_meta(PvFields *meta, const PvPointFile *file, const char *path,
                     PvFitSettings settings)
{
    g_autofree char *x = g_strjoinv(",", file->x_names);
    pv_fields_add_text(meta, "source", path);
    pv_fields_add_text(meta, "model", pv_model_names[settings.model]);
    pv_fields_add_text(meta, "solver", pv_solver_names[settings.solver]);
    pv_fields_add_text(meta, "x", x);
    pv_fields_add_text(meta, "y", file->y_name);
    if (file->weights_name)
        pv_fields_add_text(meta, "weights", file->weights_name);
    if (pv_model_has_degree(settings.model))
        pv_fields_add_boolean(meta, "automatic_degree", settings.degree == PV_DEGREE_AUTOMATIC);
    if (settings.model == PV_MODEL_LINEAR)
        pv_fields_add_boolean(meta, "no_intercept", settings.no_intercept);
    pv_fields_add_number(meta, "rows_left_out", (double)file->rows_left_out);
}

static PvTable *fit_table(const PvFit *fit, size_t points)
{
    const PvModel model = fit->settings.model;
    PvTable *table = pv_table_new(fit->term_count);
    PvFields *summary = &table->summary;
    pv_fields_add_number(summary, "degree",
                         pv_model_is_nonlinear(model) ? (double)NAN : (double)fit->settings.degree);
    pv_fields_add_number(summary, "residual_sd", fit->residual_sd);
    pv_fields_add_number(summary, "r_squared", fit->r_squared);
    pv_fields_add_number(summary, "points", (double)points);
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

static bool plot(const PvFit *fit, const PvPointFile *file, const PvRemarks *remarks,
                 const PvOutput *output, GError **error)
{
    g_autoptr(PvPage) page = pv_fit_page(fit, &file->points, file->y_name);
    page->title = g_path_get_basename(file->title);
    page->caption = g_strdup_printf(_("Least squares · Model: %s · Points: %zu"),
                                    pv_model_names[fit->settings.model], file->points.count);
    page->warning = pv_remarks_text(remarks, 0);
    return pv_page_save(page, NULL, output->path, output->format, error);
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    static const PvOption *const lists[] = {own_options, pv_plot_output_options, NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, 1, error);
    PvFitSettings settings;
    PvOutput output;
    if (!options || !read_settings(options, &settings, error) ||
        !pv_output_read(options, PV_OUTPUT_TABLE_OR_PLOT, &output, error))
        return false;
    const char *path = pv_options_operand(options, 0);
    if (!path)
        return pv_fail(error, PV_ERROR_USAGE, _("Give a file that holds a table of points"));
    const PvPointRequest request = {pv_options_text(options, "x"), pv_options_text(options, "y"),
                                    pv_options_text(options, "weights"),
                                    settings.model == PV_MODEL_LINEAR};
    g_autoptr(PvPointFile) file = pv_point_file_read(path, request, error);
    if (!file)
        return false;

    g_autoptr(GError) failure = NULL;
    g_autoptr(PvFit) fit = pv_fit_new(&file->points, settings, &failure);
    g_auto(PvRemarks) remarks = {0};
    pv_remarks_add_copy(&remarks, &file->remark);
    if (fit)
        pv_remarks_add_copy(&remarks, &fit->remark);
    pv_terminal_remarks(&remarks, file->title);
    if (!fit)
        return pv_fail(error, failure->code, _("“%s”: %s"), file->title, failure->message);
    if (pv_export_is_picture(output.format))
        return plot(fit, file, &remarks, &output, error);

    g_autoptr(PvTable) table = fit_table(fit, file->points.count);
    settings.solver = fit->settings.solver;
    add_meta(&table->meta, file, path, settings);
    pv_table_set_remarks(table, &remarks);
    return pv_output_write(&output, table, error);
}

const PvCommand pv_command_fit = {
    "fit",
    N_("TABLE"),
    N_("Fit a curve to a table of points by least squares"),
    "fit cooling.csv --model exponential --x time --y excess -o cooling.png",
    run,
};
