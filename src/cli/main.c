/* parseval-cli: finds the command, and turns its error into a message and an exit status. */
#include "base/error.h"
#include "base/program.h"
#include "cli/command.h"
#include "cli/measure.h"
#include "cli/terminal.h"
#include "config.h"

#include <glib/gi18n.h>
#include <signal.h>

enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1,
    STATUS_USAGE = 2
};

static void add_line(GString *text, const PvUsage *usage)
{
    g_string_append_printf(text, "  %-13s%s\n", usage->name, _(usage->summary));
}

static char *overview(void)
{
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "%s\n  parseval-cli %s\n\n%s\n", _("Usage:"),
                           _("COMMAND [INPUT] [OPTION…]"), _("Commands:"));
    for (size_t i = 0; pv_measurements[i]; i++)
        add_line(text, &pv_measurements[i]->usage);
    for (size_t i = 0; pv_commands[i]; i++)
        add_line(text, &pv_commands[i]->usage);
    g_string_append_printf(text, "\n%s\n  parseval-cli %s\n\n%s\n", _("Example:"),
                           pv_measurement_find("spectrum")->usage.example,
                           _("“parseval-cli COMMAND --help” lists a command’s options."));
    return g_string_free(text, FALSE);
}

static bool dispatch(char **words, GError **error)
{
    const char *name = words[0];
    const PvMeasurement *measurement = pv_measurement_find(name);
    const PvCommand *command = pv_command_find(name);
    if (measurement) {
        g_auto(PvArguments) arguments = pv_measure_arguments(measurement);
        return pv_arguments_parse(&arguments, words, measurement->second_operand ? 2 : SIZE_MAX,
                                  error) &&
               pv_measure(measurement, &arguments, error);
    }
    if (command) {
        g_auto(PvArguments) arguments = pv_command_arguments(command);
        return pv_arguments_parse(&arguments, words, command->most_operands, error) &&
               command->run(&arguments, error);
    }

    if (g_str_equal(name, "--version")) {
        g_print("parseval-cli %s\n", PV_VERSION);
        return true;
    }
    if (g_str_equal(name, "--help") || g_str_equal(name, "-h") || g_str_equal(name, "help")) {
        g_autofree char *text = overview();
        g_print("%s", text);
        return true;
    }
    return pv_fail(error, PV_ERROR_USAGE,
                   _("There is no command “%s”. “parseval-cli --help” lists them"), name);
}

int main(int argc, char **argv)
{
    pv_program_init();
    /* A file size limit then fails the write, which is reported, and does not end the program. */
    (void)signal(SIGXFSZ, SIG_IGN);

    if (argc < 2) {
        g_autofree char *text = overview();
        g_printerr("%s", text);
        return STATUS_USAGE;
    }

    g_autoptr(GError) error = NULL;
    const bool done = dispatch(argv + 1, &error);
    pv_terminal_end_progress();
    if (done)
        return STATUS_DONE;

    pv_terminal_error(error->message);
    const bool usage =
        error->domain == G_OPTION_ERROR || g_error_matches(error, PV_ERROR, PV_ERROR_USAGE);
    return usage ? STATUS_USAGE : STATUS_FAILED;
}
