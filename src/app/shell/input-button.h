/* Names the input, and offers the devices and the demo signals. */
#pragma once

#include "app/state/session.h"

#include <adwaita.h>

#define PV_TYPE_INPUT_BUTTON (pv_input_button_get_type())
G_DECLARE_FINAL_TYPE(PvInputButton, pv_input_button, PV, INPUT_BUTTON, AdwBin)

void pv_input_button_attach(PvInputButton *self, PvSession *session);
void pv_input_button_popup(PvInputButton *self);
