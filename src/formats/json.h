/* A table as JSON: {"meta": {…}, "summary": {…}, "columns": {"name": […], …}}.
 * It is streamed: a library's tree of the largest spectrum would hold three million nodes. */
#pragma once

#include "base/table.h"

#include <stdio.h>

void pv_json_write(const PvTable *table, FILE *stream);
