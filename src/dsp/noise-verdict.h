/* Decides how much of a background is noise, from those of the seconds around it.
 *
 * A line is a note if it begins, fades or ends in that time, or if it is itself the main sound. It
 * is noise if it goes on unchanged behind something that comes and goes. Each doubt is weighed by
 * degrees, so that the filter never switches. Only making a judge allocates. */
#pragma once

#include "dsp/background.h"

typedef struct PvNoiseJudge PvNoiseJudge;

/* `cells` must outlive it. */
PvNoiseJudge *pv_noise_judge_new(const PvCells *cells);
void pv_noise_judge_free(PvNoiseJudge *judge);

typedef struct {
    const PvBackground *present;
    const PvBackground *later;  /* by a second or two, or else the latest there is */
    const PvBackground *around; /* in any order, with the present one among them */
    size_t count;
    double span_s; /* that they cover */
} PvEvidence;

/* Writes the noise in each cell. Calls come in the order of time: a line that was found to be noise
 * remains so while it lasts. */
void pv_noise_judge(PvNoiseJudge *judge, PvEvidence evidence, double *noise);
