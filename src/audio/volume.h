/* What the sound server does to a source before Parseval hears it: its volume and its mute switch.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The most that a sound server's source has. */
#define PV_VOLUME_CHANNELS_MAX 32

typedef struct {
    unsigned channels; /* 0 for a source without a volume, such as a file */
    bool muted;
    float percent[PV_VOLUME_CHANNELS_MAX]; /* as mixers show it: the gain is its cube */
    /* Where the converter's full scale ends up. Under 1 if the volume is lowered after it. */
    float ceiling[PV_VOLUME_CHANNELS_MAX];
} PvVolume;

bool pv_volume_equal(const PvVolume *a, const PvVolume *b);

/* 0 if the channel has no volume. */
double pv_volume_percent(const PvVolume *volume, unsigned channel);

/* The level at `percent`, relative to that at `reference_percent`. */
double pv_volume_change_db(double reference_percent, double percent);

/* The ceiling behind a gain in software, less what the server's rounding may take off. */
float pv_volume_ceiling(double gain);

/* The volume over a stretch of a stream. Starts as zeros. */
typedef struct {
    PvVolume last;
    bool was_muted;
    bool changed;           /* apart from muting */
    uint64_t steady_frames; /* since that change */
} PvVolumeLog;

/* Adds `frames` that were captured at that volume, which may be NULL. */
void pv_volume_log_add(PvVolumeLog *log, const PvVolume *volume, size_t frames);
