#include "formats/output-file.h"

#include "base/blocking.h"
#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

struct PvOutputFile {
    char *path;        /* as the user gave it */
    char *destination; /* with symbolic links followed, so that they survive */
    char *temporary;   /* NULL for a device or a pipe, which is written in place */
    FILE *stream;
};

static _Thread_local PvJob *job_of_thread;

void pv_output_report_to(PvJob *job)
{
    job_of_thread = job;
}

bool pv_output_advance(size_t done, size_t total)
{
    return pv_job_advance(job_of_thread, (double)done / (double)total);
}

bool pv_output_fail(const char *path, const char *reason, GError **error)
{
    g_autofree char *title = g_filename_display_name(path);
    return pv_fail(error, PV_ERROR_OUTPUT, _("Cannot write “%s”: %s"), title, reason);
}

bool pv_output_abandon(const char *path, GError **error)
{
    pv_output_fail(path, _("it was interrupted"), error);
    if (error)
        (*error)->code = PV_ERROR_CANCELLED;
    return false;
}

static bool is_special(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 && !S_ISREG(file.st_mode) && !S_ISDIR(file.st_mode);
}

/* A descriptor, or -1 with errno set. */
static int open_temporary(PvOutputFile *file)
{
    struct stat old;
    const bool exists = stat(file->destination, &old) == 0;
    if (exists && S_ISDIR(old.st_mode)) {
        errno = EISDIR;
        return -1;
    }
    if (exists ? access(file->destination, W_OK) != 0 : errno != ENOENT)
        return -1;

    g_autofree char *folder = g_path_get_dirname(file->destination);
    char *temporary = g_build_filename(folder, ".parseval-XXXXXX", NULL);
    const int fd = g_mkstemp_full(temporary, O_RDWR | O_CLOEXEC, 0666);
    if (fd < 0) {
        g_free(temporary);
        return -1;
    }
    file->temporary = temporary;
    if (exists)
        (void)fchmod(fd, old.st_mode & 0777); /* not every file system has modes */
    return fd;
}

PvOutputFile *pv_output_file_new(const char *path, GError **error)
{
    PV_MAY_BLOCK();
    g_autoptr(PvOutputFile) file = g_new0(PvOutputFile, 1);
    g_autofree char *resolved = realpath(path, NULL);
    file->path = g_strdup(path);
    file->destination = g_strdup(resolved ? resolved : path);

    const int fd = is_special(path) ? open(path, O_WRONLY | O_CLOEXEC) : open_temporary(file);
    file->stream = fd >= 0 ? fdopen(fd, "w") : NULL;
    if (!file->stream) {
        pv_output_fail(path, g_strerror(errno), error);
        return NULL;
    }
    return g_steal_pointer(&file);
}

void pv_output_file_free(PvOutputFile *file)
{
    if (file->stream)
        (void)fclose(file->stream);
    if (file->temporary)
        g_unlink(file->temporary);
    g_free(file->path);
    g_free(file->destination);
    g_free(file->temporary);
    g_free(file);
}

FILE *pv_output_file_stream(PvOutputFile *file)
{
    return file->stream;
}

bool pv_output_file_commit(PvOutputFile *file, GError **error)
{
    if (pv_job_is_cancelled(job_of_thread))
        return pv_output_abandon(file->path, error);
    if (fflush(file->stream) != 0 || ferror(file->stream) ||
        (file->temporary &&
         (fsync(fileno(file->stream)) != 0 || rename(file->temporary, file->destination) != 0)))
        return pv_output_fail(file->path, g_strerror(errno), error);

    g_clear_pointer(&file->temporary, g_free);
    return true;
}

bool pv_output_check(const char *path, GError **error)
{
    /* Opening a pipe just to try it would end its reader's input. */
    if (is_special(path))
        return true;
    g_autoptr(PvOutputFile) trial = pv_output_file_new(path, error);
    return trial != NULL;
}

bool pv_output_check_apart(const char *path, const char *input, GError **error)
{
    PV_MAY_BLOCK();
    struct stat read;
    struct stat written;
    if ((g_str_equal(input, "-") ? fstat(STDIN_FILENO, &read) : stat(input, &read)) != 0 ||
        stat(path, &written) != 0 || read.st_dev != written.st_dev || read.st_ino != written.st_ino)
        return true;

    g_autofree char *title = g_filename_display_name(path);
    return pv_fail(error, PV_ERROR_USAGE,
                   _("The output “%s” is also an input. Choose another name"), title);
}
