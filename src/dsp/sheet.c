#include "dsp/sheet.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define SLACK 1e-6 /* of a column, for rounding */

double pv_grid_row(const PvGrid *grid, double frequency_hz)
{
    const double share = grid->logarithmic
                             ? log(frequency_hz / grid->low_hz) / log(grid->high_hz / grid->low_hz)
                             : (frequency_hz - grid->low_hz) / (grid->high_hz - grid->low_hz);
    return share * (double)grid->rows;
}

double pv_grid_frequency_hz(const PvGrid *grid, double row)
{
    const double share = row / (double)grid->rows;
    return grid->logarithmic ? grid->low_hz * pow(grid->high_hz / grid->low_hz, share)
                             : grid->low_hz + share * (grid->high_hz - grid->low_hz);
}

double pv_grid_hop_s(const PvGrid *grid, double shortest_s, double longest_s)
{
    if (grid->column_s < shortest_s)
        return grid->column_s * ceil(shortest_s / grid->column_s);
    return grid->column_s / ceil(grid->column_s / longest_s - SLACK);
}

PvSheet pv_sheet_make(PvGrid grid)
{
    /* Power may arrive ahead of what is ready to show. */
    const size_t capacity = grid.columns * (grid.growth == PV_SHEET_SCROLLING ? 2 : 1);
    return (PvSheet){
        .grid = grid, .cells = g_new0(float, (capacity * grid.rows)), .capacity = capacity};
}

void pv_sheet_clear(PvSheet *sheet)
{
    g_clear_pointer(&sheet->cells, g_free);
}

static void merge_pairs(PvSheet *sheet)
{
    const size_t half = sheet->capacity / 2;
    for (size_t row = 0; row < sheet->grid.rows; row++) {
        float *cells = sheet->cells + row * sheet->capacity;
        for (size_t column = 0; column < half; column++)
            cells[column] = cells[2 * column] / 2 + cells[2 * column + 1] / 2;
        memset(cells + half, 0, half * sizeof *cells);
    }
    sheet->grid.column_s *= 2;
    sheet->end /= 2;
}

static void make_room(PvSheet *sheet, double time_s)
{
    while (sheet->grid.growth == PV_SHEET_MERGING &&
           time_s > sheet->grid.column_s * (double)sheet->capacity)
        merge_pairs(sheet);
}

static void add_to_cell(const PvSheet *sheet, size_t row, int64_t column, double power)
{
    if (column < sheet->first || column >= sheet->first + (int64_t)sheet->capacity)
        return;
    const size_t place =
        (size_t)column < sheet->capacity ? (size_t)column : (size_t)column % sheet->capacity;
    sheet->cells[row * sheet->capacity + place] += (float)MIN(power, (double)FLT_MAX);
}

void pv_sheet_add(PvSheet *sheet, size_t row, double time_s, double span_s, double power)
{
    make_room(sheet, time_s);
    const double middle = time_s / sheet->grid.column_s;
    const double width = span_s / sheet->grid.column_s;
    if (width < 1 + SLACK) {
        add_to_cell(sheet, row, (int64_t)floor(middle), power * width);
        return;
    }
    const int64_t start = (int64_t)floor(middle - width / 2 + 0.5);
    for (int64_t column = start; column < start + llround(width); column++)
        add_to_cell(sheet, row, column, power);
}

void pv_sheet_advance(PvSheet *sheet, double time_s)
{
    make_room(sheet, time_s);
    const int64_t columns = (int64_t)sheet->grid.columns;
    sheet->end = MAX(sheet->end, (int64_t)floor(time_s / sheet->grid.column_s + SLACK));
    if (sheet->grid.growth != PV_SHEET_SCROLLING)
        sheet->end = MIN(sheet->end, columns);

    for (; sheet->first < sheet->end - columns; sheet->first++)
        for (size_t row = 0; row < sheet->grid.rows; row++)
            sheet->cells[row * sheet->capacity + (size_t)sheet->first % sheet->capacity] = 0;
}

float *pv_sheet_copy(const PvSheet *sheet)
{
    const size_t count = (size_t)(sheet->end - sheet->first);
    const size_t start = (size_t)sheet->first % sheet->capacity;
    const size_t before_wrap = MIN(count, sheet->capacity - start);
    float *copy = g_new(float, (count * sheet->grid.rows + 1));
    for (size_t row = 0; row < sheet->grid.rows; row++) {
        const float *cells = sheet->cells + row * sheet->capacity;
        memcpy(copy + row * count, cells + start, before_wrap * sizeof *copy);
        memcpy(copy + row * count + before_wrap, cells, (count - before_wrap) * sizeof *copy);
    }
    return copy;
}
