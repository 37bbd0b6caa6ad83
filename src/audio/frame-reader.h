/* Reads frames as sf_readf_double() does, but widens the two commonest encodings with vector code.
 * libsndfile's own loop would take an eighth of a spectrum's time. */
#pragma once

#include <sndfile.h>

sf_count_t pv_sndfile_read_frames(SNDFILE *file, const SF_INFO *format, double *samples,
                                  sf_count_t frames);
