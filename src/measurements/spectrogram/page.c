#include "measurements/spectrogram/page.h"

#include "measurements/result-page.h"

#include <glib/gi18n.h>
#include <math.h>

/* What the area has with a keyboard and a line of warning. */
#define COLUMNS 1660
#define ROWS 820
#define FIT_DEPTH_DB 90
#define SHARP_FIT_DEPTH_DB 70 /* deeper down lies mostly the scatter between close tones */

PvGrid pv_spectrogram_figure_grid(PvAxis frequency)
{
    return (PvGrid){.logarithmic = frequency.scale == PV_SCALE_LOG,
                    .low_hz = frequency.low,
                    .high_hz = frequency.high,
                    .rows = ROWS,
                    .columns = COLUMNS};
}

static PvAxis fit_levels(const PvSpectrogramResult *result, double tilt_db)
{
    const PvGrid *grid = &result->settings.grid;
    double top_db = -HUGE_VAL;
    for (size_t row = 0; row < grid->rows; row++) {
        float highest = 0;
        for (size_t column = 0; column < result->columns; column++)
            highest = MAX(highest, result->power[row * result->columns + column]);
        top_db =
            fmax(top_db, 10 * log10((double)highest) +
                             pv_tilt_db(tilt_db, pv_grid_frequency_hz(grid, (double)row + 0.5)));
    }
    top_db = isfinite(top_db) ? 10 * ceil(top_db / 10) : 0;
    return (PvAxis){PV_SCALE_LINEAR,
                    top_db - (result->settings.sharp ? SHARP_FIT_DEPTH_DB : FIT_DEPTH_DB), top_db};
}

static char *caption_of(const PvSpectrogramResult *result)
{
    const PvSpectrogramSettings *settings = &result->settings;
    g_autofree char *window = pv_window_title(settings->welch.window);
    g_autofree char *method = settings->sharp
                                  ? g_strdup(_("reassigned"))
                                  : g_strdup_printf("%s %zu", window, settings->welch.size);
    if (result->base.calibrations[0]) {
        g_autofree char *calibration = pv_calibration_text(result->base.calibrations[0]);
        g_autofree char *bare = method;
        method = g_strjoin(" · ", bare, calibration, NULL);
    }
    /* Translators: the channel, the sample rate, the method, and the time that a column covers. */
    return g_strdup_printf(_("Channel %u · %s · %s · %s ms a column"),
                           result->base.channels.index[0] + 1,
                           pv_number_frequency(result->base.stream.sample_rate_hz, 6).text, method,
                           pv_number_rounded(1000 * settings->grid.column_s, 3).text);
}

PvPage *pv_spectrogram_page(PvResult *result, PvSpectrogramStyle style)
{
    const PvSpectrogramResult *spectrogram = pv_spectrogram_result(result);
    PvPage *page = pv_result_page_captioned(result, caption_of(spectrogram));

    if (style.level.low == style.level.high)
        style.level = fit_levels(spectrogram, style.music.tilt_db);
    const PvGrid *grid = &spectrogram->settings.grid;
    const PvAxis time = {
        PV_SCALE_CLOCK, spectrogram->start_s,
        fmax(pv_spectrogram_end_s(spectrogram), spectrogram->start_s + grid->column_s)};
    const PvSpectrogramScene scene = {.style = style, .layers = {{.result = result}}};
    PvChart *chart = pv_page_take_chart(
        page, pv_spectrogram_chart(&scene, time, pv_spectrogram_frequencies(grid)));

    /* One pixel for each cell, so that no line is thickened. */
    if (grid->rows == ROWS)
        chart->most_pixels = (PvPoint){COLUMNS, ROWS};
    return page;
}
