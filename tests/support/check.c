#include "support/check.h"

#include "base/program.h"
#include "support/servers.h"

#include <ftw.h>
#include <glib/gstdio.h>
#include <string.h>

static char *scratch_folder;

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line)
{
    if (!(fabs(actual - expected) <= tolerance) && actual != expected)
        g_error("%s:%d: %s is %.17g, not %.17g within %g", file, line, what, actual, expected,
                tolerance);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (!text || !strstr(text, part))
        g_error("%s:%d: \"%s\" lacks \"%s\"", file, line, text ? text : "(null)", part);
}

void scratch_begin(void)
{
    scratch_folder = g_dir_make_tmp("parseval-test-XXXXXX", NULL);
    g_assert_nonnull(scratch_folder);
}

void test_begin(int *argc, char ***argv)
{
    static const char *const outside[] = {
        "AT_SPI_BUS_ADDRESS",  "DISPLAY",        "WAYLAND_DISPLAY",    "XDG_STATE_HOME",
        "PULSE_SOURCE",        "PULSE_SINK",     "LANGUAGE",           "XDG_CONFIG_HOME",
        "XDG_DATA_HOME",       "XDG_CACHE_HOME", "PULSE_RUNTIME_PATH", "PIPEWIRE_REMOTE",
        "PIPEWIRE_RUNTIME_DIR"};

    scratch_begin();
    for (size_t i = 0; i < G_N_ELEMENTS(outside); i++)
        g_unsetenv(outside[i]);
    g_setenv("HOME", scratch_folder, TRUE);
    g_setenv("XDG_RUNTIME_DIR", scratch_folder, TRUE);
    g_setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
    g_setenv("DBUS_SYSTEM_BUS_ADDRESS", "disabled:", TRUE);
    /* Named outright, or a client would go on to the system's server while ours is down. */
    g_autofree char *pulse = g_strconcat("unix:", scratch("pulse/native"), NULL);
    g_setenv("PULSE_SERVER", pulse, TRUE);
    g_setenv("JACK_DEFAULT_SERVER", NO_JACK_SERVER, TRUE);
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
    g_setenv("LC_ALL", "C.UTF-8", TRUE);

    g_test_init(argc, argv, NULL);
    pv_program_init();
}

static int remove_entry(const char *path, const struct stat *entry, int kind, struct FTW *walk)
{
    return g_remove(path);
}

void scratch_end(void)
{
    nftw(scratch_folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

int test_finish(void)
{
    const int status = g_test_run();
    scratch_end();
    return status;
}

static const char *kept_path(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_intern_string(path);
}

const char *scratch(const char *name)
{
    return kept_path(scratch_folder, name);
}

const char *outside_data(const char *name)
{
    const char *folder = g_getenv("PARSEVAL_TEST_DATA");
    if (folder && *folder)
        return kept_path(folder, name);
    g_test_skip("PARSEVAL_TEST_DATA is not set");
    return NULL;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

GPtrArray *list_folder(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) folder = g_dir_open(path, 0, &error);
    g_assert_no_error(error);

    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    for (const char *name = g_dir_read_name(folder); name; name = g_dir_read_name(folder))
        g_ptr_array_add(paths, g_build_filename(path, name, NULL));
    g_ptr_array_sort(paths, by_name);
    return paths;
}

char *read_text(const char *path)
{
    g_autoptr(GError) error = NULL;
    char *text = NULL;
    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);
    return text;
}

goffset file_size(const char *path)
{
    GStatBuf status;
    return g_stat(path, &status) == 0 ? status.st_size : 0;
}

GStrv german_environment(void)
{
    const char *locale = scratch("de_DE.UTF-8");
    if (!g_file_test(locale, G_FILE_TEST_IS_DIR)) {
        const char *argv[] = {"localedef", "-i", "de_DE", "-f", "UTF-8", locale, NULL};
        int status = -1;
        g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL,
                     &status, NULL);
        g_assert_cmpint(status, ==, 0);
    }
    GStrv environment = g_environ_setenv(g_get_environ(), "LOCPATH", scratch_folder, TRUE);
    return g_environ_setenv(environment, "LC_ALL", "de_DE.UTF-8", TRUE);
}
