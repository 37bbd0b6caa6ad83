/* Counts the calling thread's allocations. It replaces malloc(), so only a test that needs it links
 * it. */
#pragma once

#include <stddef.h>

size_t allocations_so_far(void);
