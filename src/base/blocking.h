/* The GTK thread never waits for a file, a device, another thread or an FFT plan. Each function
 * that can wait starts with this, so that a test of the window fails where the rule is broken. */
#pragma once

#include <glib.h>

#define PV_MAY_BLOCK()                                                                             \
    do {                                                                                           \
        if (g_main_context_is_owner(NULL))                                                         \
            g_critical("%s() can wait, and was called on the GTK thread", __func__);               \
    } while (0)
