/* What a program and its audio helper say to each other.
 *
 *     parseval-audio list               a device message for each input, then done
 *     parseval-audio capture NAME RATE  a device message once it runs, and again at each change of
 *                                       its volume; RATE 0 is the native one
 *     parseval-audio play RATE [NAME]   done, once it is playing the ring that it inherits; an
 *                                       error if the input NAME would hear that
 *
 * Messages are lines on a socket of their own, since audio libraries print to the standard streams.
 * An error message can come at any time, and is the last. So is a setback, which is an error in
 * starting that another helper may well not meet. The helper ends when the socket closes.
 */
#pragma once

#include "audio/device.h"

#define PV_HELPER_MESSAGE_FD 3
/* The ring's memory file, which is empty for capture; and for capture the wakeup that the helper
 * raises after each block. */
#define PV_HELPER_RING_FD 4
#define PV_HELPER_WAKEUP_FD 5

typedef enum {
    PV_MESSAGE_DEVICE,
    PV_MESSAGE_DONE,
    PV_MESSAGE_ERROR,
    PV_MESSAGE_SETBACK,
} PvMessageKind;

/* For the helper. Each writes one line. */
void pv_message_send_device(const PvDevice *device);
void pv_message_send_done(void);
void pv_message_send_error(const GError *error);
void pv_message_send_setback(const char *text);

/* Sets `device` or `error`, as the line's kind needs. */
PvMessageKind pv_message_parse(const char *line, PvDevice **device, GError **error);
