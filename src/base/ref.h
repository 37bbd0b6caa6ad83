/* A reference count for immutable objects that cross threads.
 * It uses C11 atomics rather than GLib's, whose ordering ThreadSanitizer cannot see. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    atomic_int count;
} PvRef;

static inline void pv_ref_init(PvRef *ref)
{
    atomic_init(&ref->count, 1);
}

static inline void pv_ref_acquire(PvRef *ref)
{
    atomic_fetch_add_explicit(&ref->count, 1, memory_order_relaxed);
}

/* True when that was the last reference. */
static inline bool pv_ref_release(PvRef *ref)
{
    return atomic_fetch_sub_explicit(&ref->count, 1, memory_order_acq_rel) == 1;
}
