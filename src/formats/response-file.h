/* Frequency, level and phase as text: microphone calibrations, and the traces that REW and
 * loudspeaker tools exchange. */
#pragma once

#include "acoustics/response.h"
#include "formats/table-reader.h"

/* It is named after the file, unless that was written here with a name. */
PvResponse *pv_response_read(const char *path, GError **error);
PvResponse *pv_response_from_table(const PvReadTable *table, GError **error);

bool pv_response_write(const PvResponse *response, const char *path, GError **error);
