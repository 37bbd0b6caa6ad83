/* The cells of a spectrogram, one for each pixel. A cell holds power: a full-scale sine that stays
 * in it reads 1. Its size is fixed, however long the sound. Only making a map allocates. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* What happens when the sound outlasts the columns. */
typedef enum {
    PV_MAP_FIXED,     /* the rest is left out */
    PV_MAP_SCROLLING, /* the oldest are dropped */
    PV_MAP_MERGING,   /* they are joined in pairs */
} PvMapGrowth;

typedef struct {
    bool logarithmic;
    double low_hz;
    double high_hz;
    size_t rows;    /* from the lowest up */
    size_t columns; /* even, if they may be merged */
    double column_s;
    double lead_s; /* how much of the stream comes before the map's time 0 */
    PvMapGrowth growth;
} PvGrid;

/* Between a frequency and its place in rows: row r reaches from r to r + 1. */
double pv_grid_row(const PvGrid *grid, double frequency_hz);
double pv_grid_frequency_hz(const PvGrid *grid, double row);

/* The longest step up to `longest_s` that divides a column. If that is less than `shortest_s`, it
 * is a whole number of columns instead. Either way, a steady sound fills the columns evenly. */
double pv_grid_hop_s(const PvGrid *grid, double shortest_s, double longest_s);

typedef struct {
    PvGrid grid;
    float *cells;    /* row by row, each a ring of columns */
    size_t capacity; /* of a row */
    int64_t first;   /* the oldest column that is kept */
    int64_t end;     /* the columns before it are ready to show */
} PvPowerMap;

PvPowerMap pv_power_map_make(PvGrid grid);
void pv_power_map_clear(PvPowerMap *map);

/* Adds a power that lasts for `span_s` around `time_s`. */
void pv_power_map_add(PvPowerMap *map, size_t row, double time_s, double span_s, double power);

/* Says that what lies before `time_s` is ready to show. */
void pv_power_map_advance(PvPowerMap *map, double time_s);

/* The columns from `first` to `end`, row by row. The caller frees them. */
float *pv_power_map_copy(const PvPowerMap *map);
