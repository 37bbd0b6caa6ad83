/* Starts and stops a recording of the live input, and shows how long it has run. */
#pragma once

#include "app/state/session.h"

#include <adwaita.h>

#define PV_TYPE_RECORD_BUTTON (pv_record_button_get_type())
G_DECLARE_FINAL_TYPE(PvRecordButton, pv_record_button, PV, RECORD_BUTTON, GtkButton)

/* Adds the actions "record" and "record-as" to the window's. */
void pv_record_button_attach(PvRecordButton *self, PvSession *session, GActionMap *actions);
