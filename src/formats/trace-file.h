/* Stored traces: any number in a file of their own format, or one as text. */
#pragma once

#include "acoustics/response.h"

#include <stdbool.h>

#define PV_TRACES_EXTENSION ".pvtraces"

/* An array of PvResponse. The file is in that format, under any name, or is a table. */
GPtrArray *pv_traces_read(const char *path, GError **error);

/* Does the extension name that format, or is it .txt or .frd? */
bool pv_traces_can_write(const char *path);

/* As text unless the extension names that format. */
bool pv_traces_write(const GPtrArray *traces, const char *path, GError **error);
