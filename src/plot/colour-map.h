/* The colours of images, from near black through violet and orange to pale yellow. Equal steps
 * look equal, and lightness always rises, so it also reads in grey and to colour-blind eyes. */
#pragma once

#include <stdint.h>

#define PV_COLOUR_MAP_SIZE 256

/* As 0xFFRRGGBB. Any thread may call it. */
const uint32_t *pv_colour_map(void);
