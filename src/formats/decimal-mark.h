/* Decides from all the numbers of a table whether its decimal mark is a point or a comma. */
#pragma once

#include "formats/cells.h"
#include "formats/read-table.h"

typedef enum {
    PV_MARK_POINT,
    PV_MARK_COMMA,
} PvDecimalMark;

/* A cell that a message may quote. */
typedef struct {
    size_t line; /* 0 until there is one */
    PvCell cell;
} PvWitness;

/* It starts as zeros. Each array is by mark. */
typedef struct {
    PvWitness certain[2];
    PvWitness either[2]; /* such as 1.000 and 1,000 */
    bool whole;          /* there is a number without a mark */
} PvMarkEvidence;

/* The cell holds a number, and its line outlives the evidence. */
void pv_mark_weigh(PvMarkEvidence *evidence, size_t line, const PvCell *cell);

bool pv_mark_was_seen(const PvMarkEvidence *evidence);

/* Fails, with a message about `table`, if there are both marks or one is ambiguous. */
bool pv_mark_choose(const PvMarkEvidence *evidence, PvSeparator separator, const PvReadTable *table,
                    PvDecimalMark *mark, GError **error);
