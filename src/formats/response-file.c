#include "formats/response-file.h"

#include "base/error.h"
#include "base/number.h"
#include "config.h"
#include "formats/csv.h"
#include "formats/output-file.h"
#include "formats/response-columns.h"
#include "formats/store.h"

#include <glib/gi18n.h>
#include <math.h>

#define FORMAT_VERSION 1
#define SIGNATURE "* Measurement data written by Parseval "
#define VERSION_LABEL ", format "

/* The text after `label` in the head, or NULL if there is none. The caller frees it. */
static char *stated(const PvReadTable *table, const char *label)
{
    const char *line = strstr(table->preamble, label);
    g_autofree char *text = line ? pv_csv_read_comment_text(line + strlen(label)) : NULL;
    return text && *text ? g_steal_pointer(&text) : NULL;
}

static char *unit_of(const PvReadTable *table, const PvReadColumn *level)
{
    char *unit = stated(table, "\n* Unit: ");
    if (!unit && pv_column_is_named(level, "^level_db$"))
        unit = stated(table, "\n# unit: ");
    if (unit)
        return unit;
    if (pv_column_is_named(level, "dbfs"))
        return g_strdup("dBFS");
    return g_strdup(pv_column_is_named(level, "spl") ? "dB SPL" : PV_UNIT_RELATIVE);
}

/* 0 unless Parseval wrote the file. */
static int version_of(const PvReadTable *table)
{
    const char *label = g_str_has_prefix(table->preamble, SIGNATURE)
                            ? strstr(table->preamble, VERSION_LABEL)
                            : NULL;
    return label ? (int)CLAMP(g_ascii_strtoll(label + strlen(VERSION_LABEL), NULL, 10), 0, G_MAXINT)
                 : 0;
}

typedef struct {
    size_t count;
    double *frequency_hz;
    double *level_db;
    double *phase_deg;
    bool phase_is_whole;
} Gathered;

static bool falls(const double *values, size_t count)
{
    size_t first = 0;
    size_t last = count - 1;
    while (first < last && isnan(values[first]))
        first++;
    while (last > first && isnan(values[last]))
        last--;
    return values[first] > values[last];
}

/* In rising order. Of rows with the same frequency, which rounding causes, the first stands. */
static bool gather(const PvReadTable *table, PvResponseColumns columns, Gathered *out,
                   GError **error)
{
    const double *frequencies = columns.frequency->values;
    const double to_hz = pv_column_is_named(columns.frequency, "khz") ? 1000 : 1;
    const bool falling = falls(frequencies, table->row_count);
    const double to_deg =
        columns.phase && pv_column_is_named(columns.phase, "(\\b|_)rad") ? 180 / G_PI : 1;
    for (size_t i = 0; i < table->row_count; i++) {
        const size_t row = falling ? table->row_count - 1 - i : i;
        const double hz = frequencies[row] * to_hz;
        const double db = columns.level->values[row];
        const double last_hz = out->count > 0 ? out->frequency_hz[out->count - 1] : -1;
        if (isnan(hz) || isnan(db) || (hz == last_hz && hz >= 0))
            continue;
        if (hz < 0 || hz > PV_RESPONSE_HIGHEST_HZ)
            return pv_read_table_fail(table, table->lines[row], error,
                                      _("%g Hz is not a frequency of sound"), hz);
        if (fabs(db) > PV_RESPONSE_LARGEST_DB)
            return pv_read_table_fail(table, table->lines[row], error,
                                      _("%g is not a level in decibels"), db);
        if (hz < last_hz)
            return pv_read_table_fail(table, table->lines[row], error,
                                      _("%g Hz is out of order beside %g Hz. The rows must be "
                                        "sorted by frequency, and hold one curve"),
                                      hz, last_hz);
        out->phase_deg[out->count] =
            columns.phase ? columns.phase->values[row] * to_deg : (double)NAN;
        out->phase_is_whole &= isfinite(out->phase_deg[out->count]) != 0;
        out->frequency_hz[out->count] = hz;
        out->level_db[out->count++] = db;
    }
    return out->count > 0 ||
           pv_fail(error, PV_ERROR_INPUT, _("“%s” has no row with both a frequency and a level"),
                   table->title);
}

PvResponse *pv_response_from_table(const PvReadTable *table, GError **error)
{
    const int version = version_of(table);
    PvResponseColumns columns;
    if (!pv_store_check_version(table->title, version, FORMAT_VERSION, error) ||
        !pv_response_columns_find(table, &columns, error))
        return NULL;

    g_autofree double *frequencies = g_new(double, table->row_count);
    g_autofree double *levels = g_new(double, table->row_count);
    g_autofree double *phases = g_new(double, table->row_count);
    Gathered rows = {0, frequencies, levels, phases, true};
    if (!gather(table, columns, &rows, error))
        return NULL;

    g_autofree char *file = g_path_get_basename(table->title);
    g_autofree char *name = version > 0 ? stated(table, "\n* Measurement: ") : NULL;
    g_autofree char *notes = stated(table, version > 0 ? "\n* Note: " : "\n# notes_1: ");
    g_autofree char *unit = unit_of(table, columns.level);
    return pv_response_new(
        name ? name : file, unit, notes ? notes : "",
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
    fprintf(stream, SIGNATURE "%s" VERSION_LABEL "%d\n", PV_VERSION, FORMAT_VERSION);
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
