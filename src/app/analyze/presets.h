/* Settings of the Analyze view that suit one job each. */
#pragma once

#include "plot/axis.h"

typedef struct {
    const char *name;
    const char *title;       /* untranslated */
    const char *description; /* untranslated */
    PvAxis frequency;        /* zeros for all of them */
    const char *settings;    /* a GVariant dictionary; other keys of the view get their defaults */
} PvPreset;

/* They end in one without a name. */
extern const PvPreset pv_presets[];

/* Writes its settings. The caller sets the axes. */
void pv_preset_apply(const PvPreset *preset);

/* The one whose settings are all in force, or NULL. */
const PvPreset *pv_preset_active(void);
