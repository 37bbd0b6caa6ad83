#include "app/state/task.h"

#include <glib-unix.h>

/* A task goes to its thread when that is created, and comes back through the atomic `ended`.
 * ThreadSanitizer sees both, as it would not see GLib's queues and locks. */

static GQueue tasks = G_QUEUE_INIT; /* oldest first */
static PvWakeup news;               /* a task has ended, or offers a result */

static bool are_alike(const PvTask *task, const PvTaskClass *class, gconstpointer owner)
{
    return task->class == class && task->owner == owner;
}

static gpointer work(gpointer data)
{
    PvTask *task = data;
    task->class->run(task, &task->error);
    task->ended = true;
    pv_wakeup_raise(news);
    return NULL;
}

static bool must_wait(const GList *link)
{
    const PvTask *task = link->data;
    while ((link = link->prev)) {
        const PvTask *earlier = link->data;
        if ((task->path && g_strcmp0(task->path, earlier->path) == 0) ||
            (task->class->order == PV_TASK_NEXT && are_alike(earlier, task->class, task->owner)))
            return true;
    }
    return false;
}

static void start_those_due(void)
{
    for (const GList *link = tasks.head; link; link = link->next) {
        PvTask *task = link->data;
        if (!task->started && !task->dropped && !must_wait(link)) {
            task->started = true;
            g_thread_unref(g_thread_new("task", work, task));
        }
    }
}

void pv_task_drop(PvTask *task)
{
    if (!task)
        return;
    task->dropped = true;
    pv_job_cancel(&task->job);
    if (!task->started) {
        task->ended = true;
        pv_wakeup_raise(news);
    }
}

static void on_owner_gone(gpointer data, GObject *owner)
{
    PvTask *task = data;
    task->owner = NULL;
    if (task->class->essential)
        task->orphaned = true;
    else
        pv_task_drop(task);
}

static bool is_heard(const PvTask *task)
{
    return !task->dropped && !task->orphaned;
}

static void conclude(PvTask *task)
{
    g_queue_remove(&tasks, task);
    if (is_heard(task) && task->class->finish)
        task->class->finish(task, task->error);
    else if (task->error && !pv_job_is_cancelled(&task->job))
        g_printerr("parseval: %s\n", task->error->message); /* no window is left to tell it */

    if (task->owner)
        g_object_weak_unref(task->owner, on_owner_gone, task);
    if (task->class->clear)
        task->class->clear(task);
    if (task->offered)
        pv_result_unref(task->offered);
    pv_job_clear(&task->job);
    pv_remarks_clear(&task->remarks);
    g_clear_error(&task->error);
    g_free(task->path);
    g_free(task);
}

/* Handlers may start tasks, but only this takes any off the list. */
static gboolean on_news(int fd, GIOCondition condition, gpointer unused)
{
    pv_wakeup_lower(news);
    for (const GList *link = tasks.head; link;) {
        PvTask *task = link->data;
        link = link->next;
        if (task->ended) {
            conclude(task);
            continue;
        }
        g_autoptr(PvResult) offered = atomic_exchange(&task->offered, NULL);
        if (offered && is_heard(task) && task->class->preview)
            task->class->preview(task, offered);
    }
    start_those_due();
    return G_SOURCE_CONTINUE;
}

static void keep_remarks(PvJob *job, const PvRemarks *remarks)
{
    pv_remarks_add_all(&((PvTask *)job)->remarks, remarks, 0);
}

unsigned pv_task_start(PvTask *task, const PvTaskClass *class, gpointer owner)
{
    static unsigned last_id;
    if (last_id == 0) {
        news = pv_wakeup_open();
        g_unix_fd_add(news.fd, G_IO_IN, on_news, NULL);
    }
    for (const GList *link = tasks.head; link; link = link->next) {
        PvTask *earlier = link->data;
        if (are_alike(earlier, class, owner) &&
            (class->order == PV_TASK_INSTEAD ||
             (class->order == PV_TASK_NEXT && !earlier->started)))
            pv_task_drop(earlier);
    }

    pv_job_init(&task->job, (PvJobListener){.warn = keep_remarks});

    task->class = class;
    task->owner = owner;
    task->id = ++last_id;
    if (owner)
        g_object_weak_ref(owner, on_owner_gone, task);
    g_queue_push_tail(&tasks, task);
    start_those_due();
    return task->id;
}

PvTask *pv_task_lookup(unsigned id)
{
    for (const GList *link = tasks.head; link; link = link->next) {
        PvTask *task = link->data;
        if (task->id == id && !task->dropped)
            return task;
    }
    return NULL;
}

PvTask *pv_task_find(const PvTaskClass *class, gpointer owner)
{
    for (const GList *link = tasks.tail; link; link = link->prev) {
        PvTask *task = link->data;
        if (are_alike(task, class, owner) && !task->dropped)
            return task;
    }
    return NULL;
}

bool pv_task_cancel(unsigned id)
{
    PvTask *task = pv_task_lookup(id);
    if (task)
        pv_job_cancel(&task->job);
    return task != NULL;
}

void pv_task_offer(PvJob *job, PvResult *result)
{
    g_autoptr(PvResult) outdated = atomic_exchange(&((PvTask *)job)->offered, result);
    pv_wakeup_raise(news);
}

typedef struct {
    PvTask task;
    gpointer thing;
    GDestroyNotify destroy;
} Discarding;

static void discard(PvTask *task, GError **error)
{
    const Discarding *discarding = (Discarding *)task;
    discarding->destroy(discarding->thing);
}

void pv_task_discard(gpointer thing, GDestroyNotify destroy)
{
    static const PvTaskClass class = {.run = discard, .essential = true};
    if (!thing)
        return;
    Discarding *discarding = g_new(Discarding, 1);
    *discarding = (Discarding){.thing = thing, .destroy = destroy};
    pv_task_start(&discarding->task, &class, NULL);
}

static int find_essential(gconstpointer task, gconstpointer unused)
{
    return ((const PvTask *)task)->class->essential ? 0 : 1;
}

void pv_tasks_wait(void)
{
    while (g_queue_find_custom(&tasks, NULL, find_essential))
        g_main_context_iteration(NULL, TRUE);
}
