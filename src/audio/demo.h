/* The built-in stereo signals. Each gives the same samples in every run. */
#pragma once

#include <glib.h>

#define PV_DEMO_DEFAULT "noisy-note"
#define PV_DEMO_CHANNELS 2

typedef struct {
    const char *name;
    const char *title;       /* untranslated */
    const char *description; /* untranslated */
} PvDemoInfo;

size_t pv_demo_count(void);
const PvDemoInfo *pv_demo_info(size_t index);

typedef struct PvDemo PvDemo;

PvDemo *pv_demo_new(size_t index, double sample_rate_hz);
void pv_demo_free(PvDemo *demo);

/* Writes the next frames, interleaved. */
void pv_demo_render(PvDemo *demo, double *samples, size_t frames);
