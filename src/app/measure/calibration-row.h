/* The sidebar's section that calibrates the channel being measured. */
#pragma once

#include "app/state/session.h"

#include <adwaita.h>

#define PV_TYPE_CALIBRATION_ROW (pv_calibration_row_get_type())
G_DECLARE_FINAL_TYPE(PvCalibrationRow, pv_calibration_row, PV, CALIBRATION_ROW, AdwExpanderRow)

void pv_calibration_row_attach(PvCalibrationRow *self, PvSession *session);

/* The steps that follow its dialogs. */
void pv_calibration_row_listen(PvCalibrationRow *self, double calibrator_spl);
void pv_calibration_row_load(PvCalibrationRow *self, const char *path);
