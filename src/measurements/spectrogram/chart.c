#include "measurements/spectrogram/chart.h"

#include "plot/ticks.h"

#include <glib/gi18n.h>

#define CURSOR_REACH_CELLS 4
#define MOST_COLUMNS 3072
#define MOST_ROWS 1536

PvGrid pv_spectrogram_grid(const PvFrame *frame, double pixels_per_unit)
{
    const size_t columns = (size_t)CLAMP(frame->area.width * pixels_per_unit, 2, MOST_COLUMNS);
    return (PvGrid){.logarithmic = frame->y.scale == PV_SCALE_LOG,
                    .low_hz = frame->y.low,
                    .high_hz = frame->y.high,
                    .rows = (size_t)CLAMP(frame->area.height * pixels_per_unit, 2, MOST_ROWS),
                    .columns = columns,
                    .column_s = (frame->x.high - frame->x.low) / (double)columns};
}

PvAxis pv_spectrogram_frequencies(const PvGrid *grid)
{
    return (PvAxis){grid->logarithmic ? PV_SCALE_LOG : PV_SCALE_LINEAR, grid->low_hz,
                    grid->high_hz};
}

/* From a cell's level to the one that is shown. */
static double calibration_db(const PvSpectrogramResult *result, double frequency_hz)
{
    return pv_calibration_offset_db(result->base.calibrations[0]) +
           pv_calibration_correction_db(result->base.calibrations[0], frequency_hz);
}

static void add_layer(PvChart *chart, PvLayer layer)
{
    const PvSpectrogramResult *result = pv_spectrogram_result(
        pv_chart_keep(chart, pv_result_ref(layer.result), (GDestroyNotify)pv_result_unref));
    const PvGrid *grid = &result->settings.grid;
    float *gains = pv_chart_keep(chart, g_new(float, grid->rows), g_free);
    for (size_t row = 0; row < grid->rows; row++) {
        const double hz = pv_grid_frequency_hz(grid, (double)row + 0.5);
        gains[row] = (float)pow(
            10, (pv_tilt_db(chart->music.tilt_db, hz) + calibration_db(result, hz)) / 10);
    }
    pv_chart_add(chart, (PvGraphStyle){.kind = PV_GRAPH_IMAGE}, 0)->image =
        (PvImage){.x = pv_linear(result->start_s + layer.shift_s,
                                 pv_spectrogram_end_s(result) + layer.shift_s),
                  .y = pv_spectrogram_frequencies(grid),
                  .columns = result->columns,
                  .rows = grid->rows,
                  .power = result->power,
                  .gains = gains};
}

/* The subject is the result of the last graph. */
static void read_chart(const PvChart *chart, const PvFrame *frame, PvPoint cursor, PvPick *pick)
{
    const PvSpectrogramResult *result = chart->subject;
    const PvImage *image = &((const PvGraph *)chart->graphs->pdata[chart->graphs->len - 1])->image;
    const double time_s = pv_axis_value(frame->x, cursor.x);
    const int column = pv_image_column(image, time_s);
    const int row = pv_image_row(image, pv_axis_value(frame->y, cursor.y));
    if (column < 0 || row < 0)
        return;

    const PvGrid *grid = &result->settings.grid;
    const float *cells = image->power + column;
    size_t best = (size_t)row;
    for (size_t r = (size_t)MAX(row - CURSOR_REACH_CELLS, 0);
         r < MIN((size_t)row + CURSOR_REACH_CELLS + 1, grid->rows); r++)
        best = cells[r * image->columns] > cells[best * image->columns] ? r : best;

    const double hz = pv_grid_frequency_hz(grid, (double)best + 0.5);
    pick->at = (PvPoint){time_s, hz};
    pick->text = g_strdup(pv_number_clock(time_s, 2).text);
    pick->has_reading = true;
    pick->reading = (PvReading){
        .frequency_hz = hz,
        .resolution_hz = 200 * (pv_grid_frequency_hz(grid, (double)best + 1) - hz),
        .reference_hz = chart->music.reference_hz,
        .level_db = 10 * log10((double)cells[best * image->columns]) + calibration_db(result, hz),
        .unit = chart->colours.unit,
        .held_db = (double)NAN};
}

PvChart *pv_spectrogram_chart(const PvSpectrogramScene *scene, PvAxis time, PvAxis frequency)
{
    PvChart *chart = pv_chart_new(pv_clock_title(time), time, _("Frequency (Hz)"), frequency);
    chart->kind = PV_CHART_IMAGE;
    chart->compact = true;
    chart->music = scene->style.music;
    chart->subject = pv_spectrogram_result(scene->layers[0].result);
    chart->read = chart->subject ? read_chart : NULL;

    const PvCalibration *calibration = NULL;
    for (size_t i = PV_LAYERS_MAX; i-- > 0;) {
        if (scene->layers[i].result) {
            add_layer(chart, scene->layers[i]);
            calibration = pv_spectrogram_result(scene->layers[i].result)->base.calibrations[0];
        }
    }
    const double offset_db = pv_calibration_offset_db(calibration);
    chart->colours = (PvColourScale){
        .level = pv_linear(scene->style.level.low + offset_db, scene->style.level.high + offset_db),
        .unit = pv_calibration_unit(calibration)};
    return chart;
}
