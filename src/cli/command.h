/* The commands of parseval-cli. Each is one file that defines one PvCommand. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct PvCommand PvCommand;

/* The texts are untranslated. */
struct PvCommand {
    const char *name;
    const char *operands; /* as in the usage line, or NULL */
    const char *summary;
    const char *example;
    /* `arguments` starts with the command's name. */
    bool (*run)(const PvCommand *command, char **arguments, GError **error);
};

extern const PvCommand pv_command_devices;
extern const PvCommand pv_command_spectrum;
extern const PvCommand pv_command_peaks;
extern const PvCommand pv_command_windows;
extern const PvCommand pv_command_denoise;
extern const PvCommand pv_command_convolve;
extern const PvCommand pv_command_deconvolve;
extern const PvCommand pv_command_trigfit;
extern const PvCommand pv_command_fit;
extern const PvCommand pv_command_correlate;
extern const PvCommand pv_command_spectrogram;
extern const PvCommand pv_command_pitch;
extern const PvCommand pv_command_record;
extern const PvCommand pv_command_trace;
extern const PvCommand pv_command_calibrate;
extern const PvCommand pv_command_calibration;
extern const PvCommand pv_command_sweep;
extern const PvCommand pv_command_generate;
extern const PvCommand pv_command_room;
extern const PvCommand pv_command_transfer;
extern const PvCommand pv_command_distortion;
extern const PvCommand pv_command_bands;
extern const PvCommand pv_command_level;
