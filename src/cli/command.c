#include "cli/command.h"

const PvCommand *const pv_commands[] = {
    &pv_command_repeat,      &pv_command_denoise,  &pv_command_convolve, &pv_command_deconvolve,
    &pv_command_record,      &pv_command_generate, &pv_command_devices,  &pv_command_calibrate,
    &pv_command_calibration, &pv_command_trace,    &pv_command_windows,  NULL,
};

const PvCommand *pv_command_find(const char *name)
{
    const PvCommand *const *each = pv_commands;
    while (*each && !g_str_equal((*each)->usage.name, name))
        each++;
    return *each;
}

PvArguments pv_command_arguments(const PvCommand *command)
{
    const PvArguments arguments = {
        .usage = &command->usage, .values = pv_values_new(), .output = pv_values_new()};
    for (size_t i = 0; i < PV_PARAMETER_TABLES_MAX; i++)
        pv_values_declare(arguments.values, command->parameters[i]);
    pv_values_declare(arguments.output, command->output);
    return arguments;
}
