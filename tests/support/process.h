/* Other programs: run to their end, or kept in the background. None outlives the test. */
#pragma once

#include <json-glib/json-glib.h>
#include <stdbool.h>

#define ARGS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define CLI(...) ARGS(g_getenv("PARSEVAL_CLI"), __VA_ARGS__)

typedef struct {
    int status; /* the exit status, or 128 + the signal */
    char *out;
    char *err;
} Outcome;

void outcome_clear(Outcome *outcome);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, outcome_clear)

typedef struct Process Process;

/* `environment` may be NULL. */
Process *process_start(const char *const *argv, char **environment);
GPid process_id(const Process *process);
bool process_is_running(Process *process);

/* Waits for its end, and frees it. */
Outcome process_finish(Process *process);

/* Asks it to end, kills it if it has not done so within 10 s, and frees it. */
void process_end_gently(Process *process);

/* Kills it, and frees it. */
void process_end(Process *process);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Process, process_end)

/* The id of one of its children, or 0. */
GPid child_of(GPid parent);

Outcome run(const char *const *argv);

/* Asserts that it succeeds. The first returns its standard output. */
char *run_for_output(const char *const *argv);
void run_or_fail(const char *const *argv);

/* Asserts that it ends with `status`, prints nothing, and says `cause` on standard error. */
void assert_refused(const char *const *argv, int status, const char *cause);

/* It succeeds, with the warning both on standard error and in the table. */
void assert_warns(const char *const *argv, const char *warning);

/* A result table, read by json-glib. */
JsonObject *report_parse(const char *text);
JsonObject *report_run(const char *const *argv); /* adds --format json */
double report_number(JsonObject *report, const char *part, const char *name);
const char *report_text(JsonObject *report, const char *part, const char *name);
JsonArray *report_column(JsonObject *report, const char *name);
size_t report_rows(JsonObject *report, const char *name);
double report_cell(JsonObject *report, const char *name, size_t row); /* NaN for null */

/* Polls `condition` with the main loop running. The limit only turns a hang into a failure. */
#define wait_until(condition)                                                                      \
    for (const gint64 give_up_us = g_get_monotonic_time() + 30L * G_USEC_PER_SEC; !(condition);)   \
    pause_or_give_up(give_up_us, #condition, __FILE__, __LINE__)

void pause_or_give_up(gint64 give_up_us, const char *what, const char *file, int line);
