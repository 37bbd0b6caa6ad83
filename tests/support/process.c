#include "support/process.h"

#include "support/check.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#define GRACE_US (10L * G_USEC_PER_SEC)

struct Process {
    GPid pid;
    bool ended;
    int wait_status;
    const char *out_path;
    const char *err_path;
};

void outcome_clear(Outcome *outcome)
{
    g_free(outcome->out);
    g_free(outcome->err);
}

static const char *log_to_file(posix_spawn_file_actions_t *actions, int fd)
{
    static unsigned count;
    g_autofree char *name = g_strdup_printf("log-%u", count++);
    posix_spawn_file_actions_addopen(actions, fd, scratch(name), O_WRONLY | O_CREAT, 0600);
    return scratch(name);
}

/* setpriv ends it with the test, even one that aborts. */
Process *process_start(const char *const *argv, char **environment)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "setpriv", "--pdeathsig", "TERM", NULL);
    g_strv_builder_addv(builder, (const char **)argv);
    g_auto(GStrv) whole = g_strv_builder_end(builder);

    Process *process = g_new0(Process, 1);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    process->out_path = log_to_file(&actions, STDOUT_FILENO);
    process->err_path = log_to_file(&actions, STDERR_FILENO);
    g_assert_cmpint(posix_spawnp(&process->pid, whole[0], &actions, NULL, whole,
                                 environment ? environment : environ),
                    ==, 0);
    posix_spawn_file_actions_destroy(&actions);
    return process;
}

GPid process_id(const Process *process)
{
    return process->pid;
}

bool process_is_running(Process *process)
{
    if (!process->ended)
        process->ended = waitpid(process->pid, &process->wait_status, WNOHANG) == process->pid;
    return !process->ended;
}

Outcome process_finish(Process *process)
{
    if (!process->ended)
        TEMP_FAILURE_RETRY(waitpid(process->pid, &process->wait_status, 0));
    const int status = process->wait_status;
    const Outcome outcome = {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                             read_text(process->out_path), read_text(process->err_path)};
    g_free(process);
    return outcome;
}

void process_end(Process *process)
{
    if (process_is_running(process))
        kill(process->pid, SIGKILL);
    Outcome outcome = process_finish(process);
    outcome_clear(&outcome);
}

void process_end_gently(Process *process)
{
    if (process_is_running(process))
        kill(process->pid, SIGTERM);
    const gint64 give_up_us = g_get_monotonic_time() + GRACE_US;
    while (process_is_running(process) && g_get_monotonic_time() < give_up_us)
        g_usleep(2000);
    process_end(process);
}

GPid child_of(GPid parent)
{
    g_autofree char *id = g_strdup_printf("%d", parent);
    g_auto(Outcome) found = run(ARGS("pgrep", "--parent", id, "parseval"));
    return (GPid)g_ascii_strtoll(found.out, NULL, 10);
}

Outcome run(const char *const *argv)
{
    return process_finish(process_start(argv, NULL));
}

char *run_for_output(const char *const *argv)
{
    g_auto(Outcome) outcome = run(argv);
    if (outcome.status != 0)
        g_error("%s ended with status %d: %s", argv[0], outcome.status, outcome.err);
    return g_steal_pointer(&outcome.out);
}

void run_or_fail(const char *const *argv)
{
    g_free(run_for_output(argv));
}

void assert_warns(const char *const *argv, const char *warning)
{
    g_auto(Outcome) outcome = run(argv);
    g_assert_cmpint(outcome.status, ==, 0);
    assert_contains(outcome.err, warning);
    assert_contains(outcome.out, warning);
}

void assert_refused(const char *const *argv, int status, const char *cause)
{
    g_auto(Outcome) outcome = run(argv);
    assert_contains(outcome.err, cause);
    g_assert_cmpint(outcome.status, ==, status);
    g_assert_cmpstr(outcome.out, ==, "");
}

JsonObject *report_parse(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(JsonNode) root = json_from_string(text, &error);
    g_assert_no_error(error);
    return json_node_dup_object(root);
}

JsonObject *report_run(const char *const *argv)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder, (const char **)argv);
    g_strv_builder_add_many(builder, "--format", "json", NULL);
    g_auto(GStrv) whole = g_strv_builder_end(builder);
    g_autofree char *text = run_for_output((const char *const *)whole);
    return report_parse(text);
}

static double number_or_nan(JsonNode *node)
{
    g_assert_nonnull(node);
    return json_node_is_null(node) ? NAN : json_node_get_double(node);
}

double report_number(JsonObject *report, const char *part, const char *name)
{
    return number_or_nan(json_object_get_member(json_object_get_object_member(report, part), name));
}

const char *report_text(JsonObject *report, const char *part, const char *name)
{
    return json_object_get_string_member(json_object_get_object_member(report, part), name);
}

JsonArray *report_column(JsonObject *report, const char *name)
{
    return json_object_get_array_member(json_object_get_object_member(report, "columns"), name);
}

size_t report_rows(JsonObject *report, const char *name)
{
    return json_array_get_length(report_column(report, name));
}

double report_cell(JsonObject *report, const char *name, size_t row)
{
    return number_or_nan(json_array_get_element(report_column(report, name), (guint)row));
}

void pause_or_give_up(gint64 give_up_us, const char *what, const char *file, int line)
{
    if (g_get_monotonic_time() > give_up_us)
        g_error("%s:%d: gave up waiting for %s", file, line, what);
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(2000);
}
