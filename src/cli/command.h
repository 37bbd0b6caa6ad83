/* The commands that are not measurements. Each is one file that defines a PvCommand. */
#pragma once

#include "cli/arguments.h"

typedef struct {
    PvUsage usage;
    size_t most_operands;
    const PvParameter *parameters[PV_PARAMETER_TABLES_MAX];
    const PvParameter *output;
    bool repeatable; /* it changes nothing but its output */
    bool (*run)(const PvArguments *arguments, GError **error);
} PvCommand;

extern const PvCommand pv_command_calibrate;
extern const PvCommand pv_command_calibration;
extern const PvCommand pv_command_convolve;
extern const PvCommand pv_command_deconvolve;
extern const PvCommand pv_command_denoise;
extern const PvCommand pv_command_devices;
extern const PvCommand pv_command_generate;
extern const PvCommand pv_command_record;
extern const PvCommand pv_command_repeat;
extern const PvCommand pv_command_trace;
extern const PvCommand pv_command_windows;

/* Ending in NULL. */
extern const PvCommand *const pv_commands[];

/* NULL if there is none of that name. */
const PvCommand *pv_command_find(const char *name);

/* With its parameters declared, and nothing given yet. */
PvArguments pv_command_arguments(const PvCommand *command);
