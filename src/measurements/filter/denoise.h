/* Takes the noise out of an input and writes the rest to a file, for the command line and the
 * window alike. Each channel is filtered with its own noise. */
#pragma once

#include "measurements/filter/run.h"
#include "measurements/filter/setup.h"

/* It borrows all that it names. */
typedef struct {
    const PvInput *input;
    const PvFilterSetup *setup;
    unsigned first_channel;
    unsigned channel_count;
    const char *path;
} PvDenoising;

/* `source` is the request's input, opened and not yet read. One that can be read twice is surveyed
 * first. Refuses to write over the input, the noise or the response. */
bool pv_denoise(const PvDenoising *request, PvSource *source, PvJob *job, GError **error);
