#include "measurements/spectrogram/plot.h"

#include "plot/colour-map.h"
#include "plot/playhead.h"
#include "plot/ticks.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define SCALE_ROOM_EM 3.2
#define SCALE_WIDTH_EM 0.7
#define CURSOR_REACH_CELLS 4
#define MOST_COLUMNS 3072
#define MOST_ROWS 1536

/* A float's exponent and first five bits give its level within 0.07 dB, without a logarithm. */
#define DROPPED_BITS 18
#define PALETTE_SIZE (1U << (31 - DROPPED_BITS))

static const PvColour white = {1, 1, 1, 1};

void pv_spectrogram_lay_out(PvFrame *frame, const PvCanvas *canvas, PvSpectrogramStyle style)
{
    pv_frame_tighten(frame, canvas);
    pv_keyboard_reserve(frame, canvas, PV_AXIS_Y, style.music);
    frame->area.width = fmax(frame->area.width - round(SCALE_ROOM_EM * pv_canvas_em(canvas)), 1);
}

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

/* Each is −1 outside the result. */
static int column_at(PvLayer layer, double time_s)
{
    const PvSpectrogramResult *result = layer.result;
    const double column =
        (time_s - layer.shift_s - result->start_s) / result->settings.grid.column_s;
    return column >= 0 && column < (double)result->columns ? (int)column : -1;
}

static int row_at(PvLayer layer, double frequency_hz)
{
    const PvGrid *grid = &layer.result->settings.grid;
    const double row = pv_grid_row(grid, frequency_hz);
    return row >= 0 && row < (double)grid->rows ? (int)row : -1;
}

static void fill_palette(uint32_t palette[static PALETTE_SIZE], PvAxis level)
{
    const uint32_t *map = pv_colour_map();
    const double steps_per_db = (PV_COLOUR_MAP_SIZE - 1) / (level.high - level.low);
    const uint32_t mantissas = 1U << (23 - DROPPED_BITS);
    for (uint32_t m = 0; m < mantissas; m++) {
        const double mantissa_db = 10 * log10(1 + (m + 0.5) / mantissas);
        for (uint32_t e = 0; e < PALETTE_SIZE / mantissas; e++) {
            const double step =
                (mantissa_db + 10 * G_LOG_2_BASE_10 * (e - 127.0) - level.low) * steps_per_db;
            palette[e * mantissas + m] = map[(size_t)CLAMP(step + 0.5, 0, PV_COLOUR_MAP_SIZE - 1)];
        }
    }
}

typedef struct {
    uint32_t *pixels;
    size_t stride; /* in pixels */
    int width;
    int height;
} Image;

static void paint_layer(Image image, PvLayer layer, const PvFrame *frame, double tilt_db,
                        const uint32_t *palette)
{
    g_autofree int *columns = g_new(int, (size_t)image.width);
    for (int x = 0; x < image.width; x++)
        columns[x] = column_at(layer, pv_axis_value(frame->x, (x + 0.5) / image.width));

    for (int y = 0; y < image.height; y++) {
        const double hz = pv_axis_value(frame->y, 1 - (y + 0.5) / image.height);
        const int row = row_at(layer, hz);
        if (row < 0)
            continue;
        const float *cells = layer.result->power + (size_t)row * layer.result->columns;
        const float gain =
            (float)pow(10, (pv_tilt_db(tilt_db, hz) +
                            pv_calibration_correction_db(layer.result->base.calibrations[0], hz)) /
                               10);
        uint32_t *pixels = image.pixels + (size_t)y * image.stride;
        for (int x = 0; x < image.width; x++) {
            if (columns[x] < 0)
                continue;
            const float power = cells[columns[x]] * gain;
            uint32_t bits = 0;
            memcpy(&bits, &power, sizeof bits);
            pixels[x] = palette[(bits >> DROPPED_BITS) % PALETTE_SIZE];
        }
    }
}

static void paint_cells(const PvSpectrogramScene *scene, const PvCanvas *canvas,
                        const PvFrame *frame)
{
    cairo_surface_t *surface = pv_canvas_image_begin(canvas, frame->area);
    const Image image = {(uint32_t *)(gpointer)cairo_image_surface_get_data(surface),
                         (size_t)cairo_image_surface_get_stride(surface) / sizeof(uint32_t),
                         cairo_image_surface_get_width(surface),
                         cairo_image_surface_get_height(surface)};
    uint32_t palette[PALETTE_SIZE];
    fill_palette(palette, scene->style.level);

    for (size_t y = 0; y < (size_t)image.height; y++)
        for (size_t x = 0; x < (size_t)image.width; x++)
            image.pixels[y * image.stride + x] = palette[0];
    for (size_t i = G_N_ELEMENTS(scene->layers); i-- > 0;)
        if (scene->layers[i].result)
            paint_layer(image, scene->layers[i], frame, scene->style.music.tilt_db, palette);
    pv_canvas_image_end(canvas, frame->area, surface);
}

static const PvCalibration *calibration_of(const PvSpectrogramScene *scene)
{
    for (size_t i = 0; i < G_N_ELEMENTS(scene->layers); i++)
        if (scene->layers[i].result)
            return scene->layers[i].result->base.calibrations[0];
    return NULL;
}

PvAxis pv_spectrogram_scale(const PvSpectrogramScene *scene)
{
    const double offset_db = pv_calibration_offset_db(calibration_of(scene));
    return (PvAxis){PV_SCALE_LINEAR, scene->style.level.low + offset_db,
                    scene->style.level.high + offset_db};
}

