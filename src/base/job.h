/* Long work tells its job how far it is, and learns from it whether it is still wanted. Whoever
 * starts the work owns the job. Every function but the first two takes NULL, for work that nobody
 * follows, and may be called from any thread. */
#pragma once

#include "base/remark.h"
#include "base/wakeup.h"

#include <glib.h>
#include <stdatomic.h>

typedef struct PvJob PvJob;

/* Either may be NULL. They are called on the thread that does the work. */
typedef struct {
    void (*advance)(PvJob *job, double fraction);
    void (*warn)(PvJob *job, const PvRemarks *remarks);
} PvJobListener;

/* A listener with a state of its own has this as its first member. The fields are private. */
struct PvJob {
    PvJobListener listener;
    _Atomic double fraction;
    atomic_bool cancelled;
    PvWakeup wakeup;
};

void pv_job_init(PvJob *job, PvJobListener listener);
void pv_job_clear(PvJob *job);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvJob, pv_job_clear)

/* `fraction` is from 0 to 1, or NaN if no end is known. False once the job is cancelled. */
bool pv_job_advance(PvJob *job, double fraction);

/* The last one told; NaN at first. */
double pv_job_fraction(const PvJob *job);

/* For what the user should know of work that goes on regardless. */
void pv_job_warn(PvJob *job, const PvRemarks *remarks);

/* Safe in a signal handler. */
void pv_job_cancel(PvJob *job);
bool pv_job_is_cancelled(const PvJob *job);

/* Raised by cancelling, for work that sleeps, as pv_source_open() does. NULL for no job. */
const PvWakeup *pv_job_wakeup(const PvJob *job);
