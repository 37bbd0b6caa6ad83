#include "app/shell/application.h"
#include "base/program.h"

#include <signal.h>

int main(int argc, char **argv)
{
    pv_program_init();
    /* A file size limit then fails an export, which is reported, and does not end the window. */
    (void)signal(SIGXFSZ, SIG_IGN);

    g_autoptr(PvApplication) application = pv_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
