#include "plot/image.h"

#include "plot/colour-map.h"
#include "plot/ticks.h"

#include <math.h>
#include <string.h>

#define SCALE_ROOM_EM 3.2
#define SCALE_WIDTH_EM 0.7

/* A float's exponent and first five bits give its level within 0.07 dB, without a logarithm. */
#define DROPPED_BITS 18
#define PALETTE_SIZE (1U << (31 - DROPPED_BITS))

static int cell_at(PvAxis axis, size_t cells, double value)
{
    const double cell = pv_axis_fraction(axis, value) * (double)cells;
    return cell >= 0 && cell < (double)cells ? (int)cell : -1;
}

int pv_image_column(const PvImage *image, double x)
{
    return cell_at(image->x, image->columns, x);
}

int pv_image_row(const PvImage *image, double y)
{
    return cell_at(image->y, image->rows, y);
}

void pv_colour_scale_reserve(PvFrame *frame, const PvCanvas *canvas)
{
    frame->area.width = fmax(frame->area.width - round(SCALE_ROOM_EM * pv_canvas_em(canvas)), 1);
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

static uint32_t *row_of(cairo_surface_t *surface, int y)
{
    return (uint32_t *)(gpointer)(cairo_image_surface_get_data(surface) +
                                  (ptrdiff_t)y * cairo_image_surface_get_stride(surface));
}

static void fill_row(cairo_surface_t *surface, int y, uint32_t colour)
{
    uint32_t *pixels = row_of(surface, y);
    for (int x = 0, width = cairo_image_surface_get_width(surface); x < width; x++)
        pixels[x] = colour;
}

static void paint(cairo_surface_t *surface, const PvImage *image, const PvFrame *frame,
                  const uint32_t *palette)
{
    const int width = cairo_image_surface_get_width(surface);
    const int height = cairo_image_surface_get_height(surface);
    g_autofree int *columns = g_new(int, (size_t)width);
    for (int x = 0; x < width; x++)
        columns[x] = pv_image_column(image, pv_axis_value(frame->x, (x + 0.5) / width));

    for (int y = 0; y < height; y++) {
        const int row = pv_image_row(image, pv_axis_value(frame->y, 1 - (y + 0.5) / height));
        if (row < 0)
            continue;
        const float *cells = image->power + (size_t)row * image->columns;
        const float gain = image->gains[row];
        uint32_t *pixels = row_of(surface, y);
        for (int x = 0; x < width; x++) {
            if (columns[x] < 0)
                continue;
            const float power = cells[columns[x]] * gain;
            uint32_t bits = 0;
            memcpy(&bits, &power, sizeof bits);
            pixels[x] = palette[(bits >> DROPPED_BITS) % PALETTE_SIZE];
        }
    }
}

static void draw_scale(PvColourScale scale, const PvCanvas *canvas, const PvFrame *frame)
{
    const PvAxis level = scale.level;
    const double em = pv_canvas_em(canvas);
    const PvRect area = frame->area;
    const PvRect bar = {round(area.x + area.width + 0.6 * em), area.y, round(SCALE_WIDTH_EM * em),
                        area.height};
    cairo_surface_t *surface = pv_canvas_image_begin(canvas, bar);
    const int height = cairo_image_surface_get_height(surface);
    for (int y = 0; y < height; y++)
        fill_row(surface, y, pv_colour_map()[(height - 1 - y) * PV_COLOUR_MAP_SIZE / height]);
    pv_canvas_image_end(canvas, bar, surface);

    PvTicks ticks;
    pv_ticks_choose_two(&ticks, level, (frame->tight ? 1.4 : 2) * em / area.height);
    for (size_t i = 0; i < ticks.count; i++)
        pv_canvas_text(
            canvas, PV_TEXT_SMALL, pv_tick_label(&ticks, ticks.items[i].value).text,
            (PvPoint){bar.x + bar.width + 0.3 * em,
                      area.y + area.height * (1 - pv_axis_fraction(level, ticks.items[i].value))},
            (PvPoint){0, 0.5}, canvas->theme->muted);
    pv_canvas_text(canvas, PV_TEXT_SMALL, scale.unit, (PvPoint){bar.x, pv_frame_heading_y(frame)},
                   (PvPoint){0, 0.5}, canvas->theme->muted);
}

void pv_images_draw(const PvImage *images, size_t count, PvColourScale scale,
                    const PvCanvas *canvas, const PvFrame *frame)
{
    uint32_t palette[PALETTE_SIZE];
    fill_palette(palette, scale.level);
    cairo_surface_t *surface = pv_canvas_image_begin(canvas, frame->area);
    for (int y = 0; y < cairo_image_surface_get_height(surface); y++)
        fill_row(surface, y, palette[0]);
    for (size_t i = 0; i < count; i++)
        paint(surface, &images[i], frame, palette);
    pv_canvas_image_end(canvas, frame->area, surface);
    draw_scale(scale, canvas, frame);
}
