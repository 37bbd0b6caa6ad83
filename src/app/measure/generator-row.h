/* The sidebar's section for the generator. It is off at each launch. */
#pragma once

#include "app/state/session.h"

#include <adwaita.h>

#define PV_TYPE_GENERATOR_ROW (pv_generator_row_get_type())
G_DECLARE_FINAL_TYPE(PvGeneratorRow, pv_generator_row, PV, GENERATOR_ROW, AdwExpanderRow)

void pv_generator_row_attach(PvGeneratorRow *self, PvSession *session);
void pv_generator_row_turn_off(PvGeneratorRow *self);
