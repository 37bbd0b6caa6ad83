/* Takes mains hum out of a stream ahead of another filter, and gives back after it what the limit
 * must leave. Only making one and a survey allocate. */
#pragma once

#include "dsp/samples.h"

#include <glib.h>
#include <stdbool.h>

typedef struct PvHumRemover PvHumRemover;

/* `size` is the model grid's, and `delay` the other filter's. `drawn` is as in hum.h. */
PvHumRemover *pv_hum_remover_new(size_t size, double sample_rate_hz, size_t delay,
                                 const double *drawn);
void pv_hum_remover_free(PvHumRemover *remover);

void pv_hum_remover_set_limit(PvHumRemover *remover, double limit_db);

/* After a change in `drawn`. */
void pv_hum_remover_redraw(PvHumRemover *remover);

/* Takes some of the samples, and moves them on. Both return the stream less its hum, as far as that
 * has become known, borrowed until the next call. After the end, the stream starts again. */
PvSamples pv_hum_remover_survey(PvHumRemover *remover, PvSamples *samples);
PvSamples pv_hum_remover_end_survey(PvHumRemover *remover);

/* Returns up to half a frame of samples less their hum, borrowed. Each call is followed by one that
 * restores, on as many samples of the other filter's output. */
PvSamples pv_hum_remover_subtract(PvHumRemover *remover, PvSamples samples);
void pv_hum_remover_restore(PvHumRemover *remover, double *output, size_t count);

bool pv_hum_remover_is_active(const PvHumRemover *remover);
void pv_hum_remover_add_lines(const PvHumRemover *remover, double *noise);

/* A whole recording less its hum, which the caller frees. NULL if it has none. */
double *pv_without_hum(PvSamples samples, size_t size, double sample_rate_hz);
