#include "audio/volume.h"

#include <math.h>

/* Two steps of a 16-bit sample, in which a server may apply the gain. */
#define ROUNDING 0x1p-14

bool pv_volume_equal(const PvVolume *a, const PvVolume *b)
{
    bool equal = a->channels == b->channels && a->muted == b->muted;
    for (unsigned c = 0; equal && c < a->channels; c++)
        equal = a->percent[c] == b->percent[c] && a->ceiling[c] == b->ceiling[c];
    return equal;
}

double pv_volume_percent(const PvVolume *volume, unsigned channel)
{
    return channel < volume->channels ? (double)volume->percent[channel] : 0;
}

double pv_volume_change_db(double reference_percent, double percent)
{
    return 60 * log10(percent / reference_percent);
}

float pv_volume_ceiling(double gain)
{
    return gain > 0 && gain < 1 ? (float)(gain - fmin(ROUNDING, gain / 16)) : 1;
}

void pv_volume_log_add(PvVolumeLog *log, const PvVolume *volume, size_t frames)
{
    if (!volume || frames == 0)
        return;
    for (unsigned c = 0; c < log->last.channels; c++) {
        if (volume->percent[c] != log->last.percent[c]) {
            log->changed = true;
            log->steady_frames = 0;
        }
    }
    log->last = *volume;
    log->was_muted |= volume->muted;
    log->steady_frames += frames;
}
