/* parseval-audio: the only process that loads PortAudio. audio/protocol.h says how it is used. */
#include "audio/helper/capture.h"
#include "audio/helper/catalogue.h"
#include "audio/helper/playback.h"
#include "audio/protocol.h"
#include "base/error.h"
#include "base/program.h"
#include "config.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <unistd.h>

/* On a thread of its own, since the main one may be stuck in PortAudio. */
static gpointer end_with_parent(gpointer unused)
{
    char byte = 0;
    while (read(PV_HELPER_MESSAGE_FD, &byte, 1) < 0 && errno == EINTR)
        continue;
    _exit(0);
}

static void list(PvDesktop *desktop)
{
    g_autoptr(GPtrArray) devices = pv_catalogue_list(desktop);
    for (guint i = 0; i < devices->len; i++)
        pv_message_send_device(g_ptr_array_index(devices, i));
    pv_message_send_done();
}

int main(int argc, char **argv)
{
    pv_program_init();
    const bool listing = argc == 2 && g_str_equal(argv[1], "list");
    const bool capturing = argc == 4 && g_str_equal(argv[1], "capture");
    const bool playing = (argc == 3 || argc == 4) && g_str_equal(argv[1], "play");
    if (!(listing || capturing || playing) ||
        fcntl(PV_HELPER_MESSAGE_FD, F_SETFD, FD_CLOEXEC) != 0) {
        g_printerr("%s\n", _("This helper is started by Parseval. Use parseval or parseval-cli."));
        return 2;
    }

    /* Ctrl+C and `timeout` reach the whole process group, and it is the parent that must act. */
    (void)signal(SIGINT, SIG_IGN);
    (void)signal(SIGTERM, SIG_IGN);
    g_setenv("PULSE_PROP_OVERRIDE", "application.name=Parseval application.icon_name=" PV_APP_ID,
             TRUE);
    g_unsetenv("PULSE_SOURCE");
    g_thread_unref(g_thread_new("parent-watch", end_with_parent, NULL));

    g_autoptr(GError) error = NULL;
    PvDesktop *desktop = pv_desktop_connect();
    const PaError status = Pa_Initialize();
    if (status != paNoError)
        g_set_error(&error, PV_ERROR, PV_ERROR_DEVICE, _("PortAudio cannot start: %s"),
                    status == paUnanticipatedHostError ? Pa_GetLastHostErrorInfo()->errorText
                                                       : Pa_GetErrorText(status));
    else if (listing)
        list(desktop);
    else if (playing && argv[3] && desktop && pv_desktop_monitors_output(desktop, argv[3]))
        g_set_error(&error, PV_ERROR, PV_ERROR_FEEDBACK,
                    _("This input hears the output that Parseval plays to, and would feed back"));
    else if (playing)
        pv_playback_run(desktop, g_ascii_strtod(argv[2], NULL), &error);
    else
        pv_capture_run(desktop, argv[2], g_ascii_strtod(argv[3], NULL), &error);

    if (error)
        pv_message_send_error(error);
    /* Without Pa_Terminate(), which can abort after a server has restarted. */
    _exit(error ? 1 : 0);
}
