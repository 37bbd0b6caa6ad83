#include "measurements/repeat.h"

#include "base/error.h"
#include "cli/command.h"
#include "cli/measure.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "formats/output-file.h"

static const PvRemarkKind listens_again = {.code = "listens-again"};

/* An export that was moved along with its sources finds them beside itself. */
static char *locate(const char *name, const char *export_path)
{
    g_autofree char *folder = g_path_get_dirname(export_path);
    g_autofree char *beside = g_build_filename(folder, name, NULL);
    const bool moved = !g_path_is_absolute(name) && !g_file_test(name, G_FILE_TEST_EXISTS) &&
                       g_file_test(beside, G_FILE_TEST_EXISTS);
    return moved ? g_steal_pointer(&beside) : g_strdup(name);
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
    g_autofree char *located = text ? locate(text, path) : NULL;
    if (located && g_str_equal(name, "source")) {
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

static void use_other_files(PvArguments *again, char **files)
{
    static const char *const of_the_old[] = {"device", "demo", "rate"};
    for (size_t i = 0; i < G_N_ELEMENTS(of_the_old); i++)
        if (pv_values_given(again->values, of_the_old[i]))
            pv_values_put(again->values, of_the_old[i], NULL);
    g_strfreev(again->operands);
    again->operands = g_strdupv(files);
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
                   _("The export is of live sound, so this listens to the device again."));
    pv_terminal_remarks(&remarks);
}

static bool blame(const char *path, GError **error)
{
    g_autofree char *title = g_filename_display_name(path);
    (*error)->code = PV_ERROR_INPUT;
    g_prefix_error(error, _("“%s” cannot be repeated: "), title);
    return false;
}

static bool run(const PvArguments *arguments, GError **error)
{
    const char *path = arguments->operands[0];
    const char *output = pv_values_text(arguments->output, "output");
    if (!path)
        return pv_fail(error, PV_ERROR_USAGE, _("Give a .csv or .json file that Parseval wrote"));
    if (output && !pv_output_check_apart(output, path, error))
        return false;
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
        use_other_files(&again, arguments->operands + 1);
    const bool live = pv_values_given(again.values, "device");
    if (measurement && live)
        listen_again(measurement, again.values, &head->fields);
    return measurement
               ? pv_measure(measurement, &again, same_input && !live ? &head->fields : NULL, error)
               : command->run(&again, error);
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
