#include "measurements/first-release.h"

#include "base/number.h"
#include "dsp/welch-settings.h"
#include "measurements/recipe.h"

#include <math.h>

/* The first row whose name is a column or a field tells the command. */
static const struct {
    const char *name;
    const char *command;
} marks[] = {
    {"psd", "spectrum"},          {"include_noise", "peaks"}, {"temperament", "pitch"},
    {"interval_s", "level"},      {"centre_hz", "bands"},     {"harmonic", "distortion"},
    {"coherence", "transfer"},    {"sweep_s", "sweep"},       {"onset_s", "room"},
    {"correlation", "correlate"}, {"amplitude", "trigfit"},   {"term", "fit"},
    {"enbw_bins", "windows"},     {"gain_db", "calibration"},
};

static const char *text_of(const PvExportHead *head, const char *name)
{
    const PvField *field = pv_fields_find(&head->fields, name);
    return field ? field->text : NULL;
}

static double number_of(const PvExportHead *head, const char *name)
{
    double number = 0;
    return text_of(head, name) && pv_number_parse(text_of(head, name), &number) ? number
                                                                                : (double)NAN;
}

static bool says(const PvExportHead *head, const char *name, const char *text)
{
    return g_strcmp0(text_of(head, name), text) == 0;
}

static bool has_column(const PvExportHead *head, const char *name)
{
    return g_strv_contains((const char *const *)head->columns, name);
}

/* Does nothing without the parameter, or without a value that it takes. */
static void offer(PvValues *values, const char *name, const char *text)
{
    if (text && pv_values_find(values, name))
        pv_values_set(values, name, text, NULL);
}

static void offer_range(PvValues *values, const char *name, const char *low, const char *high)
{
    g_autofree char *text = low && high ? g_strconcat(low, ":", high, NULL) : NULL;
    offer(values, name, text);
}

/* Most options stood under their present names, or said so if they were automatic. */
static void take_by_name(const PvExportHead *head, PvValues *values)
{
    const PvParameter *parameter;
    for (size_t i = 0; (parameter = pv_values_parameter(values, i)); i++) {
        g_autofree char *meta = pv_parameter_meta_name(parameter);
        g_autofree char *automatic = g_strconcat("automatic_", parameter->name, NULL);
        if (parameter->help && parameter->role != PV_SHAPES_PICTURE)
            offer(values, parameter->name,
                  says(head, automatic, "true") ? "auto" : text_of(head, meta));
    }
}

static void take_input(const PvExportHead *head, PvValues *values)
{
    const char *kind = text_of(head, "source_kind");
    if (kind && !g_str_equal(kind, "file")) {
        offer(values, g_str_equal(kind, "demo") ? "demo" : "device", text_of(head, "source"));
        offer(values, "rate", text_of(head, "sample_rate"));
    }
    offer(values, "overlay", text_of(head, "overlay_channel"));
    if (!pv_values_find(values, "calibrated"))
        return;

    /* Only a calibration that was remembered has a date. */
    const bool remembered =
        text_of(head, "calibration_date") || text_of(head, "overlay_full_scale_spl");
    pv_values_put_flag(values, "calibrated", remembered);
    if (remembered)
        pv_values_put(values, "full-scale-spl", NULL);
    if (remembered || says(head, "calibration", "none"))
        pv_values_put(values, "calibration", NULL);
}

static void take_the_rest(const PvExportHead *head, PvValues *values)
{
    const double overlap = 100 * (1 - number_of(head, "hop_frames") / number_of(head, "size"));
    g_autofree char *smoothing = g_strconcat("octave:", text_of(head, "smoothing_fraction"), NULL);
    if (!text_of(head, "overlap"))
        offer(values, "overlap",
              overlap > PV_OVERLAP_MAX_PERCENT ? "auto" : pv_number_exact(overlap).text);
    offer_range(values, "bandwidth", text_of(head, "low_hz"), text_of(head, "high_hz"));
    offer_range(values, "sweep-range", text_of(head, "sweep_low_hz"),
                text_of(head, "sweep_high_hz"));
    offer(values, "smooth", smoothing);
    offer(values, "response", has_column(head, "phase_deg") ? "true" : NULL);
    offer(values, "decay", has_column(head, "time_s") ? "true" : NULL);
    offer(values, "partials", has_column(head, "partial") ? "true" : NULL);
    if (has_column(head, "correlation") && head->first) {
        const double before = -g_ascii_strtod(head->first, NULL);
        const double after = g_ascii_strtod(head->last, NULL);
        offer(values, "max-lag", pv_number_exact(fmax(before, after)).text);
        if (before == after && says(head, "second_source", text_of(head, "source")))
            pv_values_put(values, "second", NULL);
    }
    if (text_of(head, "fundamental") && !says(head, "fundamental", "given"))
        pv_values_put(values, "fundamental", says(head, "fundamental", "auto") ? "auto" : NULL);
}

char *pv_first_release_recipe(const PvExportHead *head)
{
    size_t mark = 0;
    while (mark < G_N_ELEMENTS(marks) && !has_column(head, marks[mark].name) &&
           !text_of(head, marks[mark].name))
        mark++;
    if (mark == G_N_ELEMENTS(marks))
        return NULL;

    const char *command = marks[mark].command;
    const PvMeasurement *measurement = pv_measurement_find(command);
    const bool of_file = !text_of(head, "source_kind") || says(head, "source_kind", "file");
    const char *const files[] = {of_file ? text_of(head, "source") : NULL, NULL};
    if (g_str_equal(command, "windows"))
        return g_strdup_printf("windows size=%.0f%s%s", number_of(head, "size"),
                               head->row_count == 1 ? " window=" : "",
                               head->row_count == 1 ? head->first : "");
    if (!measurement)
        return pv_recipe_text(command, files, NULL);

    g_autoptr(PvRecipe) recipe = pv_recipe_new(measurement);
    take_by_name(head, recipe->values);
    take_input(head, recipe->values);
    take_the_rest(head, recipe->values);
    return pv_recipe_text(command, files, recipe->values);
}
