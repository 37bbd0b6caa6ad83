/* libsndfile opens a truncated file as a shorter one, without an error. These find the traces that
 * the truncation leaves, mostly in its parsing log. */
#pragma once

#include <sndfile.h>
#include <stdbool.h>
#include <stdint.h>

/* Does the header promise more bytes than the file has? Not for pipes. */
bool pv_truncation_in_header(SNDFILE *file);

/* Did the stream end early, at `end_frame`? */
bool pv_truncation_at_end(SNDFILE *file, const SF_INFO *format, uint64_t end_frame);
