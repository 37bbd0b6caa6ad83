#include "formats/trace-file.h"

#include "base/error.h"
#include "formats/output-file.h"
#include "formats/response-file.h"
#include "formats/store.h"
#include "formats/text.h"

#include <glib/gi18n.h>

static const PvStoreKind kind = {"traces", 1};

static bool ends_in(const char *path, const char *extension)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    return g_str_has_suffix(lower, extension);
}

GPtrArray *pv_traces_read(const char *path, GError **error)
{
    g_autofree char *title = pv_text_title(path);
    g_autofree char *text = pv_text_read(path, error);
    if (!text)
        return NULL;

    g_autoptr(GPtrArray) traces = pv_response_array_new();
    if (!ends_in(path, PV_TRACES_EXTENSION) && !pv_store_recognise(text)) {
        g_autoptr(PvReadTable) table = pv_table_parse(text, title, error);
        PvResponse *trace = table ? pv_response_from_table(table, error) : NULL;
        if (trace)
            g_ptr_array_add(traces, trace);
        return trace ? g_steal_pointer(&traces) : NULL;
    }

    g_autoptr(GKeyFile) store = pv_store_parse(text, title, kind, error);
    g_auto(GStrv) groups = store ? g_key_file_get_groups(store, NULL) : NULL;
    for (size_t i = 0; groups && groups[i]; i++) {
        if (!g_str_has_prefix(groups[i], "trace "))
            continue;
        PvResponse *trace = pv_store_get_response(store, groups[i]);
        if (!trace) {
            pv_store_fail(path, groups[i], error);
            return NULL;
        }
        g_ptr_array_add(traces, trace);
    }
    return store ? g_steal_pointer(&traces) : NULL;
}

bool pv_traces_can_write(const char *path)
{
    return ends_in(path, PV_TRACES_EXTENSION) || ends_in(path, ".txt") || ends_in(path, ".frd");
}

bool pv_traces_write(const GPtrArray *traces, const char *path, GError **error)
{
    /* It could not be read again, and would take the file's other traces with it. */
    for (guint i = 0; i < traces->len; i++)
        if (((const PvResponse *)traces->pdata[i])->count == 0)
            return pv_output_fail(path, _("A trace has no points"), error);

    if (!ends_in(path, PV_TRACES_EXTENSION))
        return traces->len == 1
                   ? pv_response_write(traces->pdata[0], path, error)
                   : pv_fail(error, PV_ERROR_USAGE,
                             _("A text file holds one trace. For %u, the name must end in %s"),
                             traces->len, PV_TRACES_EXTENSION);

    g_autoptr(GKeyFile) store = pv_store_new(kind);
    for (guint i = 0; i < traces->len; i++) {
        g_autofree char *group = g_strdup_printf("trace %u", i + 1);
        pv_store_put_response(store, group, traces->pdata[i]);
    }
    return pv_store_save(store, path, error);
}
