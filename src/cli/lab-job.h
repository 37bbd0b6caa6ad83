/* What the lab's commands share: their common options, and the way from a result to the output. */
#pragma once

#include "acoustics/weighting.h"
#include "cli/calibration-options.h"
#include "cli/output.h"
#include "plot/page.h"

extern const PvOption pv_weighting_options[];
bool pv_weighting_read(const PvOptions *options, PvWeighting *weighting, GError **error);

/* From --fraction, as 3 or 1/3. Leaves it as it is if that was not given. */
bool pv_fraction_read(const PvOptions *options, unsigned *fraction, GError **error);

typedef struct {
    PvOptions *options;
    PvInput input;
    PvChannels channels;
    PvOutput output;
} PvLabJob;

/* With the options of the input, the calibration and the output, around the command's own lists,
 * of which the second may be NULL. */
bool pv_lab_job_read(PvLabJob *job, const PvCommand *command, char **arguments, const PvOption *own,
                     const PvOption *more, GError **error);
void pv_lab_job_clear(PvLabJob *job);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvLabJob, pv_lab_job_clear)

typedef struct {
    PvTable *(*table)(const PvResult *result);
    PvPage *(*page)(const PvResult *result);
} PvForms;

/* Prints the result's warnings, and writes it in the form that the output asks for. */
bool pv_lab_write(const PvOutput *output, const PvResult *result, PvForms forms, GError **error);

/* Takes `analyzer`, measures, and writes. */
bool pv_lab_job_run(const PvLabJob *job, PvAnalyzer *analyzer, PvForms forms, GError **error);
