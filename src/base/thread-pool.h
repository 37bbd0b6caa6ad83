/* Threads that share a row of jobs, and hand in their results in the order of the row.
 *
 * The owner keeps the jobs' data in a ring of slots: it fills the open slot, and submits it. When
 * the ring is full it does jobs itself, so a pool of one starts no thread and does each at once. */
#pragma once

#include <glib.h>

/* How many cores this process may run on. */
unsigned pv_core_count(void);

typedef struct {
    size_t slot;
    unsigned thread; /* from 0, which is the owner's */
} PvPoolTask;

/* The first member of whatever has the work done. */
typedef struct PvPoolWork PvPoolWork;
struct PvPoolWork {
    /* Runs beside other jobs. */
    void (*prepare)(PvPoolWork *work, PvPoolTask job);
    /* Follows on the same thread, once every earlier job has been handed in. */
    void (*hand_in)(PvPoolWork *work, PvPoolTask job);
};

typedef struct PvThreadPool PvThreadPool;

/* `threads` counts the owner's. If the system refuses one, the others do its share. */
PvThreadPool *pv_thread_pool_new(PvPoolWork *work, unsigned threads);
/* Settles first. */
void pv_thread_pool_free(PvThreadPool *pool);

size_t pv_thread_pool_slot_count(const PvThreadPool *pool);
size_t pv_thread_pool_open_slot(const PvThreadPool *pool);

/* Makes a job of the open slot, and returns when the next slot is free. */
void pv_thread_pool_submit(PvThreadPool *pool);

/* Returns when every job has been handed in. */
void pv_thread_pool_settle(PvThreadPool *pool);
