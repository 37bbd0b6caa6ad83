/* The pages of a room result. The caller unrefs them. */
#pragma once

#include "engine/analyzer.h"
#include "plot/page.h"

/* The decay curves, over the grid of parameters. */
PvPage *pv_room_decay_page(const PvResult *result);

PvPage *pv_room_response_page(const PvResult *result);
PvPage *pv_room_impulse_page(const PvResult *result);
