#include "cli/axes.h"

#include "audio/stream.h"
#include "base/error.h"

#include <glib/gi18n.h>

const PvOption pv_segment_options[] = {
    {"size", N_("N"), N_("Samples in a segment, from 16 to 1048576 (default: 8192)"), 0},
    {"window", N_("NAME"), N_("A window from “windows”, or kaiser:BETA (default: hann)"), 0},
    {"overlap", N_("PERCENT"), N_("From 0 to 95, or auto as for live input (default: 50)"), 0},
    {0},
};

const PvOption pv_axis_options[] = {
    {"axis", "log|linear", N_("The plot’s frequency axis (default: log)"), 0},
    {"frequency-range", N_("LOW:HIGH"), N_("The plot’s frequencies in Hz"), 0},
    {"level-range", N_("LOW:HIGH"), N_("The plot’s levels in dB (default: to fit)"), 0},
    {"keyboard", NULL, N_("Draw a piano keyboard along the frequency axis"), 0},
    {"tilt", N_("DB"), N_("Tilt the plot upward by 0 to 6 dB an octave, about 1 kHz"), 0},
    {0},
};

bool pv_segments_read(const PvOptions *options, PvWelchSettings *settings, GError **error)
{
    const char *window = pv_options_text(options, "window");
    *settings = pv_welch_settings_default();
    settings->automatic_overlap = pv_options_is_auto(options, "overlap");
    return pv_options_count(options, "size", (PvRange){PV_SIZE_MIN, PV_SIZE_MAX}, &settings->size,
                            error) &&
           (settings->automatic_overlap ||
            pv_options_number(options, "overlap", (PvRange){0, PV_OVERLAP_MAX_PERCENT},
                              &settings->overlap_percent, error)) &&
           (!window || pv_window_parse(window, &settings->window, error));
}

bool pv_viewport_read(const PvOptions *options, PvViewport *viewport, GError **error)
{
    static const char *const scales[] = {
        [PV_SCALE_LOG] = "log", [PV_SCALE_LINEAR] = "linear", NULL};
    const PvAxisLimits level_limits = pv_level_limits();
    unsigned scale = PV_SCALE_LOG;
    PvRange frequency = {0, 0};
    PvRange level = {0, 0};
    if (!pv_options_choice(options, "axis", scales, &scale, error) ||
        !pv_options_range(options, "frequency-range", (PvRange){0, PV_SAMPLE_RATE_MAX_HZ / 2.0},
                          &frequency, error) ||
        !pv_options_range(options, "level-range", (PvRange){level_limits.low, level_limits.high},
                          &level, error))
        return false;

    if (scale == PV_SCALE_LOG && frequency.most > 0 && frequency.least < 1e-6)
        return pv_fail(
            error, PV_ERROR_USAGE,
            _("A logarithmic axis cannot start at 0 Hz. Raise LOW, or add --axis linear"));

    *viewport = (PvViewport){{(PvScale)scale, frequency.least, frequency.most},
                             {PV_SCALE_LINEAR, level.least, level.most}};
    return true;
}

bool pv_music_read(const PvOptions *options, PvMusicStyle *style, GError **error)
{
    *style = (PvMusicStyle){.keyboard = pv_options_flag(options, "keyboard")};
    return pv_options_number(options, "tilt", (PvRange){0, PV_TILT_MAX_DB}, &style->tilt_db, error);
}
