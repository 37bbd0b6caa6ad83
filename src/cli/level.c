#include "cli/lab-job.h"
#include "cli/terminal.h"
#include "measurements/level/log.h"
#include "measurements/level/page.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

static const PvOption own_options[] = {
    {"interval", N_("SECONDS"), N_("The time that each row covers (default: 1)"), 0},
    {0},
};

/* A file that exists must outlast a run that fails, so the log then goes beside it. */
static char *log_path(const char *path)
{
    char *chosen = g_strdup(path);
    for (unsigned attempt = 1; path && g_file_test(chosen, G_FILE_TEST_IS_REGULAR); attempt++) {
        g_free(chosen);
        chosen = g_strdup_printf("%.*s.partial-%u.csv", (int)(strlen(path) - strlen(".csv")), path,
                                 attempt);
    }
    return chosen;
}

/* Once all is known, the log gives way to the usual table, with its summary at the top. */
static bool replace_log(const PvLabJob *job, const char *path, const PvResult *last, GArray *rows,
                        GError **error)
{
    PvLevelResult whole = *pv_level_result(last);
    whole.rows = (PvLevelRow *)rows->data;
    whole.row_count = rows->len;
    if (!pv_lab_write(&job->output, &whole.base, (PvForms){pv_level_table, pv_level_page}, error))
        return false;
    if (!g_str_equal(path, job->output.path))
        g_unlink(path);
    return true;
}

static bool run_log(const PvLabJob *job, PvLevelSettings settings, GError **error)
{
    settings.keeping = PV_ROWS_NEW;
    g_autofree char *path = log_path(job->output.path);
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(PvLevelRow));
    g_autoptr(PvRowLog) log = pv_row_log_new(path);
    g_autoptr(PvPipeline) pipeline = pv_calibrated_begin(job->options, &job->input, job->channels,
                                                         pv_level_analyzer_new(settings), error);
    g_autoptr(PvResult) last =
        pipeline ? pv_level_log_run(
                       (PvLevelLog){pipeline, log, pv_interrupt_job(), path ? rows : NULL}, error)
                 : NULL;
    if (!last && path && rows->len > 0) {
        g_autofree char *title = g_filename_display_name(path);
        g_autofree char *sentence = g_strdup_printf(_("The rows so far are in “%s”."), title);
        pv_terminal_warning(sentence);
    }
    if (!last || path)
        return last && replace_log(job, path, last, rows, error);

    pv_terminal_remarks(&last->remarks, NULL);
    return pv_level_log_close(log, last, error);
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    g_auto(PvLabJob) job = {0};
    PvLevelSettings settings = {.interval_s = 1};
    if (!pv_lab_job_read(&job, command, arguments, pv_weighting_options, own_options, error) ||
        !pv_weighting_read(job.options, &settings.weighting, error) ||
        !pv_options_number(job.options, "interval", (PvRange){PV_INTERVAL_MIN_S, PV_INTERVAL_MAX_S},
                           &settings.interval_s, error))
        return false;
    settings.channels = job.channels;

    /* What cannot be read again is written as it comes. */
    const bool to_pipe = job.output.path && g_file_test(job.output.path, G_FILE_TEST_EXISTS) &&
                         !g_file_test(job.output.path, G_FILE_TEST_IS_REGULAR);
    if (!to_pipe && job.output.format == PV_EXPORT_CSV && !pv_input_is_rereadable(&job.input))
        return run_log(&job, settings, error);
    return pv_lab_job_run(&job, pv_level_analyzer_new(settings),
                          (PvForms){pv_level_table, pv_level_page}, error);
}

const PvCommand pv_command_level = {
    "level",
    N_("[FILE]"),
    N_("Measure the sound level, or log it row by row"),
    "level --device default --weighting A --full-scale-spl 120 -o street.csv",
    run,
};
