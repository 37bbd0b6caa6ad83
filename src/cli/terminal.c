#include "cli/terminal.h"

#include "formats/aligned.h"

#include <glib/gi18n.h>
#include <math.h>
#include <unistd.h>

#define FIRST_SHOWN_US 400000
#define SHOWN_EVERY_US 100000
#define ERASE_LINE "\r\033[K"

void pv_terminal_error(const char *message)
{
    g_autofree char *printable = pv_printable(message);
    g_printerr("parseval-cli: %s\n", printable);
}

void pv_terminal_warning(const char *sentence)
{
    g_autofree char *line = g_strdup_printf(_("warning: %s"), sentence);
    pv_terminal_error(line);
}

void pv_terminal_remarks(const PvRemarks *remarks, const char *title)
{
    for (size_t i = 0; i < remarks->count; i++) {
        g_autofree char *text = pv_remark_text(&remarks->items[i]);
        g_autofree char *coded = g_strdup_printf("%s [%s]", text, remarks->items[i].kind->code);
        g_autofree char *named = title ? g_strdup_printf(_("“%s”: %s"), title, coded) : NULL;
        pv_terminal_warning(named ? named : coded);
    }
}

PvProgress pv_progress_begin(void)
{
    return (PvProgress){.started_us = isatty(STDERR_FILENO) ? g_get_monotonic_time() : 0};
}

void pv_progress_update(PvProgress *progress, double fraction)
{
    if (progress->started_us == 0)
        return;
    const gint64 now_us = g_get_monotonic_time();
    if (now_us < MAX(progress->started_us + FIRST_SHOWN_US, progress->shown_us + SHOWN_EVERY_US))
        return;

    progress->shown_us = now_us;
    g_printerr(ERASE_LINE);
    if (isnan(fraction))
        g_printerr(_("Listening for %.1f s. Ctrl+C ends it."),
                   (double)(now_us - progress->started_us) / G_USEC_PER_SEC);
    else
        g_printerr(_("%3.0f%% done"), 100 * fraction);
}

void pv_progress_end(PvProgress *progress)
{
    if (progress->shown_us > 0)
        g_printerr(ERASE_LINE);
    *progress = (PvProgress){0};
}
