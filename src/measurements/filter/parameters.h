/* The parameters of the Wiener filter. */
#pragma once

#include "engine/parameter.h"

extern const PvParameter pv_filter_parameters[];
