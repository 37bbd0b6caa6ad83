#include "audio/player.h"

#include "audio/helper-process.h"
#include "audio/ring.h"
#include "base/error.h"
#include "base/number.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <sys/mman.h>
#include <unistd.h>

#define RING_S 1.0
#define START_MS 3000
#define DRAIN_MS 200
#define CHUNK 256

struct PvPlayer {
    PvRing *ring;
    PvHelper *helper;
    bool started;
};

PvPlayer *pv_player_open(double sample_rate_hz, const char *input, GError **error)
{
    const int fd = memfd_create("parseval-ring", MFD_CLOEXEC);
    g_autoptr(PvRing) ring = pv_ring_create(fd, 2, (size_t)(RING_S * sample_rate_hz) + CHUNK);
    if (!ring) {
        g_set_error(error, PV_ERROR, PV_ERROR_DEVICE, _("Cannot make the playback buffer: %s"),
                    g_strerror(errno));
        close(fd);
        return NULL;
    }

    const PvNumberText rate = pv_number_exact(sample_rate_hz);
    PvHelper *helper = pv_helper_start((const char *const[]){"play", rate.text, input, NULL},
                                       &(PvHelperChannel){fd, {-1}}, error);
    close(fd);
    if (!helper)
        return NULL;

    PvPlayer *player = g_new(PvPlayer, 1);
    *player = (PvPlayer){g_steal_pointer(&ring), helper, false};
    return player;
}

void pv_player_await(PvPlayer *player)
{
    pv_helper_wait(player->helper, NULL, START_MS);
}

void pv_player_close(PvPlayer *player)
{
    /* The helper fades out by itself as the ring runs dry. */
    if (pv_player_check(player, NULL))
        pv_helper_wait(player->helper, NULL, DRAIN_MS);
    pv_helper_end(player->helper);
    pv_ring_unmap(player->ring);
    g_free(player);
}

void pv_player_write(PvPlayer *player, const double *left, const double *right, size_t count)
{
    float chunk[2 * CHUNK];
    for (size_t done = 0; done < count; done += CHUNK) {
        const size_t frames = MIN(count - done, CHUNK);
        for (size_t j = 0; j < frames; j++) {
            chunk[2 * j] = (float)CLAMP(left[done + j], -1, 1);
            chunk[2 * j + 1] = (float)CLAMP(right[done + j], -1, 1);
        }
        pv_ring_write(player->ring, chunk, frames);
    }
}

bool pv_player_check(PvPlayer *player, GError **error)
{
    g_autoptr(PvDevice) unexpected = NULL;
    if (!pv_helper_wait(player->helper, NULL, 0))
        return true;
    player->started =
        pv_helper_receive(player->helper, NULL, &unexpected, error) != PV_MESSAGE_ERROR;
    return player->started;
}

bool pv_player_has_started(const PvPlayer *player)
{
    return player->started;
}

size_t pv_player_waiting(PvPlayer *player)
{
    return pv_ring_waiting(player->ring);
}
