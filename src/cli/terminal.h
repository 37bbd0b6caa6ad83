/* Messages and progress on standard error, and Ctrl+C. One thread at a time may call these. */
#pragma once

#include "base/job.h"
#include "base/remark.h"

void pv_terminal_error(const char *message);

/* Each as "warning: SENTENCE [code]". */
void pv_terminal_remarks(const PvRemarks *remarks);

/* The program's one job. It prints remarks, and on a terminal it shows the progress once the work
 * has taken a moment. */
PvJob *pv_terminal_job(void);

/* The same, but from now on the first Ctrl+C or SIGTERM only cancels it. */
PvJob *pv_terminal_interruptible_job(void);

/* Erases the progress, so that something else can be written. */
void pv_terminal_end_progress(void);
