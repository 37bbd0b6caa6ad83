#include "formats/aligned.h"

#include <math.h>

#define ABSENT "-"

char *pv_printable(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *printable = g_string_new(NULL);
    for (const char *c = valid; *c; c = g_utf8_next_char(c)) {
        const gunichar character = g_utf8_get_char(c);
        g_string_append_unichar(printable, g_unichar_iscntrl(character) ? 0xFFFD : character);
    }
    return g_string_free(printable, FALSE);
}

static size_t display_width(const char *text)
{
    size_t width = 0;
    for (const char *c = text; *c; c = g_utf8_next_char(c)) {
        const gunichar character = g_utf8_get_char(c);
        if (!g_unichar_iszerowidth(character))
            width += g_unichar_iswide(character) ? 2 : 1;
    }
    return width;
}

/* One style for a whole column, so that its decimal marks line up. */
typedef enum {
    STYLE_WHOLE,
    STYLE_FIXED,
    STYLE_SCIENTIFIC,
} Style;

static Style style_for(const char *name, const double *numbers, size_t count)
{
    /* Hertz, decibels and cents are read on an absolute scale, where a tiny value is just zero. */
    const bool absolute = g_str_has_suffix(name, "_hz") || strstr(name, "_db") ||
                          g_str_has_suffix(name, "_deg") || g_str_equal(name, "cents");
    Style style = STYLE_WHOLE;
    for (size_t row = 0; row < count; row++) {
        if (!isfinite(numbers[row]) || numbers[row] == round(numbers[row]))
            continue;
        if (!absolute && fabs(numbers[row]) < 0.1)
            return STYLE_SCIENTIFIC;
        style = STYLE_FIXED;
    }
    return style;
}

static char *number_text(double number, Style style)
{
    if (isnan(number))
        return g_strdup(ABSENT);
    if (style == STYLE_SCIENTIFIC)
        return g_strdup_printf("%.4e", number);
    return g_strdup_printf("%.*f", style == STYLE_WHOLE ? 0 : 3, fabs(number) < 5e-4 ? 0 : number);
}

typedef struct {
    const PvColumn *column;
    Style style;
    size_t width;
} Layout;

/* Line 0 is the header. */
static char *cell_text(const Layout *layout, size_t line)
{
    const PvColumn *column = layout->column;
    if (line == 0)
        return pv_printable(column->name);
    if (column->numbers)
        return number_text(column->numbers[line - 1], layout->style);
    return pv_printable(column->texts[line - 1] ? column->texts[line - 1] : ABSENT);
}

static Layout lay_out(const PvColumn *column, size_t row_count)
{
    Layout layout = {column, STYLE_WHOLE, 0};
    if (column->numbers)
        layout.style = style_for(column->name, column->numbers, row_count);
    for (size_t line = 0; line <= row_count; line++) {
        g_autofree char *text = cell_text(&layout, line);
        layout.width = MAX(layout.width, display_width(text));
    }
    return layout;
}

static void write_summary(const PvFields *summary, FILE *stream)
{
    for (size_t i = 0; i < summary->count; i++) {
        const PvField *field = &summary->items[i];
        g_autofree char *value =
            field->kind == PV_VALUE_TEXT
                ? pv_printable(field->text)
                : number_text(field->number, style_for(field->name, &field->number, 1));
        fprintf(stream, "%s%s: %s\n", i == 0 ? "\n" : "", field->name, value);
    }
}

void pv_aligned_write(const PvTable *table, FILE *stream)
{
    g_autofree Layout *layouts = g_new(Layout, table->column_count);
    for (size_t i = 0; i < table->column_count; i++)
        layouts[i] = lay_out(&table->columns[i], table->row_count);

    for (size_t line = 0; line <= table->row_count; line++) {
        for (size_t i = 0; i < table->column_count; i++) {
            g_autofree char *text = cell_text(&layouts[i], line);
            const int padding = (int)(layouts[i].width - display_width(text));
            const bool last = i + 1 == table->column_count;
            if (table->columns[i].numbers)
                fprintf(stream, "%*s%s", padding, "", text);
            else
                fprintf(stream, "%s%*s", text, last ? 0 : padding, "");
            fputs(last ? "\n" : "  ", stream);
        }
    }
    write_summary(&table->summary, stream);
}
