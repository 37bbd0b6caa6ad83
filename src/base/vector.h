/* Marks a function whose loops are worth compiling for AVX2 and AVX-512 too, chosen when the
 * program loads. The build turns fused multiply-add off, so element-wise results do not depend on
 * the processor. */
#pragma once

/* ThreadSanitizer is not yet running when the loader makes the choice. */
#if defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 12 && !defined(__SANITIZE_THREAD__)
#define PV_VECTORISED __attribute__((target_clones("arch=x86-64-v4", "avx2", "default")))
#else
#define PV_VECTORISED
#endif
