/* Cuts one line of a table into cells, and reads a cell as a number. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define PV_CELLS_MAX 256

/* Where a file could have either of two, the earlier one is meant. */
typedef enum {
    PV_SEPARATOR_TAB,
    PV_SEPARATOR_SEMICOLON,
    PV_SEPARATOR_BAR,
    PV_SEPARATOR_SPACE, /* any run of spaces and tabs */
    PV_SEPARATOR_COMMA_SPACE,
    PV_SEPARATOR_COMMA,
} PvSeparator;
#define PV_SEPARATOR_COUNT (PV_SEPARATOR_COMMA + 1)

typedef enum {
    PV_CELL_EMPTY, /* also "NaN", "N/A" and their like */
    PV_CELL_NUMBER,
    PV_CELL_TEXT,
} PvCellKind;

/* It borrows from the line, and is without its quotes and the spaces around it. */
typedef struct {
    const char *text;
    size_t length;
    PvCellKind kind;
    /* The number if the decimal mark is a point, and if it is a comma; NaN where it is none.
     * "1,000" is 1000 and 1. */
    double by_point;
    double by_comma;
    bool quoted;
} PvCell;

typedef struct {
    size_t count;
    PvCell cells[PV_CELLS_MAX];
} PvCells;

void pv_cells_split(PvCells *cells, const char *line, PvSeparator separator);

bool pv_cells_have(const PvCells *cells, PvCellKind kind);

/* All of it, and as much as a message should quote. The caller frees them. */
char *pv_cell_text(const PvCell *cell);
char *pv_cell_excerpt(const PvCell *cell);
