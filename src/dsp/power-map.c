#include "dsp/power-map.h"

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

PvPowerMap pv_power_map_make(PvGrid grid)
{
    /* Power may arrive ahead of what is ready to show. */
    const size_t capacity = grid.columns * (grid.growth == PV_MAP_SCROLLING ? 2 : 1);
    return (PvPowerMap){
        .grid = grid, .cells = g_new0(float, (capacity * grid.rows)), .capacity = capacity};
}

void pv_power_map_clear(PvPowerMap *map)
{
    g_clear_pointer(&map->cells, g_free);
}

static void merge_pairs(PvPowerMap *map)
{
    const size_t half = map->capacity / 2;
    for (size_t row = 0; row < map->grid.rows; row++) {
        float *cells = map->cells + row * map->capacity;
        for (size_t column = 0; column < half; column++)
            cells[column] = cells[2 * column] / 2 + cells[2 * column + 1] / 2;
        memset(cells + half, 0, half * sizeof *cells);
    }
    map->grid.column_s *= 2;
    map->end /= 2;
}

static void make_room(PvPowerMap *map, double time_s)
{
    while (map->grid.growth == PV_MAP_MERGING &&
           time_s > map->grid.column_s * (double)map->capacity)
        merge_pairs(map);
}

static void add_to_cell(const PvPowerMap *map, size_t row, int64_t column, double power)
{
    if (column < map->first || column >= map->first + (int64_t)map->capacity)
        return;
    const size_t place =
        (size_t)column < map->capacity ? (size_t)column : (size_t)column % map->capacity;
    map->cells[row * map->capacity + place] += (float)MIN(power, (double)FLT_MAX);
}

void pv_power_map_add(PvPowerMap *map, size_t row, double time_s, double span_s, double power)
{
    make_room(map, time_s);
    const double middle = time_s / map->grid.column_s;
    const double width = span_s / map->grid.column_s;
    if (width < 1 + SLACK) {
        add_to_cell(map, row, (int64_t)floor(middle), power * width);
        return;
    }
    const int64_t start = (int64_t)floor(middle - width / 2 + 0.5);
    for (int64_t column = start; column < start + llround(width); column++)
        add_to_cell(map, row, column, power);
}

void pv_power_map_advance(PvPowerMap *map, double time_s)
{
    make_room(map, time_s);
    const int64_t columns = (int64_t)map->grid.columns;
    map->end = MAX(map->end, (int64_t)floor(time_s / map->grid.column_s + SLACK));
    if (map->grid.growth != PV_MAP_SCROLLING)
        map->end = MIN(map->end, columns);

    for (; map->first < map->end - columns; map->first++)
        for (size_t row = 0; row < map->grid.rows; row++)
            map->cells[row * map->capacity + (size_t)map->first % map->capacity] = 0;
}

float *pv_power_map_copy(const PvPowerMap *map)
{
    const size_t count = (size_t)(map->end - map->first);
    const size_t start = (size_t)map->first % map->capacity;
    const size_t before_wrap = MIN(count, map->capacity - start);
    float *copy = g_new(float, (count * map->grid.rows + 1));
    for (size_t row = 0; row < map->grid.rows; row++) {
        const float *cells = map->cells + row * map->capacity;
        memcpy(copy + row * count, cells + start, before_wrap * sizeof *copy);
        memcpy(copy + row * count + before_wrap, cells, (count - before_wrap) * sizeof *copy);
    }
    return copy;
}
