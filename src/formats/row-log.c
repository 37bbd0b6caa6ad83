#include "formats/row-log.h"

#include "base/blocking.h"
#include "formats/csv.h"
#include "formats/output-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <unistd.h>

struct PvRowLog {
    char *path;
    int fd;       /* −1 until the first rows */
    int cause;    /* of a failure, or 0 */
    off_t length; /* of the whole rows */
};

PvRowLog *pv_row_log_new(const char *path)
{
    PvRowLog *log = g_new(PvRowLog, 1);
    *log = (PvRowLog){.path = g_strdup(path), .fd = -1};
    return log;
}

void pv_row_log_free(PvRowLog *log)
{
    if (log->path && log->fd >= 0)
        close(log->fd);
    g_free(log->path);
    g_free(log);
}

/* Text that is gathered in memory, to reach the file in one write. */
typedef struct {
    FILE *stream;
    char *text;
    size_t length;
} Draft;

static bool deliver(PvRowLog *log, Draft *draft, GError **error)
{
    PV_MAY_BLOCK();
    fclose(draft->stream);
    g_autofree char *text = draft->text;
    if (log->fd < 0 && log->cause == 0)
        log->fd = log->path ? open(log->path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)
                            : STDOUT_FILENO;
    for (size_t done = 0; done < draft->length && log->cause == 0;) {
        const ssize_t count = log->fd >= 0 ? write(log->fd, text + done, draft->length - done) : -1;
        log->cause = count < 0 && errno != EINTR ? errno : 0;
        done += (size_t)MAX(count, 0);
    }
    if (log->cause == 0) {
        log->length += (off_t)draft->length;
        return true;
    }
    /* Half a row would read as a wrong one. */
    if (log->path && log->fd >= 0 && ftruncate(log->fd, log->length) != 0)
        g_debug("The log could not be cut back");
    return pv_output_fail(log->path ? log->path : _("standard output"), g_strerror(log->cause),
                          error);
}

bool pv_row_log_append(PvRowLog *log, const PvTable *table, GError **error)
{
    Draft draft = {0};
    draft.stream = open_memstream(&draft.text, &draft.length);
    (log->length == 0 ? pv_csv_write : pv_csv_write_rows)(table, draft.stream);
    return deliver(log, &draft, error);
}

bool pv_row_log_close_with(PvRowLog *log, const PvFields *fields, GError **error)
{
    Draft draft = {0};
    draft.stream = open_memstream(&draft.text, &draft.length);
    pv_csv_write_fields(fields, draft.stream);
    return deliver(log, &draft, error);
}
