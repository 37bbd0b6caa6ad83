#include "formats/export-head.h"

#include "base/error.h"
#include "base/number.h"
#include "formats/csv.h"
#include "formats/store.h"
#include "formats/text.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define SPACE " \t\n"

void pv_column_sum_add(PvColumnSum *total, double value)
{
    if (!isfinite(value))
        return;
    total->sum += cos((double)total->count++) * value; /* no two weights are equal */
    total->magnitude += fabs(value);
}

static void note_cell(PvExportHead *head, size_t column, const char *text)
{
    double value = 0;
    if (column < head->sums->len && pv_number_parse(text, &value))
        pv_column_sum_add(&g_array_index(head->sums, PvColumnSum, column), value);
    if (column > 0)
        return;
    g_free(head->last);
    head->last = g_strdup(text);
    if (head->row_count++ == 0)
        head->first = g_strdup(text);
}

static void add_column(PvExportHead *head, GStrvBuilder *columns, const char *name)
{
    g_strv_builder_add(columns, name);
    g_array_set_size(head->sums, head->sums->len + 1);
}

/* Returns the row's end, which a quoted line break is not. The first row is the header. */
static const char *read_row(PvExportHead *head, const char *at, GStrvBuilder *columns)
{
    const bool is_header = head->sums->len == 0;
    for (size_t column = 0;; column++, at++) {
        const char *start = at;
        for (bool quoted = false; *at && (quoted || !strchr(",\n", *at)); at++)
            quoted ^= *at == '"';
        g_autofree char *cell = g_strndup(start, (size_t)(at - start));
        if (is_header)
            add_column(head, columns, cell);
        else
            note_cell(head, column, cell);
        if (*at != ',')
            return at;
    }
}

/* A log has comments under its rows too. */
static void read_csv(PvExportHead *head, const char *text, GStrvBuilder *columns)
{
    for (const char *line = text; *line; line += strcspn(line, "\n"), line += *line == '\n') {
        const size_t name_length = strcspn(line, ":\n");
        if (g_str_has_prefix(line, "# ") && g_str_has_prefix(line + name_length, ": ")) {
            g_autofree char *name = g_strndup(line + 2, name_length - 2);
            g_autofree char *value = pv_csv_read_comment_text(line + name_length + 2);
            pv_fields_add_text(&head->fields, name, value);
        } else if (*line != '\n') {
            line = read_row(head, line, columns);
        }
    }
}

static gunichar read_code_unit(const char **at)
{
    gunichar unit = 0;
    for (int i = 0; i < 4 && g_ascii_isxdigit(**at); i++)
        unit = 16 * unit + (gunichar)g_ascii_xdigit_value(*(*at)++);
    return unit;
}

/* From just after a backslash. Other programs write any character so, as UTF-16. */
static gunichar read_escape(const char **at)
{
    static const char letters[] = "bfnrt";
    const char letter = *(*at)++;
    if (letter != 'u')
        return (gunichar)(strchr(letters, letter) ? "\b\f\n\r\t"[strchr(letters, letter) - letters]
                                                  : letter);
    const gunichar high = read_code_unit(at);
    if (high < 0xd800 || high > 0xdbff || !g_str_has_prefix(*at, "\\u"))
        return high;
    *at += 2;
    return 0x10000 + ((high - 0xd800) << 10) + (read_code_unit(at) & 0x3ff);
}

/* A string, or a word such as a number. */
static void read_scalar(const char **at, GString *text)
{
    g_string_truncate(text, 0);
    if (**at != '"') {
        const size_t length = strcspn(*at, SPACE "{}[],:");
        g_string_append_len(text, *at, (gssize)length);
        *at += length;
        if (g_str_equal(text->str, "null"))
            g_string_assign(text, "nan");
        return;
    }
    for ((*at)++; **at && **at != '"';) {
        const char c = *(*at)++;
        if (c == '\\' && **at)
            g_string_append_unichar(text, read_escape(at));
        else
            g_string_append_c(text, c);
    }
    *at += **at == '"';
}

/* It goes by depth and takes any layout. A library's tree would hold every number of the table. */
static void read_json(PvExportHead *head, const char *text, GStrvBuilder *columns)
{
    g_autoptr(GString) scalar = g_string_new(NULL);
    g_autoptr(GString) part = g_string_new(NULL);
    g_autoptr(GString) name = g_string_new(NULL);
    int depth = 0;
    for (const char *at = text; *(at += strspn(at, SPACE ",:"));) {
        if (strchr("{}[]", *at)) {
            depth += strchr("{[", *at++) ? 1 : -1;
            continue;
        }
        read_scalar(&at, scalar);
        const bool is_name = at[strspn(at, SPACE)] == ':';
        const bool in_columns = g_str_equal(part->str, "columns");
        if (is_name)
            g_string_assign(depth == 1 ? part : name, scalar->str);
        if (is_name && depth == 2 && in_columns) {
            add_column(head, columns, scalar->str);
        } else if (!is_name && depth == 2) {
            pv_fields_add_text(&head->fields, name->str, scalar->str);
        } else if (!is_name && in_columns) {
            note_cell(head, (size_t)head->sums->len - 1, scalar->str);
        }
    }
}

/* The largest spectrum is past the limit of other tables. */
static char *read_text(const char *path, GError **error)
{
    g_autoptr(GMappedFile) file =
        g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_mapped_file_new(path, FALSE, NULL) : NULL;
    const size_t size = file ? g_mapped_file_get_length(file) : 0;
    const char *bytes = size > PV_TEXT_BYTES_MAX ? g_mapped_file_get_contents(file) : NULL;
    return bytes && strchr("#{", bytes[0]) ? g_strndup(bytes, size) : pv_text_read(path, error);
}

PvExportHead *pv_export_head_read(const char *path, GError **error)
{
    g_autofree char *text = read_text(path, error);
    if (!text)
        return NULL;
    g_autoptr(GStrvBuilder) columns = g_strv_builder_new();
    g_autoptr(PvExportHead) head = g_new0(PvExportHead, 1);
    head->sums = g_array_new(FALSE, TRUE, sizeof(PvColumnSum));
    (text[strspn(text, SPACE)] == '{' ? read_json : read_csv)(head, text, columns);
    head->columns = g_strv_builder_end(columns);

    g_autofree char *title = pv_text_title(path);
    const PvField *version = pv_fields_find(&head->fields, "format_version");
    double number = 0;
    if (!version || !pv_number_parse(version->text, &number) || number < 1 || number > G_MAXINT) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("“%s” is not a table as Parseval wrote it, with the lines that say how it "
                      "was made"),
                    title);
        return NULL;
    }
    return pv_store_check_version(title, (int)number, PV_TABLE_FORMAT_VERSION, error)
               ? g_steal_pointer(&head)
               : NULL;
}

void pv_export_head_free(PvExportHead *head)
{
    pv_fields_clear(&head->fields);
    g_strfreev(head->columns);
    g_array_unref(head->sums);
    g_free(head->first);
    g_free(head->last);
    g_free(head);
}
