/* The parameters that the spectrum, its peaks and the spectrogram share, and their meaning. */
#pragma once

#include "measurements/measurement.h"
#include "plot/music.h"
#include "plot/viewport.h"

#include <glib/gi18n.h>

/* The sections of the Analyze view's sidebar, after the first. */
#define PV_SECTION_SPECTROGRAM N_("Spectrogram")
#define PV_SECTION_DISPLAY N_("Display")
#define PV_SECTION_ADVANCED N_("Advanced")

extern const PvParameter pv_segment_parameters[];
extern const PvParameter pv_axis_parameters[];

static inline bool pv_averages_as_live(PvSituation situation)
{
    return situation == PV_OF_LIVE_SOUND || situation == PV_OF_FROZEN_PLAYHEAD;
}

/* Unless the sound is live, the automatic overlap is the command line's one half. */
void pv_segments_from_window(PvValues *values, PvSituation situation);

bool pv_axes_check(const PvValues *values, GError **error);

/* An axis that was not given has equal ends. */
PvViewport pv_values_viewport(const PvValues *values);
PvMusicStyle pv_values_music(const PvValues *values);
