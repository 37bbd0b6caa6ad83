#include "audio/ring.h"

#include <stdalign.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define CACHE_LINE 64

_Static_assert(ATOMIC_LLONG_LOCK_FREE == 2, "the counters are shared between processes");

/* The counters only grow. Each is stored with release order after the samples it covers have been
 * touched, and loaded by the other side with acquire order. */
struct PvRing {
    size_t bytes;
    size_t channels;
    size_t capacity; /* in samples, like the counters */
    alignas(CACHE_LINE) _Atomic uint64_t written;
    alignas(CACHE_LINE) _Atomic uint64_t read;
    alignas(CACHE_LINE) _Atomic uint64_t lost_frames;
    alignas(CACHE_LINE) float samples[];
};

static PvRing *map(int fd, size_t bytes)
{
    /* Populated now, so that the audio callback never waits for a page. */
    PvRing *ring = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, fd, 0);
    return ring == MAP_FAILED ? NULL : ring;
}

PvRing *pv_ring_create(int fd, unsigned channels, size_t capacity_frames)
{
    const size_t capacity = capacity_frames * channels;
    const size_t bytes = sizeof(PvRing) + capacity * sizeof(float);
    PvRing *ring = ftruncate(fd, (off_t)bytes) == 0 ? map(fd, bytes) : NULL;
    if (ring) {
        ring->bytes = bytes;
        ring->channels = channels;
        ring->capacity = capacity;
    }
    return ring;
}

PvRing *pv_ring_attach(int fd)
{
    struct stat file;
    return fstat(fd, &file) == 0 ? map(fd, (size_t)file.st_size) : NULL;
}

void pv_ring_unmap(PvRing *ring)
{
    munmap(ring, ring->bytes);
}

unsigned pv_ring_channels(const PvRing *ring)
{
    return (unsigned)ring->channels;
}

void pv_ring_write(PvRing *ring, const float *samples, size_t frames)
{
    const size_t count = frames * ring->channels;
    const uint64_t written = atomic_load_explicit(&ring->written, memory_order_relaxed);
    const uint64_t read = atomic_load_explicit(&ring->read, memory_order_acquire);
    if (written - read + count > ring->capacity ||
        atomic_load_explicit(&ring->lost_frames, memory_order_acquire) > 0) {
        pv_ring_drop(ring, frames);
        return;
    }

    const size_t start = written % ring->capacity;
    const size_t before_wrap = MIN(count, ring->capacity - start);
    memcpy(ring->samples + start, samples, before_wrap * sizeof *samples);
    memcpy(ring->samples, samples + before_wrap, (count - before_wrap) * sizeof *samples);
    atomic_store_explicit(&ring->written, written + count, memory_order_release);
}

void pv_ring_drop(PvRing *ring, size_t frames)
{
    atomic_fetch_add_explicit(&ring->lost_frames, frames, memory_order_release);
}

static void widen(double *restrict to, const float *restrict from, size_t count)
{
    for (size_t i = 0; i < count; i++)
        to[i] = (double)from[i];
}

PvRingRead pv_ring_read(PvRing *ring, double *samples, size_t most_frames)
{
    /* In this order: once a loss is seen, so is every frame that was written before it. */
    const uint64_t lost = atomic_load_explicit(&ring->lost_frames, memory_order_acquire);
    const uint64_t written = atomic_load_explicit(&ring->written, memory_order_acquire);
    const uint64_t read = atomic_load_explicit(&ring->read, memory_order_relaxed);

    if (written == read && lost > 0)
        return (PvRingRead){0,
                            atomic_exchange_explicit(&ring->lost_frames, 0, memory_order_acq_rel)};

    const size_t count = MIN(written - read, most_frames * ring->channels);
    const size_t start = read % ring->capacity;
    const size_t before_wrap = MIN(count, ring->capacity - start);
    widen(samples, ring->samples + start, before_wrap);
    widen(samples + before_wrap, ring->samples, count - before_wrap);
    atomic_store_explicit(&ring->read, read + count, memory_order_release);
    return (PvRingRead){count / ring->channels, 0};
}

size_t pv_ring_waiting(PvRing *ring)
{
    return (atomic_load_explicit(&ring->written, memory_order_acquire) -
            atomic_load_explicit(&ring->read, memory_order_relaxed)) /
           ring->channels;
}

bool pv_ring_has_loss(PvRing *ring)
{
    return atomic_load_explicit(&ring->lost_frames, memory_order_acquire) > 0;
}
