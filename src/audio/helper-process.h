/* Starts, hears and ends the audio helper.
 *
 * PortAudio can hang or abort when a device goes away, lists devices only once, and prints noise.
 * So it runs in a process of its own, and the answer to each of those is to start another. */
#pragma once

#include "audio/protocol.h"
#include "base/wakeup.h"

typedef struct PvHelper PvHelper;

/* What a streaming helper inherits. */
typedef struct {
    int ring_fd;
    PvWakeup wakeup; /* with a descriptor of −1 for playback */
} PvHelperChannel;

/* `arguments` ends in NULL; `channel` may be NULL. */
PvHelper *pv_helper_start(const char *const *arguments, const PvHelperChannel *channel,
                          GError **error);

/* Kills it, which works whatever state it is in. */
void pv_helper_end(PvHelper *helper);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvHelper, pv_helper_end)

/* Waits for `wakeup` or for the helper to speak or die. True if pv_helper_receive() has news. */
bool pv_helper_wait(PvHelper *helper, const PvWakeup *wakeup, int timeout_ms);

/* The next message. A helper that dies or is silent for five seconds counts as an error, and so
 * does a raised `cancel`, which may be NULL. */
PvMessageKind pv_helper_receive(PvHelper *helper, const PvWakeup *cancel, PvDevice **device,
                                GError **error);

/* The input devices that are there now, as an array of PvDevice. Blocks for a moment. */
GPtrArray *pv_list_devices(GError **error);
