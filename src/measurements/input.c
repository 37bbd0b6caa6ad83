#include "measurements/input.h"

#include "base/error.h"
#include "formats/calibration-store.h"
#include "formats/response-file.h"

#include <glib/gi18n.h>
#include <math.h>

#define LONGEST_S 1e9

const PvParameter pv_input_parameters[] = {
    {.name = "device",
     .type = PV_PARAMETER_TEXT,
     .help = N_("Listen to a device from “devices”, or to “default”")},
    {.name = "demo",
     .type = PV_PARAMETER_TEXT,
     .help = N_("Use a built-in signal: noisy-note, chords, tone, two-tones, square, sweep, "
                "white-noise or pink-noise")},
    {.name = "rate",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_HERTZ,
     .range = {1, PV_SAMPLE_RATE_MAX_HZ},
     .help = N_("The sample rate for a device or a demo, in place of its own")},
    {.name = "channel",
     .type = PV_PARAMETER_CHANNELS,
     .word = "all",
     .initial = "1",
     .help = N_("The channels to measure, counted from 1"),
     .row = {.title = N_("Channel"),
             .key = "channel",
             .tip = N_("The channel to analyse. Channels are never summed.")}},
    {.name = "start",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_SECONDS,
     .range = {0, LONGEST_S},
     .help = N_("Skip this much of the input")},
    {.name = "duration",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_SECONDS,
     .range = {1e-6, LONGEST_S},
     .help = N_("Stop after this much (default: at the end, or at Ctrl+C)")},
    {.name = "quick-seek",
     .help =
         N_("Jump to the start in a lossy file as the window does, with slightly other samples")},
    {0},
};

const PvParameter pv_calibration_parameters[] = {
    {.name = "calibration",
     .type = PV_PARAMETER_FILE,
     .help = N_("Take the microphone’s response out, as its calibration file gives it")},
    {.name = "full-scale-spl",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_DECIBELS,
     .range = {PV_FULL_SCALE_SPL_MIN, PV_FULL_SCALE_SPL_MAX},
     .meta = "full_scale_spl",
     .help = N_("The dB SPL of a full-scale sine; without it, levels are dBFS")},
    {.name = "calibrated",
     .help = N_("Use the calibration that is remembered for this device and channel")},
    {0},
};

bool pv_input_read(const PvValues *values, const char *file, PvInput *input, GError **error)
{
    const char *names[] = {
        [PV_SOURCE_DEVICE] = pv_values_text(values, "device"),
        [PV_SOURCE_FILE] = file,
        [PV_SOURCE_DEMO] = pv_values_text(values, "demo"),
    };
    int given = 0;
    for (PvSourceKind kind = 0; kind < G_N_ELEMENTS(names); kind++) {
        if (names[kind] && given++ > 0)
            return pv_fail(error, PV_ERROR_USAGE,
                           _("Give only one input: a file, --device or --demo"));
        if (names[kind])
            *input = (PvInput){.kind = kind, .name = names[kind]};
    }
    if (!input->name)
        return pv_fail(error, PV_ERROR_USAGE,
                       _("There is no input. Give a file, - for standard input, --device NAME or "
                         "--demo NAME"));
    if (input->kind == PV_SOURCE_FILE && pv_values_given(values, "rate"))
        return pv_fail(error, PV_ERROR_USAGE,
                       _("--rate is for a device or a demo. A file has its own sample rate"));

    input->sample_rate_hz = pv_values_number_or(values, "rate", 0);
    input->start_s = pv_values_number_or(values, "start", 0);
    input->duration_s = pv_values_number_or(values, "duration", 0);
    input->quick_seek = pv_values_flag(values, "quick-seek");
    return true;
}

static void put_unless_zero(PvValues *values, const char *name, double number)
{
    if (number > 0)
        pv_values_put_number(values, name, number);
    else
        pv_values_put(values, name, NULL);
}

void pv_input_write(const PvInput *input, PvValues *values)
{
    pv_values_put(values, "device", input->kind == PV_SOURCE_DEVICE ? input->name : NULL);
    pv_values_put(values, "demo", input->kind == PV_SOURCE_DEMO ? input->name : NULL);
    put_unless_zero(values, "rate", input->kind == PV_SOURCE_FILE ? 0 : input->sample_rate_hz);
    put_unless_zero(values, "start", input->start_s);
    put_unless_zero(values, "duration", input->duration_s);
    pv_values_put_flag(values, "quick-seek", input->quick_seek && input->start_s > 0);
}

static bool is_stated(const PvValues *values)
{
    return pv_values_given(values, "calibration") || pv_values_given(values, "full-scale-spl");
}

bool pv_calibration_check(const PvValues *values, GError **error)
{
    g_autoptr(GArray) channels = pv_values_channels(values, "channel");
    if (is_stated(values) && channels->len != 1)
        return pv_fail(error, PV_ERROR_USAGE,
                       _("--calibration and --full-scale-spl describe one channel. Measure each "
                         "channel by itself, or use --calibrated"));
    return !is_stated(values) ||
           !(pv_values_flag(values, "calibrated") || pv_values_given(values, "overlay")) ||
           pv_fail(error, PV_ERROR_USAGE,
                   _("--calibration and --full-scale-spl describe one channel, and cannot go with "
                     "--calibrated or --overlay"));
}

GPtrArray *pv_calibrations_read(const PvValues *values, GError **error)
{
    if (pv_values_flag(values, "calibrated"))
        return pv_calibrations_load(error);
    if (!is_stated(values))
        return pv_calibration_array_new();

    const char *path = pv_values_text(values, "calibration");
    g_autoptr(PvResponse) response = path ? pv_response_read(path, error) : NULL;
    if (path && !response)
        return NULL;
    const PvSensitivity sensitivity = {.full_scale_spl =
                                           pv_values_number(values, "full-scale-spl")};
    const unsigned channel = (unsigned)pv_values_number(values, "channel") - 1;
    GPtrArray *calibrations = pv_calibration_array_new();
    g_ptr_array_add(calibrations, pv_calibration_new(NULL, channel, sensitivity, response));
    return calibrations;
}
