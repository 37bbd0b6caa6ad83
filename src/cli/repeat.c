#include "measurements/repeat.h"

#include "base/error.h"
#include "cli/command.h"
#include "cli/measure.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "measurements/recipe.h"

static const PvRemarkKind listens_again = {.code = "listens-again"};
static const PvRemarkKind span_assumed = {
    .code = "span-assumed",
    .remedy = N_("To measure all of a file, run the command itself."),
};

/* An export that was moved along with its sources finds them beside itself. */
static char *locate(const char *name, const char *export_path)
{
    g_autofree char *folder = g_path_get_dirname(export_path);
    g_autofree char *base = g_path_get_basename(name);
    const char *const tails[] = {name, base};
    for (size_t i = 0; i < G_N_ELEMENTS(tails) && !g_file_test(name, G_FILE_TEST_EXISTS); i++) {
        g_autofree char *beside = g_build_filename(folder, tails[i], NULL);
        if (g_file_test(beside, G_FILE_TEST_IS_REGULAR))
            return g_steal_pointer(&beside);
    }
    return g_strdup(name);
}

/* Of the output's options a recipe has only the summary, so a file cannot say what is written. */
static bool obey_word(PvArguments *again, GStrvBuilder *sources, const char *word, const char *path,
                      GError **error)
{
    g_auto(GStrv) parts = g_strsplit(word, "=", 2);
    const char *name = parts[0] ? parts[0] : "";
    const char *text = parts[0] ? parts[1] : NULL;
    PvValues *values = g_str_equal(name, "summary") ? again->output : again->values;
    const PvParameter *parameter = pv_values_find(values, name);
    g_autofree char *unescaped = text && g_str_equal(name, PV_RECIPE_ESCAPED_SOURCE)
                                     ? g_uri_unescape_string(text, NULL)
                                     : NULL;
    g_autofree char *located = text ? locate(unescaped ? unescaped : text, path) : NULL;
    if (located && (unescaped || g_str_equal(name, "source"))) {
        g_strv_builder_add(sources, located);
        return true;
    }
    if (!parameter || !parameter->help || (parameter->type == PV_PARAMETER_FLAG) != !text)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("its recipe has “%s”, which this version does not know"), word);
    return pv_values_set(values, name,
                         parameter->type == PV_PARAMETER_FILE ? located
                         : text                               ? text
                                                              : "true",
                         error);
}

static bool obey(PvArguments *again, char **words, const char *path, GError **error)
{
    g_autoptr(GStrvBuilder) sources = g_strv_builder_new();
    for (size_t i = 1; words[i]; i++)
        if (!obey_word(again, sources, words[i], path, error))
            return false;
    again->operands = g_strv_builder_end(sources);
    return true;
}

static void use_other_files(PvArguments *again, char **files, const PvExportHead *head)
{
    static const char *const of_the_old[] = {"device", "demo", "rate"};
    for (size_t i = 0; i < G_N_ELEMENTS(of_the_old); i++)
        if (pv_values_given(again->values, of_the_old[i]))
            pv_values_put(again->values, of_the_old[i], NULL);
    g_strfreev(again->operands);
    again->operands = g_strdupv(files);

    g_auto(PvRemarks) remarks = {0};
    if (!pv_fields_find(&head->fields, "recipe") && pv_values_given(again->values, "duration"))
        pv_remarks_add(&remarks, &span_assumed,
                       _("This old export does not say whether its length was chosen, so no more "
                         "than %s s is measured."),
                       pv_values_text(again->values, "duration"));
    pv_terminal_remarks(&remarks);
}

/* It listens for as long as it did then, unless what it plays sets the length. */
static void listen_again(const PvMeasurement *measurement, PvValues *values,
                         const PvFields *earlier)
{
    const PvField *duration = pv_fields_find(earlier, "duration_s");
    if (measurement->stimulus.record) {
        pv_values_put(values, "start", NULL);
        pv_values_put(values, "duration", NULL);
    } else if (duration && !pv_values_given(values, "duration")) {
        pv_values_set(values, "duration", duration->text, NULL);
    }
    g_auto(PvRemarks) remarks = {0};
    pv_remarks_add(&remarks, &listens_again,
                   _("The export is of live sound, so this listens to it again."));
    pv_terminal_remarks(&remarks);
}

static bool blame(const char *path, GError **error)
{
    g_autofree char *title = g_filename_display_name(path);
    (*error)->code = PV_ERROR_INPUT;
    g_prefix_error(error, _("“%s” cannot be repeated: "), title);
    return false;
}

/* What the command's own parser would have refused. */
static bool check_command(const PvCommand *command, const PvArguments *again,
                          const PvArguments *given, GError **error)
{
    if (pv_values_flag(given->output, "summary"))
        return pv_fail(error, PV_ERROR_USAGE, _("%s has no --summary"), command->usage.name);
    return pv_arguments_check_count(again, command->most_operands, error);
}

static bool run(const PvArguments *arguments, GError **error)
{
    const char *path = arguments->operands[0];
    if (!path)
        return pv_fail(error, PV_ERROR_USAGE, _("Give a .csv or .json file that Parseval wrote"));
    g_autoptr(PvExportHead) head = pv_export_head_read(path, error);
    if (!head)
        return false;
    g_auto(GStrv) words = pv_repeat_recipe(head, error);
    if (!words)
        return blame(path, error);

    const PvMeasurement *measurement = pv_measurement_find(words[0]);
    const PvCommand *command = pv_command_find(words[0]);
    if (!measurement && !(command && command->repeatable)) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("its recipe has “%s”, which this version does not know"), words[0]);
        return blame(path, error);
    }
    g_auto(PvArguments) again =
        measurement ? pv_measure_arguments(measurement) : pv_command_arguments(command);
    pv_values_adopt(again.output, arguments->output);
    if (!obey(&again, words, path, error))
        return blame(path, error);

    const bool same_input = !arguments->operands[1];
    if (!same_input)
        use_other_files(&again, arguments->operands + 1, head);
    const bool live = pv_values_given(again.values, "device") ||
                      (same_input && pv_fields_find(&head->fields, "live"));
    if (measurement && live)
        listen_again(measurement, again.values, &head->fields);
    again.repeated_path = path;
    again.earlier = same_input && !live ? head : NULL;
    return measurement
               ? pv_measure(measurement, &again, error)
               : check_command(command, &again, arguments, error) && command->run(&again, error);
}

const PvCommand pv_command_repeat = {
    .usage = {.name = "repeat",
              .operands = N_("RESULT [FILE…]"),
              .summary = N_("Measure again what an export describes, or other files in that way"),
              .example = "repeat hall.csv -o hall.pdf"},
    .most_operands = SIZE_MAX,
    .output = pv_measure_output_parameters,
    .run = run,
};
