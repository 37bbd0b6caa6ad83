/* A pitch result as tables. The caller frees them. */
#pragma once

#include "acoustics/note.h"
#include "base/table.h"
#include "measurements/pitch/analyzer.h"

/* One row a point. */
PvTable *pv_pitch_table(const PvPitchResult *result, PvTuning tuning);

/* One row for each partial that the note has. */
PvTable *pv_partials_table(const PvPitchResult *result, PvTuning tuning);
