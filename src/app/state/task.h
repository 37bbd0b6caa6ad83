/* Runs a job on a thread of its own, and finishes it on the GTK thread. A kind of task is a struct
 * with PvTask as its first member, and a class. It holds a copy of all that its work needs, so the
 * threads share nothing. Call these functions on the GTK thread, unless one says otherwise. */
#pragma once

#include "base/job.h"
#include "engine/analyzer.h"

#include <glib-object.h>

typedef struct PvTask PvTask;

/* What a new task does about the earlier ones of its class and owner. */
typedef enum {
    PV_TASK_BESIDE,  /* nothing */
    PV_TASK_INSTEAD, /* drops them */
    PV_TASK_NEXT,    /* lets the one that runs finish first, and drops any that waits */
} PvTaskOrder;

typedef struct {
    /* On the task's thread, where it must leave the owner alone. */
    void (*run)(PvTask *task, GError **error);

    /* On the GTK thread; each may be NULL. Only `clear` is called for a task that is dropped or has
     * lost its owner. */
    void (*preview)(PvTask *task, PvResult *result); /* borrowed; see pv_task_offer() */
    void (*finish)(PvTask *task, const GError *error);
    void (*clear)(PvTask *task); /* releases what the kind holds */

    PvTaskOrder order;
    bool essential; /* It outlives its owner, and the program waits for it. Others are dropped. */
} PvTaskClass;

struct PvTask {
    PvJob job;
    char *path;        /* Its own, or NULL: the file it works on. Tasks on one file run in order. */
    PvRemarks remarks; /* that the job was warned of */
    GObject *owner;    /* not a reference; for `preview` and `finish` */

    /* Private. */
    const PvTaskClass *class;
    unsigned id;
    bool started;
    bool dropped;
    bool orphaned; /* essential, and its owner has gone */
    GError *error;
    _Atomic(PvResult *) offered;
    atomic_bool ended;
};

/* Takes `task`, which is from g_new0() and has at most `path` and the kind's fields set. `owner` is
 * a GObject, or NULL. The result names the task for pv_task_lookup(). */
unsigned pv_task_start(PvTask *task, const PvTaskClass *class, gpointer owner);

/* Each is NULL once the task is finishing or dropped, and is borrowed until the main loop next
 * runs. */
PvTask *pv_task_lookup(unsigned id);
PvTask *pv_task_find(const PvTaskClass *class, gpointer owner); /* the newest */

/* Cancels its job; `finish` is still called. False if there is no such task. */
bool pv_task_cancel(unsigned id);

/* Cancels it, and its owner hears no more of it. `task` may be NULL. */
void pv_task_drop(PvTask *task);

/* On the task's thread: takes a result so far. `preview` gets the newest. */
void pv_task_offer(PvJob *job, PvResult *result);

/* Frees something on another thread, because that waits or takes long. `thing` may be NULL. */
void pv_task_discard(gpointer thing, GDestroyNotify destroy);

/* For the end of the program: runs the main loop until no essential task is left. */
void pv_tasks_wait(void);
