/* Threads that share a row of jobs, and hand in their results in the order of the row.
 *
 * The owner keeps the jobs' data in a ring of slots: it fills the open slot, and submits it. When
 * the ring is full it does jobs itself, so a crew of one starts no thread and does each at once. */
#pragma once

#include <glib.h>

/* How many cores this process may run on. */
unsigned pv_core_count(void);

typedef struct {
    size_t slot;
    unsigned thread; /* from 0, which is the owner's */
} PvCrewJob;

/* The first member of whatever has the work done. */
typedef struct PvCrewWork PvCrewWork;
struct PvCrewWork {
    /* Runs beside other jobs. */
    void (*prepare)(PvCrewWork *work, PvCrewJob job);
    /* Follows on the same thread, once every earlier job has been handed in. */
    void (*hand_in)(PvCrewWork *work, PvCrewJob job);
};

typedef struct PvCrew PvCrew;

/* `threads` counts the owner's. If the system refuses one, the others do its share. */
PvCrew *pv_crew_new(PvCrewWork *work, unsigned threads);
/* Settles first. */
void pv_crew_free(PvCrew *crew);

size_t pv_crew_slot_count(const PvCrew *crew);
size_t pv_crew_open_slot(const PvCrew *crew);

/* Makes a job of the open slot, and returns when the next slot is free. */
void pv_crew_submit(PvCrew *crew);

/* Returns when every job has been handed in. */
void pv_crew_settle(PvCrew *crew);
