/* A lock-free ring of interleaved frames, for one producer and one consumer, which may be in
 * different processes.
 *
 * A block that does not fit is dropped and counted, and so is every later one until the consumer
 * has emptied the ring and taken the count. A loss therefore always lies just after the last frame
 * in the ring, and the consumer knows exactly where the stream was broken. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct PvRing PvRing;

/* Lays a new ring out in the empty memory file `fd`, or maps the one that is there.
 * Either returns NULL with errno set. `fd` may be closed afterwards. */
PvRing *pv_ring_create(int fd, unsigned channels, size_t capacity_frames);
PvRing *pv_ring_attach(int fd);
void pv_ring_unmap(PvRing *ring);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvRing, pv_ring_unmap)

unsigned pv_ring_channels(const PvRing *ring);

/* For the producer. These take no lock, allocate nothing and make no system call. */
void pv_ring_write(PvRing *ring, const float *samples, size_t frames);
void pv_ring_drop(PvRing *ring, size_t frames);

typedef struct {
    size_t frames;
    uint64_t lost_frames; /* set only when `frames` is 0 */
} PvRingRead;

/* For the consumer. */
PvRingRead pv_ring_read(PvRing *ring, double *samples, size_t most_frames);
size_t pv_ring_waiting(PvRing *ring); /* in frames */
bool pv_ring_has_loss(PvRing *ring);
