#include "formats/kept-traces.h"

#include "base/blocking.h"
#include "base/error.h"
#include "formats/output-file.h"
#include "formats/store.h"
#include "formats/trace-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

char *pv_kept_traces_folder(void)
{
    return g_build_filename(g_get_user_data_dir(), "parseval", "traces", NULL);
}

PvKeptTrace pv_kept_trace_copy(const PvKeptTrace *item)
{
    return (PvKeptTrace){.trace = pv_response_ref(item->trace), .path = g_strdup(item->path)};
}

void pv_kept_trace_clear(PvKeptTrace *item)
{
    g_clear_pointer(&item->trace, pv_response_unref);
    g_clear_pointer(&item->path, g_free);
}

static int by_path(const void *a, const void *b)
{
    return strcmp(((const PvKeptTrace *)a)->path, ((const PvKeptTrace *)b)->path);
}

/* An item is written back alone, so a file with several traces must not become one. */
static PvResponse *read_item(const char *path, GError **error)
{
    g_autoptr(GPtrArray) traces = pv_traces_read(path, error);
    if (traces && traces->len == 1)
        return pv_response_ref(traces->pdata[0]);
    g_autofree char *title = g_filename_display_name(path);
    if (traces)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("“%s” does not hold exactly one trace, as a kept file must"), title);
    return NULL;
}

GArray *pv_kept_traces_list(GError **error)
{
    PV_MAY_BLOCK();
    GArray *items = g_array_new(FALSE, FALSE, sizeof(PvKeptTrace));
    g_array_set_clear_func(items, (GDestroyNotify)pv_kept_trace_clear);
    g_autofree char *folder = pv_kept_traces_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        PvResponse *trace = g_str_has_suffix(name, PV_TRACES_EXTENSION)
                                ? read_item(path, error && !*error ? error : NULL)
                                : NULL;
        if (trace)
            g_array_append_vals(items, &(PvKeptTrace){trace, g_steal_pointer(&path)}, 1);
    }
    g_array_sort(items, by_path);
    return items;
}

PvKeptTrace pv_kept_trace_make(PvResponse *trace)
{
    static atomic_uint made;
    g_autofree char *folder = pv_kept_traces_folder();
    return (PvKeptTrace){.trace = pv_response_ref(trace),
                         .path =
                             g_strdup_printf("%s/%" G_GINT64_FORMAT "-%d-%06u" PV_TRACES_EXTENSION,
                                             folder, g_get_real_time(), getpid(), made++)};
}

bool pv_kept_traces_put(const PvKeptTrace *item, GError **error)
{
    g_autoptr(GPtrArray) traces = g_ptr_array_new();
    g_ptr_array_add(traces, item->trace);
    pv_store_prepare(item->path);
    return pv_traces_write(traces, item->path, error);
}

bool pv_kept_traces_remove(const PvKeptTrace *item, GError **error)
{
    PV_MAY_BLOCK();
    return g_unlink(item->path) == 0 || errno == ENOENT ||
           pv_output_fail(item->path, g_strerror(errno), error);
}
