/* The one error domain. Messages are translated, name the cause, and are fit to show as they are.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define PV_ERROR (pv_error_quark())

typedef enum {
    PV_ERROR_USAGE,     /* a setting or an argument is wrong, whatever the input */
    PV_ERROR_INPUT,     /* the input cannot be read, or cannot give what was asked */
    PV_ERROR_DEVICE,    /* a device is missing or was lost; it may come back */
    PV_ERROR_OUTPUT,    /* a result could not be written */
    PV_ERROR_FEEDBACK,  /* an input would be played into itself */
    PV_ERROR_CANCELLED, /* its job was */
} PvError;

GQuark pv_error_quark(void);

/* Sets `error` and returns false, so that a check can end in `return pv_fail(...)`. */
#define pv_fail(error, code, ...) (g_set_error((error), PV_ERROR, (code), __VA_ARGS__), false)
