#include "formats/csv.h"

#include "base/number.h"
#include "formats/output-file.h"

#include <string.h>

/* Would a spreadsheet take a cell that starts here for a formula? */
static bool starts_formula(const char *text)
{
    const char first = text[strspn(text, " \t\r\n")];
    return first != '\0' && strchr("=+-@", first);
}

static void write_text_cell(const char *text, FILE *stream)
{
    const bool formula = starts_formula(text);
    if (!formula && !strpbrk(text, "\",;#\t\r\n")) {
        fputs(text, stream);
        return;
    }

    fputs(formula ? "\"'" : "\"", stream);
    for (const char *c = text; *c; c++) {
        if (*c == '"')
            fputc('"', stream);
        fputc(*c, stream);
    }
    fputc('"', stream);
}

/* In a comment line nothing quotes a separator, so a spreadsheet starts a new cell after it. */
static bool needs_escape(const char *c)
{
    const bool separator = *c == ',' || *c == ';' || *c == ' ';
    return (guchar)*c < ' ' || *c == '"' || *c == '\\' || (separator && starts_formula(c + 1));
}

void pv_csv_write_comment_text(const char *text, FILE *stream)
{
    bool plain = !starts_formula(text);
    for (const char *c = text; *c && plain; c++)
        plain = !needs_escape(c);
    if (plain) {
        fputs(text, stream);
        return;
    }

    fputc('"', stream);
    for (const char *c = text; *c; c++) {
        if (needs_escape(c) || (c == text && starts_formula(c)))
            fprintf(stream, "\\u%04x", (unsigned)*c);
        else
            fputc(*c, stream);
    }
    fputc('"', stream);
}

char *pv_csv_read_comment_text(const char *written)
{
    const size_t length = strcspn(written, "\n");
    if (length < 2 || written[0] != '"' || written[length - 1] != '"')
        return g_strndup(written, length);

    GString *text = g_string_new(NULL);
    for (const char *c = written + 1; c < written + length - 1; c++) {
        const bool escape =
            g_str_has_prefix(c, "\\u00") && g_ascii_isxdigit(c[4]) && g_ascii_isxdigit(c[5]);
        if (escape)
            g_string_append_unichar(
                text, (gunichar)(16 * g_ascii_xdigit_value(c[4]) + g_ascii_xdigit_value(c[5])));
        else
            g_string_append_c(text, *c);
        c += escape ? 5 : 0;
    }
    return g_string_free(text, FALSE);
}

void pv_csv_write_fields(const PvFields *fields, FILE *stream)
{
    for (size_t i = 0; i < fields->count; i++) {
        const PvField *field = &fields->items[i];
        fprintf(stream, "# %s: ", field->name);
        if (field->kind == PV_VALUE_TEXT)
            pv_csv_write_comment_text(field->text, stream);
        else if (field->kind == PV_VALUE_BOOLEAN)
            fputs(field->number != 0 ? "true" : "false", stream);
        else
            fputs(pv_number_exact(field->number).text, stream);
        fputc('\n', stream);
    }
}

void pv_csv_write(const PvTable *table, FILE *stream)
{
    pv_csv_write_fields(&table->meta, stream);
    pv_csv_write_fields(&table->summary, stream);

    for (size_t i = 0; i < table->column_count; i++) {
        write_text_cell(table->columns[i].name, stream);
        fputc(i + 1 < table->column_count ? ',' : '\n', stream);
    }
    pv_csv_write_rows(table, stream);
}

void pv_csv_write_rows(const PvTable *table, FILE *stream)
{
    for (size_t row = 0; row < table->row_count && pv_output_advance(row, table->row_count);
         row++) {
        for (size_t i = 0; i < table->column_count; i++) {
            const PvColumn *column = &table->columns[i];
            if (column->numbers)
                fputs(pv_number_exact(column->numbers[row]).text, stream);
            else if (column->texts[row])
                write_text_cell(column->texts[row], stream);
            fputc(i + 1 < table->column_count ? ',' : '\n', stream);
        }
    }
}
