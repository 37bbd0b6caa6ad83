/* Tasks, without a window. Their data is plain, so ThreadSanitizer judges each handing over. */
#include "app/state/task.h"
#include "base/error.h"
#include "support/check.h"

#include <math.h>

#define run_until(condition)                                                                       \
    while (!(condition))                                                                           \
    g_main_context_iteration(NULL, FALSE), g_thread_yield()

/* It goes half way, then waits for the gate or its cancelling. */
typedef struct {
    PvTask task;
    char name;
    int doubled;
} Errand;

static atomic_bool gate_open;
static GString *finished; /* names; in capitals after an error */
static GString *file;     /* what errands with a path have written, without a lock */
static int cleared;

static void run(PvTask *task, GError **error)
{
    Errand *errand = (Errand *)task;
    static const PvRemarkKind care = {.code = "care"};
    g_auto(PvRemarks) remarks = {0};
    pv_remarks_add(&remarks, &care, "Careful.");
    pv_job_warn(&task->job, &remarks);
    while (pv_job_advance(&task->job, 0.5) && !gate_open)
        pv_wakeup_wait(*pv_job_wakeup(&task->job), 1);
    errand->doubled = 2 * errand->name;
    if (task->path)
        g_string_append_c(file, errand->name);
    if (pv_job_is_cancelled(&task->job))
        g_set_error(error, PV_ERROR, PV_ERROR_OUTPUT, "Stopped");
}

static void finish(PvTask *task, const GError *error)
{
    const Errand *errand = (Errand *)task;
    g_assert_true(g_main_context_is_owner(NULL));
    g_assert_true(G_IS_OBJECT(task->owner));
    g_assert_cmpint(errand->doubled, ==, 2L * errand->name);
    g_assert_cmpstr(task->remarks.items[0].cause, ==, "Careful.");
    g_string_append_c(finished, error ? g_ascii_toupper(errand->name) : errand->name);
}

static void clear(PvTask *task)
{
    cleared++;
}

static const PvTaskClass beside = {.run = run, .finish = finish, .clear = clear};
static const PvTaskClass instead = {
    .run = run, .finish = finish, .clear = clear, .order = PV_TASK_INSTEAD};
static const PvTaskClass next = {
    .run = run, .finish = finish, .clear = clear, .order = PV_TASK_NEXT};
static const PvTaskClass essential = {
    .run = run, .finish = finish, .clear = clear, .essential = true};

static GObject *begin(void)
{
    gate_open = false;
    cleared = 0;
    g_string_truncate(finished, 0);
    g_string_truncate(file, 0);
    return g_object_new(G_TYPE_OBJECT, NULL);
}

static unsigned start(char name, const PvTaskClass *class, GObject *owner, const char *path)
{
    Errand *errand = g_new(Errand, 1);
    *errand = (Errand){.task.path = g_strdup(path), .name = name};
    return pv_task_start(&errand->task, class, owner);
}

static void test_progress_then_finish(void)
{
    g_autoptr(GObject) owner = begin();
    const unsigned id = start('a', &beside, owner, NULL);
    run_until(pv_job_fraction(&pv_task_lookup(id)->job) == 0.5);
    g_assert_true(pv_task_find(&beside, owner) == pv_task_lookup(id));
    g_assert_cmpstr(finished->str, ==, "");
    gate_open = true;
    run_until(cleared == 1);
    g_assert_cmpstr(finished->str, ==, "a");
    g_assert_null(pv_task_lookup(id));
}

static void test_cancelled_is_heard_and_dropped_is_not(void)
{
    g_autoptr(GObject) owner = begin();
    g_assert_true(pv_task_cancel(start('a', &beside, owner, NULL)));
    start('b', &instead, owner, NULL);
    pv_task_drop(pv_task_find(&instead, owner));
    g_assert_null(pv_task_find(&instead, owner));
    run_until(cleared == 2);
    g_assert_cmpstr(finished->str, ==, "A");
}

