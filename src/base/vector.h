/* Marks a function whose loops are worth compiling for AVX2 as well, chosen when the program loads.
 * Fused multiply-add stays off, so element-wise results do not depend on the processor. */
#pragma once

/* ThreadSanitizer is not yet running when the loader makes the choice. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define PV_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define PV_VECTORISED
#endif
