/* The charts that show a scene. */
#pragma once

#include "lessons/filter-scene.h"

/* With a warning if the sound is silent. */
PvPage *pv_scene_page_new(PvSamples sound);

PvChart *pv_scene_add_frequency_chart(PvPage *page, const PvScene *scene, const char *y_title,
                                      PvAxis y);

/* The first returns a graph with a point for each band, for the caller to fill. */
PvGraph *pv_scene_add_bands(PvChart *chart, const PvScene *scene, PvGraphStyle style);
void pv_scene_add_power(PvChart *chart, const PvScene *scene, PvGraphStyle style,
                        const double *bands);

/* The mean |gain|² of each band, which the caller frees. */
double *pv_scene_gain_bands(const PvScene *scene, const double complex *gain);

/* The first of `count` samples in which the sound is strong. */
size_t pv_scene_loud_start(PvSamples sound, size_t count);

typedef struct {
    const char *name;
    PvInk ink;
    const double *samples;
} PvSceneWave;

/* A few cycles of each wave, under those of the clean sound. */
void pv_scene_add_waves(PvPage *page, const PvScene *scene, const PvSceneWave *waves, size_t count);
