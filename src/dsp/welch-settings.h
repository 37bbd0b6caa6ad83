/* What the user chooses about a Welch estimate: its limits, its names, and the hop that follows. */
#pragma once

#include "dsp/average.h"
#include "dsp/window.h"

#define PV_SIZE_MIN 16
#define PV_SIZE_MAX 1048576
#define PV_OVERLAP_MAX_PERCENT 95.0
#define PV_TIME_CONSTANT_MIN_S 0.001
#define PV_TIME_CONSTANT_MAX_S 3600.0
#define PV_LAST_SEGMENTS_MAX 1000

typedef struct {
    size_t size;
    PvWindow window;
    bool automatic_overlap; /* in place of `overlap_percent` */
    double overlap_percent;
    PvAveraging averaging;
    bool peak_hold;
    bool shape; /* also keep what lies between the bins, for a picture, if that can be afforded */
} PvWelchSettings;

/* 8192 samples, Hann, 50% overlap, every segment averaged. */
PvWelchSettings pv_welch_settings_default(void);

bool pv_welch_settings_check(const PvWelchSettings *settings, GError **error);

/* The samples from one segment's start to the next. */
size_t pv_welch_settings_hop(const PvWelchSettings *settings, double sample_rate_hz);

/* How much of the past an estimate that has run for `age_s` depends on: whole segments, and one
 * sample to spare. At least one segment. */
double pv_welch_settings_memory_s(const PvWelchSettings *settings, double sample_rate_hz,
                                  double age_s);

/* Is the shape wanted, and is three times the work and memory within the limits? */
bool pv_welch_settings_keep_shape(const PvWelchSettings *settings, double sample_rate_hz);

/* Reads "none", "exponential:SECONDS", "last:K" or "all". */
bool pv_averaging_parse(const char *name, PvAveraging *averaging, GError **error);

/* The name that pv_averaging_parse() reads. The caller frees it. */
char *pv_averaging_name(PvAveraging averaging);
