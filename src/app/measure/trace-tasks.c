#include "app/measure/trace-tasks.h"

#include "app/widgets/progress.h"
#include "app/widgets/saving.h"
#include "app/widgets/toast.h"
#include "formats/output-file.h"
#include "formats/trace-file.h"

#include <glib/gi18n.h>

/* Each kind of task sets only what it needs. */
typedef struct {
    PvTask task;
    PvKeptTrace item;
    GArray *items;
    GPtrArray *traces;
    void (*on_listed)(GtkWidget *owner, const GArray *items);
    void (*on_removed)(GtkWidget *owner);
    void (*on_opened)(GtkWidget *owner, PvResponse *trace);
} TraceTask;

static PvTask *new_task(TraceTask wanted)
{
    return g_memdup2(&wanted, sizeof wanted);
}

static void finish(PvTask *task, const GError *error)
{
    const TraceTask *self = (TraceTask *)task;
    GtkWidget *owner = GTK_WIDGET(task->owner);
    pv_toast_error(owner, error);
    if (!gtk_widget_get_root(owner))
        return;
    if (self->on_listed)
        self->on_listed(owner, self->items);
    if (self->on_removed && !error)
        self->on_removed(owner);
    for (guint i = 0; self->traces && i < self->traces->len; i++)
        self->on_opened(owner, self->traces->pdata[i]);
}

static void clear(PvTask *task)
{
    TraceTask *self = (TraceTask *)task;
    pv_kept_trace_clear(&self->item);
    g_clear_pointer(&self->items, g_array_unref);
    g_clear_pointer(&self->traces, g_ptr_array_unref);
}

static void start_on_kept(TraceTask wanted, const PvTaskClass *class, GtkWidget *owner)
{
    wanted.task.path = pv_kept_traces_folder();
    pv_task_start(new_task(wanted), class, owner);
}

static void list(PvTask *task, GError **error)
{
    ((TraceTask *)task)->items = pv_kept_traces_list(error);
}

void pv_traces_list(GtkWidget *owner, void (*on_listed)(GtkWidget *owner, const GArray *items))
{
    static const PvTaskClass class = {.run = list, .finish = finish, .clear = clear};
    start_on_kept((TraceTask){.on_listed = on_listed}, &class, owner);
}

static void put(PvTask *task, GError **error)
{
    pv_kept_traces_put(&((TraceTask *)task)->item, error);
}

void pv_trace_store(const PvKeptTrace *item, GtkWidget *owner)
{
    static const PvTaskClass class = {
        .run = put, .finish = finish, .clear = clear, .essential = true};
    start_on_kept((TraceTask){.item = pv_kept_trace_copy(item)}, &class, owner);
}

static void remove_file(PvTask *task, GError **error)
{
    pv_kept_traces_remove(&((TraceTask *)task)->item, error);
}

void pv_trace_remove(const PvKeptTrace *item, GtkWidget *owner,
                     void (*on_removed)(GtkWidget *owner))
{
    static const PvTaskClass class = {
        .run = remove_file, .finish = finish, .clear = clear, .essential = true};
    start_on_kept((TraceTask){.item = pv_kept_trace_copy(item), .on_removed = on_removed}, &class,
                  owner);
}

static void read_file(PvTask *task, GError **error)
{
    ((TraceTask *)task)->traces = pv_traces_read(task->path, error);
}

void pv_traces_open(const char *path, GtkWidget *owner,
                    void (*on_opened)(GtkWidget *owner, PvResponse *trace))
{
    static const PvTaskClass class = {.run = read_file, .finish = finish, .clear = clear};
    pv_progress_open(new_task((TraceTask){.task.path = g_strdup(path), .on_opened = on_opened}),
                     &class, owner);
}

static void write_file(PvTask *task, GError **error)
{
    pv_output_report_to(&task->job);
    pv_traces_write(((TraceTask *)task)->traces, task->path, error);
}

void pv_traces_save(GPtrArray *traces, const char *extension, GtkWidget *origin)
{
    static const PvTaskClass class = {
        .run = write_file, .finish = pv_saving_tell, .clear = clear, .essential = true};
    const char *stem =
        traces->len == 1 ? ((const PvResponse *)traces->pdata[0])->name : _("Traces");
    g_autofree char *name = g_strdelimit(g_strconcat(stem, extension, NULL), "/\n", '-');
    pv_saving_ask(new_task((TraceTask){.traces = traces}), &class, origin, _("Save Traces"), name);
}
