/* A row in which a parameter's value is typed, as on the command line. Empty, it has none. */
#pragma once

#include "engine/parameter.h"

#include <adwaita.h>

#define PV_TYPE_TEXT_ROW (pv_text_row_get_type())
G_DECLARE_FINAL_TYPE(PvTextRow, pv_text_row, PV, TEXT_ROW, AdwActionRow)

/* `key` lasts. A value that the parameter refuses is not stored, and the row says why. */
GtkWidget *pv_text_row_new(const PvParameter *parameter, const char *key);
