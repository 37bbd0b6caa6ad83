/* What `spectrum` and `peaks` share: the options of the estimate and of its plot, and the run. */
#pragma once

#include "cli/axes.h"
#include "cli/input.h"
#include "cli/output.h"
#include "measurements/spectrum/page.h"

typedef struct {
    const PvOptions *options; /* borrowed */
    PvInput input;
    PvChannels channels;
    PvWelchSettings settings;
    bool all_poles; /* the maximum-entropy method */
    size_t order;
    PvSpectrumStyle style;
    PvViewport viewport;
    PvOutput output;
} PvSpectrumJob;

/* Parses the shared options and the command's `own`. */
PvOptions *pv_spectrum_job_parse(const PvCommand *command, char **arguments, const PvOption *own,
                                 GError **error);

bool pv_spectrum_job_read(const PvOptions *options, PvSpectrumJob *job, GError **error);

/* Measures, and prints any warnings. */
PvResult *pv_spectrum_job_run(const PvSpectrumJob *job, GError **error);

/* For an output that is a picture. */
bool pv_spectrum_job_plot(const PvSpectrumJob *job, PvResult *result, GError **error);
