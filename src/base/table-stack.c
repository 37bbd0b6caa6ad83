#include "base/table-stack.h"

#include <math.h>
#include <string.h>

static bool is_shared(const PvField *field, const GPtrArray *tables)
{
    for (guint i = 1; i < tables->len; i++) {
        const PvField *other =
            pv_fields_find(&((const PvTable *)tables->pdata[i])->meta, field->name);
        if (!other || other->number != field->number || g_strcmp0(other->text, field->text) != 0)
            return false;
    }
    return true;
}

/* A name that is a text in one table and absent in another has a column of texts. */
static PvColumn *column_for(PvTable *stack, const char *name, bool is_text)
{
    PvColumn *column = stack->columns;
    while (column < stack->columns + stack->column_count && !g_str_equal(column->name, name))
        column++;
    if (column == stack->columns + stack->column_count) {
        double *numbers = pv_table_add_numbers(stack, name);
        for (size_t row = 0; row < stack->row_count; row++)
            numbers[row] = (double)NAN;
        column = &stack->columns[stack->column_count - 1];
    }
    if (is_text && !column->texts) {
        g_clear_pointer(&column->numbers, g_free);
        column->texts = g_new0(char *, stack->row_count + 1);
    }
    return column;
}

static PvTable *new_stack(const GPtrArray *tables, size_t row_count)
{
    static const char *const of_the_whole[] = {"recipe", "warnings", "remarks", NULL};
    const PvFields *meta = &((const PvTable *)tables->pdata[0])->meta;
    PvTable *stack = pv_table_new(row_count);
    for (const PvField *field = meta->items; field < meta->items + meta->count; field++)
        if (!pv_fields_find(&stack->meta, field->name) && is_shared(field, tables) &&
            !g_strv_contains(of_the_whole, field->name))
            pv_fields_add_copy(&stack->meta, field);
    column_for(stack, "source", true);
    column_for(stack, "channel", false);
    return stack;
}

static void put_field(PvTable *stack, size_t row, const PvField *field)
{
    const PvColumn *column = column_for(stack, field->name, field->text != NULL);
    if (column->texts)
        column->texts[row] = g_strdup(field->text);
    else if (column->numbers)
        column->numbers[row] = field->number;
}

/* Puts some of each table's `meta` on its rows, or on its one row of a summary. */
static void label_rows(PvTable *stack, const GPtrArray *tables, const char *name, bool summarised)
{
    for (size_t i = 0, row = 0; i < tables->len; i++) {
        const PvTable *table = tables->pdata[i];
        const PvField *field = pv_fields_find(&table->meta, name);
        for (const size_t end = row + (summarised ? 1 : table->row_count); row < end; row++)
            if (field)
                put_field(stack, row, field);
    }
}

/* What the numbers mean is never left out: where it is not shared, it is a column. */
static PvTable *labelled(PvTable *stack, const GPtrArray *tables, bool summarised)
{
    static const char *const meanings[] = {"unit", "full_scale_spl", "calibration", "sample_rate"};
    label_rows(stack, tables, "source", summarised);
    label_rows(stack, tables, "channel", summarised);
    for (size_t i = 0; i < G_N_ELEMENTS(meanings); i++)
        if (!pv_fields_find(&stack->meta, meanings[i]))
            label_rows(stack, tables, meanings[i], summarised);
    return stack;
}

PvTable *pv_tables_stack(const GPtrArray *tables)
{
    size_t rows = 0;
    for (guint i = 0; i < tables->len; i++)
        rows += ((const PvTable *)tables->pdata[i])->row_count;
    PvTable *stack = new_stack(tables, rows);

    for (size_t i = 0, first = 0; i < tables->len; i++) {
        const PvTable *table = tables->pdata[i];
        for (size_t c = 0; c < table->column_count; c++) {
            const PvColumn *from = &table->columns[c];
            const PvColumn *to = column_for(stack, from->name, from->texts != NULL);
            if (from->numbers && to->numbers)
                memcpy(to->numbers + first, from->numbers, table->row_count * sizeof(double));
            for (size_t row = 0; from->texts && row < table->row_count; row++)
                to->texts[first + row] = g_strdup(from->texts[row]);
        }
        first += table->row_count;
    }
    return labelled(stack, tables, false);
}

PvTable *pv_tables_summarise(const GPtrArray *tables)
{
    PvTable *stack = new_stack(tables, tables->len);
    for (guint row = 0; row < tables->len; row++) {
        const PvTable *table = tables->pdata[row];
        for (size_t i = 0; i < table->summary.count; i++)
            put_field(stack, row, &table->summary.items[i]);
    }
    char **codes = pv_table_add_texts(stack, "remarks");
    for (guint row = 0; row < tables->len; row++)
        codes[row] = pv_remarks_codes(&((const PvTable *)tables->pdata[row])->remarks);
    return labelled(stack, tables, true);
}
