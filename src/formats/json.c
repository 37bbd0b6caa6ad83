#include "formats/json.h"

#include "base/number.h"
#include "formats/output-file.h"

#include <math.h>

static void write_text(const char *text, FILE *stream)
{
    if (!text) {
        fputs("null", stream);
        return;
    }

    fputc('"', stream);
    for (const char *c = text; *c; c++) {
        if (*c == '"' || *c == '\\')
            fprintf(stream, "\\%c", *c);
        else if ((guchar)*c < ' ')
            fprintf(stream, "\\u%04x", (unsigned)*c);
        else
            fputc(*c, stream);
    }
    fputc('"', stream);
}

static void write_number(double number, FILE *stream)
{
    fputs(isfinite(number) ? pv_number_exact(number).text : "null", stream);
}

static void begin_member(const char *name, size_t index, FILE *stream)
{
    fputs(index > 0 ? ",\n    " : "\n    ", stream);
    write_text(name, stream);
    fputs(": ", stream);
}

static void write_fields(const char *name, const PvFields *fields, FILE *stream)
{
    fprintf(stream, "  \"%s\": {", name);
    for (size_t i = 0; i < fields->count; i++) {
        const PvField *field = &fields->items[i];
        begin_member(field->name, i, stream);
        if (field->kind == PV_VALUE_TEXT)
            write_text(field->text, stream);
        else if (field->kind == PV_VALUE_BOOLEAN)
            fputs(field->number != 0 ? "true" : "false", stream);
        else
            write_number(field->number, stream);
    }
    fputs("\n  },\n", stream);
}

/* An array of names, or null for all. */
static void write_affected(const char *names, FILE *stream)
{
    if (!names) {
        fputs("null", stream);
        return;
    }
    g_auto(GStrv) each = g_strsplit(names, " ", -1);
    for (size_t i = 0; each[i]; i++) {
        fputs(i > 0 ? ", " : "[", stream);
        write_text(each[i], stream);
    }
    fputc(']', stream);
}

static void write_remarks(const PvRemarks *remarks, FILE *stream)
{
    fputs("  \"remarks\": [", stream);
    for (size_t i = 0; i < remarks->count; i++) {
        const PvRemark *remark = &remarks->items[i];
        g_autofree char *text = pv_remark_text(remark);
        fprintf(stream, "%s\n    {\"code\": \"%s\", \"text\": ", i > 0 ? "," : "",
                remark->kind->code);
        write_text(text, stream);
        fputs(", \"affects\": ", stream);
        write_affected(remark->kind->affects, stream);
        fputc('}', stream);
    }
    fputs(remarks->count > 0 ? "\n  ],\n" : "],\n", stream);
}

void pv_json_write(const PvTable *table, FILE *stream)
{
    fputs("{\n", stream);
    write_fields("meta", &table->meta, stream);
    write_fields("summary", &table->summary, stream);
    write_remarks(&table->remarks, stream);

    fputs("  \"columns\": {", stream);
    const size_t rows = table->row_count;
    for (size_t i = 0; i < table->column_count; i++) {
        const PvColumn *column = &table->columns[i];
        begin_member(column->name, i, stream);
        fputc('[', stream);
        for (size_t row = 0;
             row < rows && pv_output_advance(i * rows + row, table->column_count * rows); row++) {
            fputs(row > 0 ? ", " : "", stream);
            if (column->numbers)
                write_number(column->numbers[row], stream);
            else
                write_text(column->texts[row], stream);
        }
        fputc(']', stream);
    }
    fputs("\n  }\n}\n", stream);
}
