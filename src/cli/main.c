/* parseval-cli: finds the command, and turns its error into a message and an exit status. */
#include "base/error.h"
#include "base/program.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "config.h"

#include <glib/gi18n.h>
#include <signal.h>

enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1,
    STATUS_USAGE = 2
};

static const PvCommand *const commands[] = {
    &pv_command_devices,     &pv_command_spectrum,    &pv_command_peaks,      &pv_command_windows,
    &pv_command_denoise,     &pv_command_convolve,    &pv_command_deconvolve, &pv_command_trigfit,
    &pv_command_correlate,   &pv_command_spectrogram, &pv_command_pitch,      &pv_command_record,
    &pv_command_calibration, &pv_command_calibrate,   &pv_command_level,      &pv_command_bands,
    &pv_command_distortion,  &pv_command_transfer,    &pv_command_room,       &pv_command_sweep,
    &pv_command_generate,    &pv_command_trace,       &pv_command_fit,
};

static char *overview(void)
{
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "%s\n  parseval-cli %s\n\n%s\n", _("Usage:"),
                           _("COMMAND [INPUT] [OPTION…]"), _("Commands:"));
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        g_string_append_printf(text, "  %-13s%s\n", commands[i]->name, _(commands[i]->summary));
    g_string_append_printf(text, "\n%s\n  parseval-cli %s\n\n%s\n", _("Example:"),
                           pv_command_spectrum.example,
                           _("“parseval-cli COMMAND --help” lists a command’s options."));
    return g_string_free(text, FALSE);
}

static bool dispatch(char **arguments, GError **error)
{
    const char *name = arguments[0];
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(name, commands[i]->name))
            return commands[i]->run(commands[i], arguments, error);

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
    if (dispatch(argv + 1, &error))
        return STATUS_DONE;

    pv_terminal_error(error->message);
    const bool usage =
        error->domain == G_OPTION_ERROR || g_error_matches(error, PV_ERROR, PV_ERROR_USAGE);
    return usage ? STATUS_USAGE : STATUS_FAILED;
}
