/* The picture of a spectrogram: time along x, frequency up y, and a colour scale. Drawing takes
 * time in proportion to the pixels, and nothing else. */
#pragma once

#include "engine/transport.h"
#include "measurements/spectrogram/analyzer.h"
#include "plot/music.h"
#include "plot/reading.h"

typedef struct {
    PvAxis level; /* the ends of the colour scale, in dBFS whatever the calibration */
    PvMusicStyle music;
} PvSpectrogramStyle;

/* A result, and what must be added to its times to put it on the axis. */
typedef struct {
    const PvSpectrogramResult *result; /* or NULL */
    double shift_s;
} PvLayer;

typedef struct {
    PvSpectrogramStyle style;
    PvLayer layers[3];            /* each shows where those before it have nothing */
    PvPoint cursor;               /* in seconds and hertz, or NaN */
    const PvTransport *transport; /* or NULL */
} PvSpectrogramScene;

/* Takes room from the area for the keyboard and the colour scale. */
void pv_spectrogram_lay_out(PvFrame *frame, const PvCanvas *canvas, PvSpectrogramStyle style);

/* One cell for each pixel of the area, over the frame's ranges. */
PvGrid pv_spectrogram_grid(const PvFrame *frame, double pixels_per_unit);

/* The ends of the colour scale as it is labelled: in dB SPL if the sound is calibrated. */
PvAxis pv_spectrogram_scale(const PvSpectrogramScene *scene);

/* The strongest cell within a few of the cursor. False where there is none. */
bool pv_spectrogram_read(const PvSpectrogramScene *scene, PvReading *reading);

/* Paints all of the frame's bounds. */
void pv_spectrogram_draw(const PvSpectrogramScene *scene, const PvCanvas *canvas,
                         const PvFrame *frame);
