#include "dsp/welch-settings.h"

#include "base/error.h"
#include "dsp/fft.h"
#include "dsp/thirds.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Automatic overlap aims at a new segment for each display frame, within a budget of samples
 * transformed each second. The budget gives the largest size 12 updates a second. */
#define UPDATES_PER_S 60.0
#define TRANSFORMED_SAMPLES_PER_S (12.0 * PV_SIZE_MAX)

/* Above this, a bin is narrower than a pixel until the view is zoomed far in. */
#define SHAPE_SIZE_MAX 65536
/* Only a picture gains, so it gets less: enough for size 16384 at the full rate of updates. */
#define SHAPED_SAMPLES_PER_S (TRANSFORMED_SAMPLES_PER_S / 4)

/* By then a sound has faded by 130 dB. */
#define REMEMBERED_TIME_CONSTANTS 30

#define LAST_SEGMENTS_MAX_BYTES (512.0 * 1024 * 1024)

PvWelchSettings pv_welch_settings_default(void)
{
    return (PvWelchSettings){
        .size = 8192,
        .window = {PV_WINDOW_HANN, PV_KAISER_BETA_DEFAULT},
        .overlap_percent = 50,
        .averaging = {.mode = PV_AVERAGE_ALL},
    };
}

static bool check_averaging(PvAveraging averaging, size_t size, GError **error)
{
    if (averaging.mode == PV_AVERAGE_EXPONENTIAL &&
        !(averaging.time_constant_s >= PV_TIME_CONSTANT_MIN_S &&
          averaging.time_constant_s <= PV_TIME_CONSTANT_MAX_S))
        return pv_fail(error, PV_ERROR_USAGE,
                       _("The time constant must be from %g to %g seconds, not %g"),
                       PV_TIME_CONSTANT_MIN_S, PV_TIME_CONSTANT_MAX_S, averaging.time_constant_s);

    const double segment_bytes = (double)(pv_fft_bin_count(size) * sizeof(double));
    const unsigned most =
        (unsigned)fmin(PV_LAST_SEGMENTS_MAX, LAST_SEGMENTS_MAX_BYTES / segment_bytes);
    if (averaging.mode == PV_AVERAGE_LAST && (averaging.segments < 1 || averaging.segments > most))
        return pv_fail(error, PV_ERROR_USAGE,
                       _("At size %zu the average can keep from 1 to %u segments, not %u"), size,
                       most, averaging.segments);
    return true;
}

bool pv_welch_settings_check(const PvWelchSettings *settings, GError **error)
{
    if (settings->size < PV_SIZE_MIN || settings->size > PV_SIZE_MAX)
        return pv_fail(error, PV_ERROR_USAGE, _("The size must be from %d to %d samples, not %zu"),
                       PV_SIZE_MIN, PV_SIZE_MAX, settings->size);
    if (!(settings->overlap_percent >= 0 && settings->overlap_percent <= PV_OVERLAP_MAX_PERCENT))
        return pv_fail(error, PV_ERROR_USAGE, _("The overlap must be from 0 to %g percent, not %g"),
                       PV_OVERLAP_MAX_PERCENT, settings->overlap_percent);
    return check_averaging(settings->averaging, settings->size, error);
}

size_t pv_welch_settings_hop(const PvWelchSettings *settings, double sample_rate_hz)
{
    const double size = (double)settings->size;
    if (!settings->automatic_overlap)
        return settings->size - (size_t)(size * settings->overlap_percent / 100);

    const double affordable =
        TRANSFORMED_SAMPLES_PER_S / (size * pv_fft_relative_cost(settings->size));
    const double hop = ceil(sample_rate_hz / fmin(UPDATES_PER_S, affordable));

    /* With less than half overlap, a click between two segments could go unseen. With more than
     * 1023/1024, one segment is all but the same as the next. */
    return (size_t)CLAMP(hop, ceil(size / 1024), ceil(size / 2));
}

double pv_welch_settings_memory_s(const PvWelchSettings *settings, double sample_rate_hz,
                                  double age_s)
{
    const PvAveraging averaging = settings->averaging;
    const double size = (double)settings->size;
    const double hop = (double)pv_welch_settings_hop(settings, sample_rate_hz);
    const double hops_kept[] = {
        [PV_AVERAGE_NONE] = 0,
        [PV_AVERAGE_EXPONENTIAL] =
            ceil(REMEMBERED_TIME_CONSTANTS * averaging.time_constant_s * sample_rate_hz / hop),
        [PV_AVERAGE_LAST] = averaging.segments - 1.0,
        [PV_AVERAGE_ALL] = HUGE_VAL,
    };
    const double hops_run = fmax(floor((age_s * sample_rate_hz - size) / hop), 0);
    const double hops = settings->peak_hold ? hops_run : fmin(hops_run, hops_kept[averaging.mode]);
    return (size + hops * hop + 1) / sample_rate_hz;
}

bool pv_welch_settings_keep_shape(const PvWelchSettings *settings, double sample_rate_hz)
{
    const double points = (double)(PV_THIRDS * settings->size);
    const double segments_per_s =
        sample_rate_hz / (double)pv_welch_settings_hop(settings, sample_rate_hz);
    const double kept =
        settings->averaging.mode == PV_AVERAGE_LAST ? settings->averaging.segments : 1;
    return settings->shape && settings->size <= SHAPE_SIZE_MAX &&
           points * pv_fft_relative_cost(settings->size) * segments_per_s <= SHAPED_SAMPLES_PER_S &&
           kept * points / 2 * sizeof(double) <= LAST_SEGMENTS_MAX_BYTES;
}

bool pv_averaging_parse(const char *name, PvAveraging *averaging, GError **error)
{
    const char *colon = strchr(name, ':');
    double value = 0;
    const bool has_value = colon && pv_number_parse(colon + 1, &value);

    if (g_str_equal(name, "none"))
        *averaging = (PvAveraging){.mode = PV_AVERAGE_NONE};
    else if (g_str_equal(name, "all"))
        *averaging = (PvAveraging){.mode = PV_AVERAGE_ALL};
    else if (g_str_has_prefix(name, "exponential:") && has_value)
        *averaging = (PvAveraging){.mode = PV_AVERAGE_EXPONENTIAL, .time_constant_s = value};
    else if (g_str_has_prefix(name, "last:") && has_value && value == floor(value) && value >= 0 &&
             value <= G_MAXUINT)
        *averaging = (PvAveraging){.mode = PV_AVERAGE_LAST, .segments = (unsigned)value};
    else
        return pv_fail(error, PV_ERROR_USAGE,
                       _("The average must be none, exponential:SECONDS, last:K or all, not “%s”"),
                       name);
    return true;
}

char *pv_averaging_name(PvAveraging averaging)
{
    if (averaging.mode == PV_AVERAGE_EXPONENTIAL)
        return g_strconcat("exponential:", pv_number_exact(averaging.time_constant_s).text, NULL);
    if (averaging.mode == PV_AVERAGE_LAST)
        return g_strdup_printf("last:%u", averaging.segments);
    return g_strdup(averaging.mode == PV_AVERAGE_ALL ? "all" : "none");
}
