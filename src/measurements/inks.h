/* A thing has the same colour in every picture. */
#pragma once

#include "plot/theme.h"

#define PV_INK_FIT PV_INK_ORANGE
#define PV_INK_FILTERED PV_INK_GREEN
#define PV_INK_MODEL PV_INK_PURPLE /* and what a model leaves over */
