/* A file that appears whole or not at all. It is written beside its destination, and takes that
 * place only when committed, so a failure leaves an existing file as it was. */
#pragma once

#include "base/job.h"

#include <stdio.h>

typedef struct PvOutputFile PvOutputFile;

PvOutputFile *pv_output_file_new(const char *path, GError **error);

/* Discards what was written, unless it was committed. */
void pv_output_file_free(PvOutputFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvOutputFile, pv_output_file_free)

/* Write errors need no checking here: the commit reports them. */
FILE *pv_output_file_stream(PvOutputFile *file);

bool pv_output_file_commit(PvOutputFile *file, GError **error);

/* Makes all that this thread writes part of a job, or of none again. Once that is cancelled, no
 * file is committed. */
void pv_output_report_to(PvJob *job);

/* For a writer's long loop. False if the rest can be left out. */
bool pv_output_advance(size_t done, size_t total);

/* Sets the usual "cannot write" error for `path`, and returns false. */
bool pv_output_fail(const char *path, const char *reason, GError **error);

/* Likewise, because the job was cancelled. */
bool pv_output_abandon(const char *path, GError **error);

/* Could `path` be written? For refusing it before a long measurement, not after. */
bool pv_output_check(const char *path, GError **error);

/* Refuses to write over `input`, by whatever name. "-" is standard input. */
bool pv_output_check_apart(const char *path, const char *input, GError **error);
