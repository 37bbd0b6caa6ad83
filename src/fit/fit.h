/* From points and a model to a least-squares fit. docs/fitting.md has the methods. Nothing here
 * keeps state, so any thread may call it. */
#pragma once

#include "fit/model.h"

PvFit *pv_fit_new(const PvFitPoints *points, PvFitSettings settings, GError **error);
