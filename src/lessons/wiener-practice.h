/* The product's noise reduction at work on a scene, of which it is given only the record. */
#pragma once

#include "dsp/denoiser.h"
#include "lessons/filter-scene.h"

PvPage *pv_wiener_practice_page(PvScene *scene, const PvDenoiserSettings *settings);
PvLessonSound pv_wiener_practice_sound(PvScene *scene, const PvDenoiserSettings *settings);
