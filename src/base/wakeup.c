#include "base/wakeup.h"

#include "base/blocking.h"

#include <errno.h>
#include <glib.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

PvWakeup pv_wakeup_open(void)
{
    const int fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (fd < 0)
        g_error("eventfd: %s", g_strerror(errno));
    return (PvWakeup){fd};
}

void pv_wakeup_close(PvWakeup wakeup)
{
    close(wakeup.fd);
}

void pv_wakeup_raise(PvWakeup wakeup)
{
    eventfd_write(wakeup.fd, 1);
}

void pv_wakeup_lower(PvWakeup wakeup)
{
    eventfd_t count = 0;
    eventfd_read(wakeup.fd, &count);
}

bool pv_wakeup_wait(PvWakeup wakeup, int timeout_ms)
{
    PV_MAY_BLOCK();
    struct pollfd watch = {.fd = wakeup.fd, .events = POLLIN};
    return poll(&watch, 1, timeout_ms) > 0;
}
