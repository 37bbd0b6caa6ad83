/* A point read off a spectrum, by the cursor or as a peak, and the ways it is written on a plot. */
#pragma once

#include "base/number.h"
#include "plot/frame.h"

typedef enum {
    PV_READING_POINT,       /* named by the note nearest to it */
    PV_READING_FUNDAMENTAL, /* the same, of a note that has a stronger partial */
    PV_READING_IMPLIED,     /* a note whose fundamental is missing, and so has no level */
    PV_READING_STRONGEST,   /* the strongest peak of a sound that is no note */
} PvReadingSubject;

typedef struct {
    PvReadingSubject subject;
    unsigned channel;        /* among those that are shown */
    unsigned channel_number; /* from 1, or 0 if no other is shown */
    double frequency_hz;
    double resolution_hz; /* the bin width, which sets how many decimals are worth showing */
    double reference_hz;  /* the A4 that its note is named by, or 0 for 440 */
    double level_db;
    const char *unit;
    double curve_db; /* where its marker goes; differs from the level if the units do */
    double held_db;  /* the peak hold there, or NaN */
} PvReading;

typedef struct {
    char note[16];   /* "C♯4", or empty */
    char tuning[32]; /* "C♯4 +2¢", or empty */
    char frequency[64];
    char level[80];
    char held[80];  /* or empty */
    char role[128]; /* what the numbers are of, or empty */
} PvReadingWords;

PvReadingWords pv_reading_words(const PvReading *reading);

/* "A4 +2¢, 440.51 Hz, −12.3 dBFS". The caller frees it. */
char *pv_reading_text(const PvReading *reading);

/* In the line above the area, in cells that keep their places as the digits change. */
void pv_reading_draw_heading(const PvReading *reading, const PvFrame *frame, const PvCanvas *canvas,
                             double taken_width);
