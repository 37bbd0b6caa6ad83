/* What the window's settings amount to, for each measurement. For the GTK thread. */
#pragma once

#include "acoustics/note.h"
#include "app/state/session.h"
#include "measurements/recipe.h"
#include "measurements/spectrum/traces.h"

/* Without an input or a calibration. Borrowed until a setting changes. */
const PvRecipe *pv_settings_recipe(const PvMeasurement *measurement, PvSituation situation);

/* A copy with the session's calibrations, and its live tape if it has one. The caller frees it. */
PvRecipe *pv_settings_live_recipe(const PvMeasurement *measurement, PvSituation situation,
                                  const PvSession *session);

/* Parts of those, for what is drawn or run beside a measurement. */
PvSpectrumStyle pv_settings_spectrum_style(void);
PvTuning pv_settings_tuning(void);
PvWelchSettings pv_settings_welch(bool live);
