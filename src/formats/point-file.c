#include "formats/point-file.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

static const PvRemarkKind rows_left_out = {.code = "rows-left-out"};

static bool check_cells(const PvReadTable *table, const PvPointColumns *columns, GError **error)
{
    for (guint k = 0; k < columns->x->len; k++)
        if (!pv_read_table_check_column(table, columns->x->pdata[k], error))
            return false;
    if (!pv_read_table_check_column(table, columns->y, error) ||
        (columns->weights && !pv_read_table_check_column(table, columns->weights, error)))
        return false;
    for (size_t row = 0; columns->weights && row < table->row_count; row++)
        if (columns->weights->values[row] < 0)
            return pv_read_table_fail(table, table->lines[row], error, _("The weight is negative"));
    return true;
}

static bool is_usable(const PvPointColumns *columns, size_t row)
{
    for (guint k = 0; k < columns->x->len; k++)
        if (!isfinite(((const PvReadColumn *)columns->x->pdata[k])->values[row]))
            return false;
    return isfinite(columns->y->values[row]) &&
           (!columns->weights || columns->weights->values[row] > 0);
}

static void pick(const PvReadColumn *column, const size_t *rows, size_t count, double *values)
{
    for (size_t i = 0; i < count; i++)
        values[i] = column->values[rows[i]];
}

static PvPointFile *gather(const PvReadTable *table, const PvPointColumns *columns,
                           const size_t *rows, size_t count)
{
    const size_t predictors = columns->x->len;
    PvPointFile *file = g_new(PvPointFile, 1);
    *file = (PvPointFile){.title = g_strdup(table->title),
                          .x_names = g_new0(char *, predictors + 1),
                          .y_name = pv_point_column_label(columns->y),
                          .rows_left_out = table->row_count - count,
                          .x = g_new(double, (predictors * count)),
                          .y = g_new(double, count)};
    for (size_t k = 0; k < predictors; k++) {
        file->x_names[k] = pv_point_column_label(columns->x->pdata[k]);
        pick(columns->x->pdata[k], rows, count, file->x + k * count);
    }
    pick(columns->y, rows, count, file->y);
    if (columns->weights) {
        file->weights_name = pv_point_column_label(columns->weights);
        file->weights = g_new(double, count);
        pick(columns->weights, rows, count, file->weights);
    }
    file->points = (PvFitPoints){count,         file->x,        file->y,
                                 file->weights, predictors - 1, (const char *const *)file->x_names};
    return file;
}

PvPointFile *pv_point_file_read(const char *path, PvPointRequest request, GError **error)
{
    g_autoptr(PvReadTable) table = pv_table_read(path, error);
    g_auto(PvPointColumns) columns = {0};
    if (!table || !pv_point_columns_find(table, request, &columns, error) ||
        !check_cells(table, &columns, error))
        return NULL;
    /* Whoever asks for the last column has said that every comma separates. */
    const PvReadColumn *last = &table->columns[table->column_count - 1];
    const bool asked = (request.x && g_ptr_array_find(columns.x, last, NULL)) ||
                       (request.y && columns.y == last) || columns.weights == last;
    if (!asked && !pv_read_table_check_commas(table, error))
        return NULL;

    g_autofree size_t *rows = g_new(size_t, table->row_count);
    size_t count = 0;
    size_t first_gap = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        if (is_usable(&columns, row))
            rows[count++] = row;
        else if (first_gap == 0)
            first_gap = table->lines[row];
    }
    if (count == 0) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("Every row of “%s” has an empty cell or a weight of 0"), table->title);
        return NULL;
    }
    PvPointFile *file = gather(table, &columns, rows, count);
    if (first_gap > 0)
        file->remark = pv_remark_make(
            &rows_left_out,
            _("Rows left out for an empty cell or a weight of 0: %zu, the first at line %zu."),
            file->rows_left_out, first_gap);
    return file;
}

void pv_point_file_free(PvPointFile *file)
{
    g_free(file->title);
    g_strfreev(file->x_names);
    g_free(file->y_name);
    g_free(file->weights_name);
    pv_remark_clear(&file->remark);
    g_free(file->x);
    g_free(file->y);
    g_free(file->weights);
    g_free(file);
}
