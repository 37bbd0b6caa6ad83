#include "plot/page-table.h"

static size_t point_count(const PvPage *page)
{
    size_t count = 0;
    for (guint c = 0; c < page->charts->len; c++) {
        const GPtrArray *graphs = ((const PvChart *)page->charts->pdata[c])->graphs;
        for (guint g = 0; g < graphs->len; g++)
            count += pv_graph_length(graphs->pdata[g]);
    }
    return count;
}

PvTable *pv_page_table(const PvPage *page)
{
    PvTable *table = pv_table_new(point_count(page));
    pv_fields_add_text(&table->meta, "title", page->title ? page->title : "");
    pv_fields_add_text(&table->meta, "settings", page->caption ? page->caption : "");
    for (guint i = 0; i < page->readouts->len; i++) {
        const PvReadout *readout = &g_array_index(page->readouts, PvReadout, i);
        g_autofree char *name = readout->unit[0]
                                    ? g_strdup_printf("%s (%s)", readout->label, readout->unit)
                                    : g_strdup(readout->label);
        pv_fields_add_number(&table->summary, name, readout->value);
    }

    pv_table_add_numbers(table, "x");
    pv_table_add_numbers(table, "y");
    pv_table_add_numbers(table, "chart");
    pv_table_add_numbers(table, "graph");
    char **names = pv_table_add_texts(table, "name");
    size_t row = 0;
    for (guint c = 0; c < page->charts->len; c++) {
        const PvChart *chart = page->charts->pdata[c];
        g_autofree char *key = g_strdup_printf("chart_%u", c + 1);
        g_autofree char *axes = g_strdup_printf("x: %s; y: %s", chart->x_title, chart->y_title);
        pv_fields_add_text(&table->meta, key, axes);
        for (guint g = 0; g < chart->graphs->len; g++) {
            const PvGraph *graph = chart->graphs->pdata[g];
            for (size_t i = 0; i < pv_graph_length(graph); i++, row++) {
                const PvPoint point = pv_graph_point(graph, i);
                pv_table_set_row(table, row, (double[]){point.x, point.y, c + 1, g + 1});
                names[row] = g_strdup(graph->style.name);
            }
        }
    }
    return table;
}
