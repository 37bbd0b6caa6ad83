#include "audio/helper-process.h"

#include "base/blocking.h"
#include "base/error.h"
#include "base/program.h"
#include "config.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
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

/* Returns 0 or an errno. Not g_spawn, which would fork: copying the window's page tables stalls
 * all of its threads. */
static int spawn(const char *const *arguments, int socket, const PvHelperChannel *channel,
                 GPid *pid)
{
    g_autofree char *path = helper_path();
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, path);
    for (size_t i = 0; arguments[i]; i++)
        g_strv_builder_add(builder, arguments[i]);
    g_auto(GStrv) argv = g_strv_builder_end(builder);

    /* By way of descriptors above all of these, since one of ours may have one of their numbers. */
    const int ours[] = {socket, channel ? channel->ring_fd : -1, channel ? channel->wakeup.fd : -1};
    const int theirs[] = {PV_HELPER_MESSAGE_FD, PV_HELPER_RING_FD, PV_HELPER_WAKEUP_FD};
    const int count = 1 + (ours[1] >= 0) + (ours[2] >= 0);
    const int spare = MAX(MAX(ours[0], ours[1]), MAX(ours[2], PV_HELPER_WAKEUP_FD)) + 1;

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < count; i++)
        posix_spawn_file_actions_adddup2(&actions, ours[i], spare + i);
    for (int i = 0; i < count; i++)
        posix_spawn_file_actions_adddup2(&actions, spare + i, theirs[i]);
    posix_spawn_file_actions_addclosefrom_np(&actions, theirs[count - 1] + 1);

    const int last_muted = g_getenv("PARSEVAL_AUDIO_DEBUG") ? STDOUT_FILENO : STDERR_FILENO;
    for (int fd = STDIN_FILENO; fd <= last_muted; fd++)
        posix_spawn_file_actions_addopen(&actions, fd, "/dev/null", O_RDWR, 0);

    const int failure = posix_spawn(pid, path, &actions, NULL, argv, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

PvHelper *pv_helper_start(const char *const *arguments, const PvHelperChannel *channel,
                          GError **error)
{
    PV_MAY_BLOCK();
    int sockets[2] = {-1, -1};
    GPid pid = 0;
    const int failure = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) == 0
                            ? spawn(arguments, sockets[1], channel, &pid)
                            : errno;
    close(sockets[1]);
    if (failure != 0) {
        close(sockets[0]);
        g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("Cannot start the audio helper %s: %s"),
                    HELPER_NAME, g_strerror(failure));
        return NULL;
    }

    PvHelper *helper = g_new(PvHelper, 1);
    *helper = (PvHelper){pid, sockets[0], g_string_new(NULL)};
    return helper;
}

void pv_helper_end(PvHelper *helper)
{
    PV_MAY_BLOCK();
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
