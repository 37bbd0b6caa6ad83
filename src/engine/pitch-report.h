/* A pitch result as tables. The caller frees them. */
#pragma once

#include "base/table.h"
#include "engine/pitch-analyzer.h"
#include "measure/note.h"

/* One row a point. */
PvTable *pv_pitch_table(const PvPitchResult *result, PvTuning tuning);

/* One row for each partial that the note has. */
PvTable *pv_partials_table(const PvPitchResult *result, PvTuning tuning);
