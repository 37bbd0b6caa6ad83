/* Applies an impulse response to an input, or takes it out, and writes the outcome to a file. */
#pragma once

#include "audio/clip.h"
#include "base/job.h"

typedef enum {
    PV_APPLY_RESPONSE,
    PV_APPLY_INVERSE,
} PvDirection;

/* It borrows all that it names. */
typedef struct {
    const PvClip *response;
    PvDirection direction;
    double floor_db; /* of the inverse */
    unsigned first_channel;
    unsigned channel_count;
    const char *path;
} PvConvolving;

/* `source` is opened and not yet read. The job is told of what is doubtful about the response. */
bool pv_convolve_to_file(const PvConvolving *request, PvSource *source, PvJob *job, GError **error);
