#include "measurements/repeat.h"

#include "base/error.h"
#include "base/number.h"
#include "base/table-stack.h"
#include "measurements/first-release.h"

#include <glib/gi18n.h>
#include <math.h>

/* Well over what another processor's rounding gives, and far under any real change. */
#define RELATIVE_TOLERANCE 1e-6
#define ABSOLUTE_TOLERANCE 1e-9

static const PvRemarkKind differs = {
    .code = "repeat-differs",
    .remedy = N_("The source or the calibration has changed, or this version corrects the method."),
};

GStrv pv_repeat_recipe(const PvExportHead *head, GError **error)
{
    const PvField *recorded = pv_fields_find(&head->fields, "recipe");
    g_autofree char *text = recorded ? g_strdup(recorded->text) : pv_first_release_recipe(head);
    GStrv words = NULL;
    if (!text || !g_shell_parse_argv(text, NULL, &words, NULL))
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("it does not say all that went into it"));
    return words;
}

/* The last of that name, since a summary's follows any in `meta`. */
static const char *earlier_text(const PvFields *earlier, const char *name)
{
    for (size_t i = earlier->count; i-- > 0;)
        if (g_str_equal(earlier->items[i].name, name))
            return earlier->items[i].text;
    return NULL;
}

static bool remark_on(const PvFields *earlier, const PvField *field, PvRemarks *remarks)
{
    const char *text = field && !field->text ? earlier_text(earlier, field->name) : NULL;
    double then = 0;
    if (!text ||
        (pv_number_parse(text, &then)
             ? fabs(field->number - then) <= RELATIVE_TOLERANCE * fabs(then) + ABSOLUTE_TOLERANCE
             : !isfinite(field->number) || field->kind == PV_VALUE_BOOLEAN))
        return false;
    pv_remarks_add(remarks, &differs, _("The export has %s for %s, and this gives %s."), text,
                   field->name, pv_number_exact(field->number).text);
    return true;
}

static bool remark_on_fields(const PvFields *earlier, const PvTable *table, PvRemarks *remarks)
{
    static const char *const causes[] = {"sample_rate", "frames", "full_scale_spl"};
    for (size_t i = 0; i < G_N_ELEMENTS(causes); i++)
        if (remark_on(earlier, pv_fields_find(&table->meta, causes[i]), remarks))
            return true;
    for (size_t i = 0; i < table->summary.count; i++)
        if (remark_on(earlier, &table->summary.items[i], remarks))
            return true;
    return false;
}

/* A column of texts, or one that the table lacks, has nothing to compare. */
static bool column_differs(const PvTable *table, const char *name, PvColumnSum then)
{
    for (const PvColumn *column = table->columns; column < table->columns + table->column_count;
         column++) {
        if (!column->numbers || !g_str_equal(column->name, name))
            continue;
        PvColumnSum now = {0};
        for (size_t row = 0; row < table->row_count; row++)
            pv_column_sum_add(&now, column->numbers[row]);
        return fabs(now.sum - then.sum) + fabs(now.magnitude - then.magnitude) >
               RELATIVE_TOLERANCE * then.magnitude + ABSOLUTE_TOLERANCE;
    }
    return false;
}

void pv_repeat_compare(const PvExportHead *earlier, const GPtrArray *tables, PvRemarks *remarks)
{
    g_auto(GStrv) words = pv_repeat_recipe(earlier, NULL);
    const bool is_summary = g_strv_contains((const char *const *)words, "summary");
    g_autoptr(PvTable) joined = is_summary        ? pv_tables_summarise(tables)
                                : tables->len > 1 ? pv_tables_stack(tables)
                                                  : NULL;
    const PvTable *table = joined ? joined : tables->pdata[0];
    if (remark_on_fields(&earlier->fields, table, remarks))
        return;
    for (guint i = 0; earlier->columns[i]; i++) {
        if (column_differs(table, earlier->columns[i],
                           g_array_index(earlier->sums, PvColumnSum, i))) {
            pv_remarks_add(remarks, &differs,
                           _("This gives other numbers for %s than the export has."),
                           earlier->columns[i]);
            return;
        }
    }
}
