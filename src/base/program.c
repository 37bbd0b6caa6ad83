#include "base/program.h"

#include "config.h"

#include <glib/gi18n.h>
#include <gsl/gsl_errno.h>
#include <locale.h>

void pv_program_init(void)
{
    g_autofree char *built = pv_program_path("../po");
    g_autofree char *installed = pv_program_path(PV_LOCALEDIR_FROM_BINDIR);

    /* Without a usable locale, messages would lose every character outside ASCII. */
    if (!setlocale(LC_ALL, "") || !g_get_charset(NULL))
        (void)setlocale(LC_CTYPE, "C.UTF-8");
    bindtextdomain(GETTEXT_PACKAGE, g_file_test(built, G_FILE_TEST_IS_DIR) ? built : installed);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);

    gsl_set_error_handler_off();
}

char *pv_program_path(const char *relative)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = program ? g_path_get_dirname(program) : g_strdup(PV_BINDIR);
    return g_canonicalize_filename(relative, folder);
}
