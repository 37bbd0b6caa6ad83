/* Messages and progress, on standard error. */
#pragma once

#include <glib.h>

#include "base/remark.h"

void pv_terminal_error(const char *message);

void pv_terminal_warning(const char *sentence);

/* Each as "warning: SENTENCE [code]", after `title` unless that is NULL. */
void pv_terminal_remarks(const PvRemarks *remarks, const char *title);

/* Shown only on a terminal, and only once the work has taken a moment. */
typedef struct {
    gint64 started_us;
    gint64 shown_us; /* 0 until it is first shown */
} PvProgress;

PvProgress pv_progress_begin(void);

/* `fraction` is NaN for work that goes on until Ctrl+C or the end of a pipe. Cheap to call often.
 */
void pv_progress_update(PvProgress *progress, double fraction);
void pv_progress_end(PvProgress *progress);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvProgress, pv_progress_end)
