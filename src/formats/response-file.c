#include "formats/response-file.h"

#include "base/error.h"
#include "base/number.h"
#include "config.h"
#include "formats/csv.h"
#include "formats/output-file.h"

#include <glib/gi18n.h>
#include <math.h>

#define FORMAT_VERSION 1
#define UNIT_LINE "\n* Unit: "
#define LARGEST_DB 1000.0
#define HIGHEST_HZ 1e9

static bool is_named(const PvReadColumn *column, const char *pattern)
{
    return g_regex_match_simple(pattern, column->name, G_REGEX_CASELESS, 0);
}

typedef struct {
    const PvReadColumn *frequency;
    const PvReadColumn *level;
    const PvReadColumn *phase; /* or NULL */
} Columns;

/* The first numeric column that is not yet taken, with a name that matches the earliest pattern. */
static const PvReadColumn *find(const PvReadTable *table, const Columns *taken,
                                const char *const *patterns)
{
    for (; *patterns; patterns++)
        for (const PvReadColumn *column = table->columns;
             column < table->columns + table->column_count; column++)
            if (column->numeric && column != taken->frequency && column != taken->level &&
                column != taken->phase && is_named(column, *patterns))
                return column;
    return NULL;
}

static Columns choose_columns(const PvReadTable *table)
{
    Columns columns = {0};
    columns.frequency = find(
        table, &columns, (const char *const[]){"^centre_hz$", "fr[eé]q|frec|hz\\b|^f$", "", NULL});
    const PvReadColumn *named = find(
        table, &columns,
        (const char *const[]){"^level_db_spl$", "db\\b|dbfs|spl|gain|level|mag|ampl|resp", NULL});
    columns.level = named;
    if (table->column_count > 2)
        columns.phase = find(table, &columns, (const char *const[]){"phase|fase|\\bdeg|°", NULL});
    if (!named)
        columns.level = find(table, &columns, (const char *const[]){"", NULL});
    /* Without a header to say otherwise, the third column is the phase. */
    if (!columns.phase && !named)
        columns.phase = find(table, &columns, (const char *const[]){"", NULL});
    return columns;
}

static char *unit_of(const PvReadTable *table, const PvReadColumn *level)
{
    const char *stated = strstr(table->preamble, UNIT_LINE);
    if (stated)
        return g_strndup(stated + strlen(UNIT_LINE), strcspn(stated + strlen(UNIT_LINE), "\n"));
    if (is_named(level, "dbfs") ||
        (is_named(level, "^level_db$") && strstr(table->preamble, "# unit: dBFS")))
        return g_strdup("dBFS");
    return g_strdup(is_named(level, "spl") || strstr(table->preamble, "# unit: dB SPL")
                        ? "dB SPL"
                        : PV_UNIT_RELATIVE);
}

typedef struct {
    size_t count;
    double *frequency_hz;
    double *level_db;
    double *phase_deg;
    bool phase_is_whole;
} Gathered;

/* In rising order. Of rows with the same frequency, which rounding causes, the first stands. */
static bool gather(const PvReadTable *table, Columns columns, Gathered *out, GError **error)
{
    const double *frequencies = columns.frequency->values;
    const double to_hz = is_named(columns.frequency, "khz") ? 1000 : 1;
    const bool falling = frequencies[0] > frequencies[table->row_count - 1];
    for (size_t i = 0; i < table->row_count; i++) {
        const size_t row = falling ? table->row_count - 1 - i : i;
        const double hz = frequencies[row] * to_hz;
        const double db = columns.level->values[row];
        const double last_hz = out->count > 0 ? out->frequency_hz[out->count - 1] : -1;
        if (isnan(hz) || isnan(db) || (hz == last_hz && hz >= 0))
            continue;
        if (hz < 0 || hz > HIGHEST_HZ)
            return pv_read_table_fail(table, table->lines[row], error,
                                      _("%g Hz is not a frequency of sound"), hz);
        if (fabs(db) > LARGEST_DB)
            return pv_read_table_fail(table, table->lines[row], error,
                                      _("%g is not a level in decibels"), db);
        if (hz < last_hz)
            return pv_read_table_fail(table, table->lines[row], error,
                                      _("%g Hz is out of order beside %g Hz. The rows must be "
                                        "sorted by frequency, and hold one curve"),
                                      hz, last_hz);
        out->phase_deg[out->count] = columns.phase ? columns.phase->values[row] : (double)NAN;
        out->phase_is_whole &= !isnan(out->phase_deg[out->count]);
        out->frequency_hz[out->count] = hz;
        out->level_db[out->count++] = db;
    }
    return out->count > 0 ||
           pv_fail(error, PV_ERROR_INPUT, _("“%s” has no row with both a frequency and a level"),
                   table->title);
}

PvResponse *pv_response_from_table(const PvReadTable *table, GError **error)
{
    const Columns columns = choose_columns(table);
    if (!columns.level) {
        pv_read_table_fail(
            table, table->lines[0], error,
            _("two columns of numbers are needed: the frequency in Hz, and the level in dB"));
        return NULL;
    }

    g_autofree double *frequencies = g_new(double, table->row_count);
    g_autofree double *levels = g_new(double, table->row_count);
    g_autofree double *phases = g_new(double, table->row_count);
    Gathered rows = {0, frequencies, levels, phases, true};
    if (!pv_read_table_check_commas(table, error) ||
        !pv_read_table_check_column(table, columns.frequency, error) ||
        !pv_read_table_check_column(table, columns.level, error) ||
        (columns.phase && !pv_read_table_check_column(table, columns.phase, error)) ||
        !gather(table, columns, &rows, error))
        return NULL;

    g_autofree char *name = g_path_get_basename(table->title);
    g_autofree char *unit = unit_of(table, columns.level);
    return pv_response_new(
        name, unit, "",
        (PvPoints){rows.count, frequencies, levels, rows.phase_is_whole ? phases : NULL});
}

PvResponse *pv_response_read(const char *path, GError **error)
{
    g_autoptr(PvReadTable) table = pv_table_read(path, error);
    return table ? pv_response_from_table(table, error) : NULL;
}

static void write_comment(const char *label, const char *text, FILE *stream)
{
    fprintf(stream, "* %s: ", label);
    pv_csv_write_comment_text(text, stream);
    fputc('\n', stream);
}

bool pv_response_write(const PvResponse *response, const char *path, GError **error)
{
    g_autoptr(PvOutputFile) file = pv_output_file_new(path, error);
    if (!file)
        return false;
    FILE *stream = pv_output_file_stream(file);
    fprintf(stream, "* Measurement data written by Parseval %s, format %d\n", PV_VERSION,
            FORMAT_VERSION);
    write_comment("Measurement", response->name, stream);
    write_comment("Unit", response->unit, stream);
    write_comment("Note", response->notes, stream);
    fprintf(stream, "*\n* Freq(Hz) SPL(dB)%s\n", response->phase_deg ? " Phase(degrees)" : "");
    for (size_t i = 0; i < response->count; i++) {
        fprintf(stream, "%s %s", pv_number_exact(response->frequency_hz[i]).text,
                pv_number_exact(response->level_db[i]).text);
        if (response->phase_deg)
            fprintf(stream, " %s", pv_number_exact(response->phase_deg[i]).text);
        fputc('\n', stream);
    }
    return pv_output_file_commit(file, error);
}
