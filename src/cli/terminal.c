#include "cli/terminal.h"

#include "formats/aligned.h"

#include <glib/gi18n.h>
#include <math.h>
#include <signal.h>
#include <unistd.h>

#define FIRST_SHOWN_US 400000
#define SHOWN_EVERY_US 100000
#define ERASE_LINE "\r\033[K"

static struct {
    PvJob job;
    bool ready;
    gint64 started_us; /* 0 unless it is a terminal */
    gint64 shown_us;   /* 0 while the line is empty */
} terminal;

void pv_terminal_end_progress(void)
{
    if (terminal.shown_us > 0)
        g_printerr(ERASE_LINE);
    terminal.shown_us = 0;
}

void pv_terminal_error(const char *message)
{
    g_autofree char *printable = pv_printable(message);
    pv_terminal_end_progress();
    g_printerr("parseval-cli: %s\n", printable);
}

void pv_terminal_remarks(const PvRemarks *remarks)
{
    for (size_t i = 0; i < remarks->count; i++) {
        g_autofree char *text = pv_remark_text(&remarks->items[i]);
        g_autofree char *coded = g_strdup_printf("%s [%s]", text, remarks->items[i].kind->code);
        g_autofree char *line = g_strdup_printf(_("warning: %s"), coded);
        pv_terminal_error(line);
    }
}

static void on_remarks(PvJob *job, const PvRemarks *remarks)
{
    pv_terminal_remarks(remarks);
}

static void on_advance(PvJob *job, double fraction)
{
    const gint64 now_us = terminal.started_us > 0 ? g_get_monotonic_time() : 0;
    if (now_us < MAX(terminal.started_us + FIRST_SHOWN_US, terminal.shown_us + SHOWN_EVERY_US))
        return;

    terminal.shown_us = now_us;
    g_printerr(ERASE_LINE);
    if (isnan(fraction))
        g_printerr(_("Listening for %.1f s. Ctrl+C ends it."),
                   (double)(now_us - terminal.started_us) / G_USEC_PER_SEC);
    else
        g_printerr(_("%3.0f%% done"), 100 * fraction);
}

PvJob *pv_terminal_job(void)
{
    if (!terminal.ready) {
        pv_job_init(&terminal.job, (PvJobListener){.advance = on_advance, .warn = on_remarks});
        terminal.started_us = isatty(STDERR_FILENO) ? g_get_monotonic_time() : 0;
        terminal.ready = true;
    }
    return &terminal.job;
}

static void on_interrupt(int number)
{
    /* A second Ctrl+C ends the program, but not the echo of the first: `timeout` signals twice. */
    static time_t first_s;
    if (!pv_job_is_cancelled(&terminal.job)) {
        first_s = time(NULL);
    } else if (time(NULL) > first_s + 1) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
    pv_job_cancel(&terminal.job);
}

PvJob *pv_terminal_interruptible_job(void)
{
    const struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    PvJob *job = pv_terminal_job();
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    return job;
}