static void test_vanished_owner(void)
{
    GObject *owner = begin();
    start('a', &beside, owner, NULL);
    const unsigned id = start('b', &essential, owner, "file");
    start('c', &essential, owner, "file");
    g_object_unref(owner);
    run_until(cleared == 1);
    g_assert_false(pv_job_is_cancelled(&pv_task_lookup(id)->job));
    gate_open = true;
    pv_tasks_wait();
    g_assert_cmpint(cleared, ==, 3);
    g_assert_cmpstr(file->str, ==, "bc");
    g_assert_cmpstr(finished->str, ==, "");
}

static void test_newest_wins(void)
{
    g_autoptr(GObject) owner = begin();
    g_autoptr(GObject) other = begin();
    const unsigned others = start('x', &instead, other, NULL);
    for (const char *name = "abc"; *name; name++)
        start(*name, &instead, owner, NULL);
    run_until(cleared == 2);
    g_assert_nonnull(pv_task_lookup(others));
    pv_task_drop(pv_task_find(&instead, other));
    gate_open = true;
    run_until(cleared == 4);
    g_assert_cmpstr(finished->str, ==, "c");
}

static void test_next_skips_to_the_newest(void)
{
    g_autoptr(GObject) owner = begin();
    unsigned last = 0;
    for (const char *name = "abcd"; *name; name++)
        last = start(*name, &next, owner, NULL);
    run_until(cleared == 2);
    g_assert_true(isnan(pv_job_fraction(&pv_task_lookup(last)->job)));
    gate_open = true;
    run_until(cleared == 4);
    g_assert_cmpstr(finished->str, ==, "ad");
}

static void test_one_file_in_order(void)
{
    static const char names[] = "abcdefghijklmnopqrstuvwxyz";
    g_autoptr(GObject) owner = begin();
    for (const char *name = names; *name; name++)
        start(*name, *name % 2 ? &beside : &essential, owner, "file");
    gate_open = true;
    run_until(cleared == 26);
    g_assert_cmpstr(file->str, ==, names);
    g_assert_cmpstr(finished->str, ==, names);
}

static void offer(PvTask *task, GError **error)
{
    static const PvAnalyzerClass plain = {0};
    for (uint64_t frames = 1; frames <= 100; frames++) {
        PvResult *result = g_new(PvResult, 1);
        *result = (PvResult){.class = &plain, .frames = frames};
        pv_ref_init(&result->ref);
        pv_task_offer(&task->job, result);
    }
    pv_wakeup_wait(*pv_job_wakeup(&task->job), -1);
}

static void preview(PvTask *task, PvResult *result)
{
    if (result->frames == 100)
        pv_job_cancel(&task->job);
}

static void test_the_newest_offer_arrives(void)
{
    static const PvTaskClass class = {.run = offer, .preview = preview, .clear = clear};
    g_autoptr(GObject) owner = begin();
    pv_task_start(g_new0(PvTask, 1), &class, owner);
    run_until(cleared == 1);
}

static void note_thread(gpointer thread)
{
    *(GThread **)thread = g_thread_self();
}

static void test_discarding_is_elsewhere_and_awaited(void)
{
    GThread *thread = NULL;
    pv_task_discard((gpointer)&thread, note_thread);
    pv_tasks_wait();
    g_assert_true(thread && thread != g_thread_self());
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    finished = g_string_new("");
    file = g_string_new("");
    g_test_add_func("/task/progress-then-finish", test_progress_then_finish);
    g_test_add_func("/task/cancelled-is-heard-and-dropped-is-not",
                    test_cancelled_is_heard_and_dropped_is_not);
    g_test_add_func("/task/vanished-owner", test_vanished_owner);
    g_test_add_func("/task/newest-wins", test_newest_wins);
    g_test_add_func("/task/next-skips-to-the-newest", test_next_skips_to_the_newest);
    g_test_add_func("/task/one-file-in-order", test_one_file_in_order);
    g_test_add_func("/task/the-newest-offer-arrives", test_the_newest_offer_arrives);
    g_test_add_func("/task/discarding-is-elsewhere-and-awaited",
                    test_discarding_is_elsewhere_and_awaited);
    return test_finish();
}
