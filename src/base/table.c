#include "base/table.h"

#include "config.h"

PvTable *pv_table_new(size_t row_count)
{
    PvTable *table = g_new0(PvTable, 1);
    table->row_count = row_count;
    pv_fields_add_text(&table->meta, "version", PV_VERSION);
    pv_fields_add_number(&table->meta, "format_version", PV_TABLE_FORMAT_VERSION);
    return table;
}

void pv_fields_clear(PvFields *fields)
{
    for (size_t i = 0; i < fields->count; i++) {
        g_free(fields->items[i].name);
        g_free(fields->items[i].text);
    }
    g_free(fields->items);
}

void pv_table_drop_columns(PvTable *table)
{
    for (size_t i = 0; i < table->column_count; i++) {
        const PvColumn *column = &table->columns[i];
        for (size_t row = 0; column->texts && row < table->row_count; row++)
            g_free(column->texts[row]);
        g_free(column->texts);
        g_free(column->numbers);
        g_free(column->name);
    }
    g_clear_pointer(&table->columns, g_free);
    table->column_count = table->row_count = 0;
}

void pv_table_free(PvTable *table)
{
    pv_table_drop_columns(table);
    pv_fields_clear(&table->meta);
    pv_fields_clear(&table->summary);
    pv_remarks_clear(&table->remarks);
    g_free(table);
}

static PvField *add_field(PvFields *fields, const char *name, PvValueKind kind)
{
    fields->items = g_renew(PvField, fields->items, fields->count + 1);
    PvField *field = &fields->items[fields->count++];
    *field = (PvField){.name = g_strdup(name), .kind = kind};
    return field;
}

void pv_fields_add_number(PvFields *fields, const char *name, double number)
{
    add_field(fields, name, PV_VALUE_NUMBER)->number = number;
}

void pv_fields_add_text(PvFields *fields, const char *name, const char *text)
{
    add_field(fields, name, PV_VALUE_TEXT)->text = g_utf8_make_valid(text, -1);
}

void pv_fields_add_boolean(PvFields *fields, const char *name, bool value)
{
    add_field(fields, name, PV_VALUE_BOOLEAN)->number = value;
}

void pv_fields_add_copy(PvFields *fields, const PvField *field)
{
    PvField *copy = add_field(fields, field->name, field->kind);
    copy->number = field->number;
    copy->text = g_strdup(field->text);
}

void pv_fields_add_remarks(PvFields *fields, const PvRemarks *remarks)
{
    g_autoptr(GString) causes = g_string_new(NULL);
    g_autofree char *codes = pv_remarks_codes(remarks);
    for (size_t i = 0; i < remarks->count; i++) {
        const PvRemark *remark = &remarks->items[i];
        if (!(remark->kind->traits & PV_REMARK_IN_COLUMN))
            g_string_append_printf(causes, " %s", remark->cause);
    }
    if (causes->len > 0)
        pv_fields_add_text(fields, "warnings", causes->str + 1);
    if (codes)
        pv_fields_add_text(fields, "remarks", codes);
}

void pv_table_set_remarks(PvTable *table, const PvRemarks *remarks)
{
    g_assert(table->remarks.count == 0);
    pv_remarks_add_all(&table->remarks, remarks, 0);
    pv_fields_add_remarks(&table->meta, remarks);
}

static PvColumn *add_column(PvTable *table, const char *name)
{
    table->columns = g_renew(PvColumn, table->columns, table->column_count + 1);
    PvColumn *column = &table->columns[table->column_count++];
    *column = (PvColumn){.name = g_strdup(name)};
    return column;
}

/* One spare cell keeps the pointer set in a table without rows. */

double *pv_table_add_numbers(PvTable *table, const char *name)
{
    return add_column(table, name)->numbers = g_new0(double, table->row_count + 1);
}

char **pv_table_add_texts(PvTable *table, const char *name)
{
    return add_column(table, name)->texts = g_new0(char *, table->row_count + 1);
}

void pv_table_add_copy(PvTable *table, const char *name, const double *values)
{
    double *numbers = pv_table_add_numbers(table, name);
    for (size_t row = 0; row < table->row_count; row++)
        numbers[row] = values[row];
}

void pv_table_set_row(PvTable *table, size_t row, const double *values)
{
    for (size_t i = 0; i < table->column_count; i++)
        if (table->columns[i].numbers)
            table->columns[i].numbers[row] = *values++;
}

const PvField *pv_fields_find(const PvFields *fields, const char *name)
{
    for (size_t i = 0; i < fields->count; i++)
        if (g_str_equal(fields->items[i].name, name))
            return &fields->items[i];
    return NULL;
}
