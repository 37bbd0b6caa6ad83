#include "formats/decimal-mark.h"

#include <glib/gi18n.h>
#include <math.h>

static void keep_first(PvWitness *witness, size_t line, const PvCell *cell)
{
    if (witness->line == 0)
        *witness = (PvWitness){line, *cell};
}

void pv_mark_weigh(PvMarkEvidence *evidence, size_t line, const PvCell *cell)
{
    if (isnan(cell->by_comma) || isnan(cell->by_point))
        keep_first(&evidence->certain[isnan(cell->by_comma) ? PV_MARK_POINT : PV_MARK_COMMA], line,
                   cell);
    else if (cell->by_comma != cell->by_point)
        keep_first(&evidence->either[fabs(cell->by_comma) < fabs(cell->by_point) ? PV_MARK_COMMA
                                                                                 : PV_MARK_POINT],
                   line, cell);
    else
        evidence->whole = true;
}

bool pv_mark_was_seen(const PvMarkEvidence *evidence)
{
    return evidence->certain[PV_MARK_POINT].line > 0 || evidence->certain[PV_MARK_COMMA].line > 0 ||
           evidence->either[PV_MARK_POINT].line > 0 || evidence->either[PV_MARK_COMMA].line > 0;
}

bool pv_mark_choose(const PvMarkEvidence *evidence, PvSeparator separator, const PvReadTable *table,
                    PvDecimalMark *mark, GError **error)
{
    const PvWitness *certain = evidence->certain;
    if (certain[PV_MARK_POINT].line > 0 && certain[PV_MARK_COMMA].line > 0) {
        const int later = certain[PV_MARK_COMMA].line >= certain[PV_MARK_POINT].line
                              ? PV_MARK_COMMA
                              : PV_MARK_POINT;
        g_autofree char *here = pv_cell_excerpt(&certain[later].cell);
        g_autofree char *there = pv_cell_excerpt(&certain[!later].cell);
        return pv_read_table_fail(
            table, certain[later].line, error,
            _("“%s” has another decimal mark than “%s” in line %zu. Use one throughout"), here,
            there, certain[!later].line);
    }

    const bool decided = certain[PV_MARK_POINT].line + certain[PV_MARK_COMMA].line > 0;
    const PvWitness *best = decided ? certain : evidence->either;
    *mark = best[PV_MARK_COMMA].line > 0 ? PV_MARK_COMMA : PV_MARK_POINT;
    /* Semicolons go with decimal commas, and the other separators with decimal points. */
    const bool usual = (separator == PV_SEPARATOR_SEMICOLON) == (*mark == PV_MARK_COMMA);
    if (decided || !pv_mark_was_seen(evidence) ||
        (best[!*mark].line == 0 && (usual || !evidence->whole)))
        return true;
    g_autofree char *text = pv_cell_excerpt(&best[*mark].cell);
    return pv_read_table_fail(table, best[*mark].line, error,
                              _("the mark in “%s” is ambiguous: it may part thousands or decimals. "
                                "Save the numbers without thousands separators"),
                              text);
}
