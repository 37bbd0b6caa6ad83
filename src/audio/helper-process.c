#include "audio/helper-process.h"

#include "base/error.h"
#include "base/program.h"
#include "config.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define HELPER_NAME "parseval-audio"
#define ANSWER_TIMEOUT_MS 5000

struct PvHelper {
    GPid pid;
    int socket;
    GString *unread;
};

static char *helper_path(void)
{
    if (g_getenv("PARSEVAL_AUDIO_HELPER"))
        return g_strdup(g_getenv("PARSEVAL_AUDIO_HELPER"));

    g_autofree char *built = pv_program_path(HELPER_NAME);
    if (g_file_test(built, G_FILE_TEST_IS_EXECUTABLE))
        return g_steal_pointer(&built);
    return pv_program_path(PV_LIBEXECDIR_FROM_BINDIR "/" HELPER_NAME);
}

static bool spawn(const char *const *arguments, int socket, const PvHelperChannel *channel,
                  GPid *pid, GError **error)
{
    g_autofree char *path = helper_path();
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, path);
    for (size_t i = 0; arguments[i]; i++)
        g_strv_builder_add(builder, arguments[i]);
    g_auto(GStrv) argv = g_strv_builder_end(builder);

    GSpawnFlags flags = G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL;
    if (!g_getenv("PARSEVAL_AUDIO_DEBUG"))
        flags |= G_SPAWN_STDERR_TO_DEV_NULL;
    const int ours[] = {socket, channel ? channel->ring_fd : -1, channel ? channel->wakeup.fd : -1};
    const int theirs[] = {PV_HELPER_MESSAGE_FD, PV_HELPER_RING_FD, PV_HELPER_WAKEUP_FD};

    g_autoptr(GError) cause = NULL;
    if (g_spawn_async_with_pipes_and_fds(NULL, (const char *const *)argv, NULL, flags, NULL, NULL,
                                         -1, -1, -1, ours, theirs, channel ? 3 : 1, pid, NULL, NULL,
                                         NULL, &cause))
        return true;
    return pv_fail(error, PV_ERROR_DEVICE, _("Cannot start the audio helper: %s"), cause->message);
}

PvHelper *pv_helper_start(const char *const *arguments, const PvHelperChannel *channel,
                          GError **error)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0) {
        g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("Cannot start the audio helper: %s"),
                    g_strerror(errno));
        return NULL;
    }

    GPid pid = 0;
    const bool started = spawn(arguments, sockets[1], channel, &pid, error);
    close(sockets[1]);
    if (!started) {
        close(sockets[0]);
        return NULL;
    }

    PvHelper *helper = g_new(PvHelper, 1);
    *helper = (PvHelper){pid, sockets[0], g_string_new(NULL)};
    return helper;
}

void pv_helper_end(PvHelper *helper)
{
    kill(helper->pid, SIGKILL);
    TEMP_FAILURE_RETRY(waitpid(helper->pid, NULL, 0));
    close(helper->socket);
    g_string_free(helper->unread, TRUE);
    g_free(helper);
}

bool pv_helper_wait(PvHelper *helper, const PvWakeup *wakeup, int timeout_ms)
{
    if (strchr(helper->unread->str, '\n'))
        return true;

    struct pollfd watches[] = {{.fd = helper->socket, .events = POLLIN},
                               {.fd = wakeup ? wakeup->fd : -1, .events = POLLIN}};
    return TEMP_FAILURE_RETRY(poll(watches, G_N_ELEMENTS(watches), timeout_ms)) > 0 &&
           watches[0].revents != 0;
}

static bool read_more(PvHelper *helper, const PvWakeup *cancel, GError **error)
{
    if (!pv_helper_wait(helper, cancel, ANSWER_TIMEOUT_MS))
        return pv_fail(error, PV_ERROR_DEVICE, _("The sound system does not answer"));

    char bytes[4096];
    const ssize_t count = TEMP_FAILURE_RETRY(read(helper->socket, bytes, sizeof bytes));
    if (count <= 0)
        return pv_fail(error, PV_ERROR_DEVICE, _("The audio helper ended unexpectedly"));
    g_string_append_len(helper->unread, bytes, count);
    return true;
}

PvMessageKind pv_helper_receive(PvHelper *helper, const PvWakeup *cancel, PvDevice **device,
                                GError **error)
{
    while (!strchr(helper->unread->str, '\n'))
        if (!read_more(helper, cancel, error))
            return PV_MESSAGE_ERROR;

    const size_t length = strcspn(helper->unread->str, "\n");
    g_autofree char *line = g_strndup(helper->unread->str, length);
    g_string_erase(helper->unread, 0, (gssize)length + 1);
    return pv_message_parse(line, device, error);
}

GPtrArray *pv_list_devices(GError **error)
{
    g_autoptr(PvHelper) helper = pv_helper_start((const char *const[]){"list", NULL}, NULL, error);
    if (!helper)
        return NULL;

    g_autoptr(GPtrArray) devices = pv_device_array_new();
    PvDevice *device = NULL;
    PvMessageKind kind = PV_MESSAGE_ERROR;
    while ((kind = pv_helper_receive(helper, NULL, &device, error)) == PV_MESSAGE_DEVICE)
        g_ptr_array_add(devices, device);
    return kind == PV_MESSAGE_DONE ? g_steal_pointer(&devices) : NULL;
}
