#include "formats/store.h"

#include "base/blocking.h"
#include "base/error.h"
#include "base/number.h"
#include "formats/output-file.h"
#include "formats/text.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <math.h>
#include <sys/file.h>
#include <unistd.h>

#define HEAD "parseval"

void pv_store_stamp(GKeyFile *store, PvStoreKind kind)
{
    g_key_file_set_string(store, HEAD, "format", kind.name);
    g_key_file_set_integer(store, HEAD, "version", kind.version);
}

GKeyFile *pv_store_new(PvStoreKind kind)
{
    GKeyFile *store = g_key_file_new();
    pv_store_stamp(store, kind);
    return store;
}

bool pv_store_recognise(const char *text)
{
    return g_str_has_prefix(text, "[" HEAD "]") || strstr(text, "\n[" HEAD "]");
}

bool pv_store_check_version(const char *title, int version, int known, GError **error)
{
    return version <= known ||
           pv_fail(error, PV_ERROR_INPUT,
                   _("“%s” has format version %d, which needs a later Parseval"), title, version);
}

GKeyFile *pv_store_parse(const char *text, const char *title, PvStoreKind kind, GError **error)
{
    g_autoptr(GKeyFile) store = g_key_file_new();
    const bool parsed = g_key_file_load_from_data(
        store, text, strlen(text), G_KEY_FILE_KEEP_COMMENTS | G_KEY_FILE_KEEP_TRANSLATIONS, NULL);
    g_autofree char *name = parsed ? g_key_file_get_string(store, HEAD, "format", NULL) : NULL;
    const int version = parsed ? g_key_file_get_integer(store, HEAD, "version", NULL) : 0;
    if (name && g_str_equal(g_strchomp(name), kind.name) && version >= 1)
        return pv_store_check_version(title, version, kind.version, error) ? g_steal_pointer(&store)
                                                                           : NULL;
    g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                _("“%s” is damaged, or is not a Parseval file of the kind “%s”"), title, kind.name);
    return NULL;
}

GKeyFile *pv_store_load(const char *path, PvStoreKind kind, GError **error)
{
    g_autofree char *title = pv_text_title(path);
    g_autofree char *text = pv_text_read(path, error);
    return text ? pv_store_parse(text, title, kind, error) : NULL;
}

bool pv_store_save(GKeyFile *store, const char *path, GError **error)
{
    gsize length = 0;
    g_autofree char *text = g_key_file_to_data(store, &length, NULL);
    if (length > PV_TEXT_BYTES_MAX)
        return pv_output_fail(
            path, _("It would be larger than 64 MB, and could not be opened again"), error);
    g_autoptr(PvOutputFile) file = pv_output_file_new(path, error);
    if (file)
        fputs(text, pv_output_file_stream(file));
    return file && pv_output_file_commit(file, error);
}

void pv_store_put_response(GKeyFile *store, const char *group, const PvResponse *response)
{
    g_key_file_set_string(store, group, "name", response->name);
    g_key_file_set_string(store, group, "unit", response->unit);
    g_key_file_set_string(store, group, "notes", response->notes);
    g_key_file_set_double_list(store, group, "frequency_hz", response->frequency_hz,
                               response->count);
    g_key_file_set_double_list(store, group, "level_db", response->level_db, response->count);
    if (response->phase_deg)
        g_key_file_set_double_list(store, group, "phase_deg", response->phase_deg, response->count);
}

bool pv_store_has_response(GKeyFile *store, const char *group)
{
    return g_key_file_has_key(store, group, "name", NULL) ||
           g_key_file_has_key(store, group, "frequency_hz", NULL) ||
           g_key_file_has_key(store, group, "level_db", NULL);
}

/* NULL if it is missing or damaged. GKeyFile would read a space at the end as one more number, and
 * nothing between two semicolons as 0. */
static double *get_numbers(GKeyFile *store, const char *group, const char *key, gsize *count)
{
    g_autofree char *text = g_key_file_get_value(store, group, key, NULL);
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    for (char *rest = text ? g_strchomp(text) : NULL; rest && *rest;) {
        double number = 0;
        if (!pv_number_parse(g_strchomp(strsep(&rest, ";")), &number))
            return NULL;
        g_array_append_val(numbers, number);
    }
    return g_array_steal(numbers, count);
}

PvResponse *pv_store_get_response(GKeyFile *store, const char *group)
{
    gsize counts[3] = {0};
    g_autofree char *name = g_key_file_get_string(store, group, "name", NULL);
    g_autofree char *unit = g_key_file_get_string(store, group, "unit", NULL);
    g_autofree char *notes = g_key_file_get_string(store, group, "notes", NULL);
    g_autofree double *frequencies = get_numbers(store, group, "frequency_hz", &counts[0]);
    g_autofree double *levels = get_numbers(store, group, "level_db", &counts[1]);
    g_autofree double *phases = get_numbers(store, group, "phase_deg", &counts[2]);
    bool sound = name && unit && notes && frequencies && levels && counts[0] > 0 &&
                 counts[1] == counts[0] &&
                 (!g_key_file_has_key(store, group, "phase_deg", NULL) ||
                  (phases && counts[2] == counts[0]));
    for (size_t i = 0; sound && i < counts[0]; i++)
        sound = frequencies[i] <= PV_RESPONSE_HIGHEST_HZ &&
                fabs(levels[i]) <= PV_RESPONSE_LARGEST_DB &&
                (i == 0 ? frequencies[i] >= 0 : frequencies[i] > frequencies[i - 1]);
    return sound ? pv_response_new(name, g_strchomp(unit), notes,
                                   (PvPoints){counts[0], frequencies, levels, phases})
                 : NULL;
}

bool pv_store_fail(const char *path, const char *group, GError **error)
{
    g_autofree char *title = pv_text_title(path);
    return pv_fail(error, PV_ERROR_INPUT, _("“%s” is damaged in its section [%s]"), title, group);
}

void pv_store_prepare(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_mkdir_with_parents(folder, 0700);
}

struct PvStoreLock {
    int fd;
};

PvStoreLock *pv_store_lock(const char *path)
{
    PV_MAY_BLOCK();
    g_autofree char *folder = g_path_get_dirname(path);
    pv_store_prepare(path);
    PvStoreLock *lock = g_new(PvStoreLock, 1);
    lock->fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock->fd >= 0)
        (void)TEMP_FAILURE_RETRY(flock(lock->fd, LOCK_EX));
    return lock;
}

void pv_store_unlock(PvStoreLock *lock)
{
    if (lock->fd >= 0)
        close(lock->fd);
    g_free(lock);
}
