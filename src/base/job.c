#include "base/job.h"

#include <errno.h>
#include <math.h>

void pv_job_init(PvJob *job, PvJobListener listener)
{
    job->listener = listener;
    job->wakeup = pv_wakeup_open();
    atomic_init(&job->fraction, (double)NAN);
    atomic_init(&job->cancelled, false);
}

void pv_job_clear(PvJob *job)
{
    pv_wakeup_close(job->wakeup);
}

bool pv_job_advance(PvJob *job, double fraction)
{
    if (!job)
        return true;
    job->fraction = fraction;
    if (job->listener.advance)
        job->listener.advance(job, fraction);
    return !job->cancelled;
}

double pv_job_fraction(const PvJob *job)
{
    return job ? job->fraction : (double)NAN;
}

void pv_job_warn(PvJob *job, const PvRemarks *remarks)
{
    if (job && job->listener.warn && remarks->count > 0)
        job->listener.warn(job, remarks);
}

void pv_job_cancel(PvJob *job)
{
    if (!job)
        return;
    const int interrupted_errno = errno;
    job->cancelled = true;
    pv_wakeup_raise(job->wakeup);
    errno = interrupted_errno;
}

bool pv_job_is_cancelled(const PvJob *job)
{
    return job && job->cancelled;
}

const PvWakeup *pv_job_wakeup(const PvJob *job)
{
    return job ? &job->wakeup : NULL;
}
