/* The chart of a spectrogram: time along x, frequency up y, and a colour scale. */
#pragma once

#include "measurements/spectrogram/analyzer.h"
#include "plot/chart.h"

#define PV_LAYERS_MAX 3

typedef struct {
    PvAxis level; /* the ends of the colour scale, in dBFS whatever the calibration */
    PvMusicStyle music;
} PvSpectrogramStyle;

/* A result, and what must be added to its times to put it on the axis. */
typedef struct {
    PvResult *result; /* or NULL */
    double shift_s;
} PvLayer;

typedef struct {
    PvSpectrogramStyle style;
    PvLayer layers[PV_LAYERS_MAX]; /* each shows where those before it have nothing */
} PvSpectrogramScene;

/* It takes references of its own. The cursor reads the first layer's strongest cell nearby. */
PvChart *pv_spectrogram_chart(const PvSpectrogramScene *scene, PvAxis time, PvAxis frequency);

/* One cell for each pixel of the area, over the frame's ranges. */
PvGrid pv_spectrogram_grid(const PvFrame *frame, double pixels_per_unit);

PvAxis pv_spectrogram_frequencies(const PvGrid *grid);
