/* Any bytes give a sound table or a message, and the same holds for responses and stores. */
#include "target.h"

#include "formats/response-file.h"
#include "formats/store.h"
#include "formats/text.h"

#include <math.h>

#define TITLE "input.txt"

static void check_text(const char *text)
{
    g_assert_true(g_utf8_validate(text, -1, NULL));
}

static void check_message(const GError *error)
{
    g_assert_nonnull(error);
    g_assert_nonnull(strstr(error->message, TITLE));
    check_text(error->message);
}

static void check_table(const PvReadTable *table, size_t line_count)
{
    g_assert_cmpuint(table->row_count, >, 0);
    check_text(table->preamble);
    for (size_t row = 0; row < table->row_count; row++) {
        g_assert_cmpuint(table->lines[row], >, row > 0 ? table->lines[row - 1] : 0);
        g_assert_cmpuint(table->lines[row], <=, line_count);
    }
    for (size_t c = 0; c < table->column_count; c++) {
        const PvReadColumn *column = &table->columns[c];
        check_text(column->name);
        g_assert_true((column->bad_line > 0) == (column->bad_text != NULL));
        for (size_t row = 0; row < table->row_count; row++)
            g_assert_false(isinf(column->values[row]));
    }
}

static void check_response(const PvResponse *response)
{
    g_assert_cmpuint(response->count, >, 0);
    for (size_t i = 0; i < response->count; i++) {
        const double hz = response->frequency_hz[i];
        g_assert_true(i > 0 ? hz > response->frequency_hz[i - 1] : hz >= 0);
        g_assert_cmpfloat(pv_response_level_db(response, hz), ==, response->level_db[i]);
        g_assert_true(isfinite(pv_response_level_db(response, 0.75 * hz)));
    }
}

static void read_as_store(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GKeyFile) store = pv_store_parse(text, TITLE, (PvStoreKind){"traces", 1}, &error);
    g_autoptr(PvResponse) response = store ? pv_store_get_response(store, "trace 1") : NULL;
    if (!store)
        check_message(error);
    if (response)
        check_response(response);
}

static void read_as_table(char *text)
{
    size_t line_count = 1;
    for (const char *c = text; *c; c++)
        line_count += *c == '\n';

    g_autoptr(GError) error = NULL;
    g_autoptr(PvReadTable) table = pv_table_parse(text, TITLE, &error);
    if (table)
        check_table(table, line_count);
    g_autoptr(PvResponse) response = table ? pv_response_from_table(table, &error) : NULL;
    if (response)
        check_response(response);
    else
        check_message(error);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    g_autofree char *text = pv_text_decode(bytes, count);
    if (!text)
        return 0;
    check_text(text);
    g_assert_null(strchr(text, '\r'));
    read_as_store(text);
    read_as_table(text);
    return 0;
}
