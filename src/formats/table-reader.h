/* The one reader of tables of numbers. docs/files.md says what it takes. */
#pragma once

#include "formats/read-table.h"

PvReadTable *pv_table_read(const char *path, GError **error);

/* `text` is as from pv_text_decode(), and is cut up in place. */
PvReadTable *pv_table_parse(char *text, const char *title, GError **error);
