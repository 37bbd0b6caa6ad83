/* Opens a regular file for libsndfile through a stream, which can have a large buffer. By itself it
 * reads 8 KiB at a time, and the system calls then take a sixth of a spectrum's time. */
#pragma once

#include <sndfile.h>
#include <stdio.h>

/* `stream` must outlive the result, and is where a read error shows. */
SNDFILE *pv_sndfile_open_buffered(FILE *stream, SF_INFO *format);