static void draw_scale(const PvSpectrogramScene *scene, const PvCanvas *canvas,
                       const PvFrame *frame)
{
    const PvAxis level = pv_spectrogram_scale(scene);
    const double em = pv_canvas_em(canvas);
    const PvRect area = frame->area;
    const PvRect bar = {round(area.x + area.width + 0.6 * em), area.y, round(SCALE_WIDTH_EM * em),
                        area.height};
    cairo_surface_t *surface = pv_canvas_image_begin(canvas, bar);
    const int height = cairo_image_surface_get_height(surface);
    for (int y = 0; y < height; y++) {
        const uint32_t colour = pv_colour_map()[(height - 1 - y) * PV_COLOUR_MAP_SIZE / height];
        unsigned char *row = cairo_image_surface_get_data(surface) +
                             (ptrdiff_t)y * cairo_image_surface_get_stride(surface);
        for (size_t x = 0; x < (size_t)cairo_image_surface_get_width(surface); x++)
            memcpy(row + x * sizeof colour, &colour, sizeof colour);
    }
    pv_canvas_image_end(canvas, bar, surface);

    PvTicks ticks;
    pv_ticks_choose_two(&ticks, level, (frame->tight ? 1.4 : 2) * em / area.height);
    for (size_t i = 0; i < ticks.count; i++)
        pv_canvas_text(
            canvas, PV_TEXT_SMALL, pv_tick_label(&ticks, ticks.items[i].value).text,
            (PvPoint){bar.x + bar.width + 0.3 * em,
                      area.y + area.height * (1 - pv_axis_fraction(level, ticks.items[i].value))},
            (PvPoint){0, 0.5}, canvas->theme->muted);
    pv_canvas_text(canvas, PV_TEXT_SMALL, pv_calibration_unit(calibration_of(scene)),
                   (PvPoint){bar.x, pv_frame_heading_y(frame)}, (PvPoint){0, 0.5},
                   canvas->theme->muted);
}

bool pv_spectrogram_read(const PvSpectrogramScene *scene, PvReading *reading)
{
    const PvLayer layer = scene->layers[0];
    const int column = layer.result ? column_at(layer, scene->cursor.x) : -1;
    const int row = layer.result ? row_at(layer, scene->cursor.y) : -1;
    if (column < 0 || row < 0)
        return false;

    const PvGrid *grid = &layer.result->settings.grid;
    const float *cells = layer.result->power + column;
    const size_t stride = layer.result->columns;
    size_t best = (size_t)row;
    for (size_t r = (size_t)MAX(row - CURSOR_REACH_CELLS, 0);
         r < MIN((size_t)row + CURSOR_REACH_CELLS + 1, grid->rows); r++)
        best = cells[r * stride] > cells[best * stride] ? r : best;

    const double hz = pv_grid_frequency_hz(grid, (double)best + 0.5);
    const PvCalibration *calibration = layer.result->base.calibrations[0];
    *reading =
        (PvReading){.frequency_hz = hz,
                    .resolution_hz = 200 * (pv_grid_frequency_hz(grid, (double)best + 1) - hz),
                    .reference_hz = scene->style.music.reference_hz,
                    .level_db = 10 * log10((double)cells[best * stride]) +
                                pv_calibration_offset_db(calibration) +
                                pv_calibration_correction_db(calibration, hz),
                    .unit = pv_calibration_unit(calibration),
                    .held_db = (double)NAN};
    return true;
}

static void draw_cursor(const PvSpectrogramScene *scene, PvReading reading, const PvCanvas *canvas,
                        const PvFrame *frame, double title_width)
{
    const PvRect area = frame->area;
    const PvPoint at = {pv_frame_x(frame, scene->cursor.x),
                        pv_frame_y(frame, reading.frequency_hz)};
    const PvColour rule = pv_colour_faded(white, 0.5);
    pv_canvas_rectangle(canvas, (PvRect){at.x - 0.5, area.y, 1, area.height}, rule);
    pv_canvas_rectangle(canvas, (PvRect){area.x, at.y - 0.5, area.width, 1}, rule);
    pv_harmonics_draw(frame, canvas, PV_AXIS_Y, scene->style.music, reading.frequency_hz, white);

    const PvNumberText time = pv_number_clock(scene->cursor.x, 2);
    const bool leftward = at.x > area.x + area.width / 2;
    pv_canvas_text(canvas, PV_TEXT_SMALL, time.text,
                   (PvPoint){at.x + (leftward ? -4 : 4), area.y + 2}, (PvPoint){leftward, 0},
                   white);
    reading.colour = canvas->theme->traces[0];
    pv_reading_draw_heading(&reading, frame, canvas, title_width);
}

void pv_spectrogram_draw(const PvSpectrogramScene *scene, const PvCanvas *canvas,
                         const PvFrame *frame)
{
    const PvMusicStyle music = scene->style.music;
    PvReading reading = {.frequency_hz = (double)NAN};
    const bool has_reading = pv_spectrogram_read(scene, &reading);
    g_autofree char *title = pv_tilted_title(_("Frequency (Hz)"), has_reading ? 0 : music.tilt_db);

    pv_frame_clear_margins(frame, canvas);
    paint_cells(scene, canvas, frame);
    draw_scale(scene, canvas, frame);
    pv_frame_draw_labels(frame, canvas, pv_clock_title(frame->x), title);
    pv_keyboard_draw(frame, canvas, PV_AXIS_Y, music, reading.frequency_hz);
    if (scene->transport)
        pv_playhead_draw(scene->transport, canvas, frame, white, PV_SHADE_THE_REST);
    if (has_reading)
        draw_cursor(scene, reading, canvas, frame,
                    pv_canvas_measure(canvas, PV_TEXT_SMALL, title).width +
                        2 * pv_canvas_em(canvas));
}
