#include "plot/level-follower.h"

#include <glib.h>
#include <math.h>

#define STEP_DB 10.0
#define LEAST_DEPTH_DB 60.0
#define MOST_DEPTH_DB 130.0
#define HEADROOM_SHARE 0.25 /* of the signal's own depth, for the labels */
#define LEAST_HEADROOM_DB 10.0
#define MOST_HEADROOM_DB 18.0
#define FOOTROOM_DB 6.0 /* noise hangs this far under its outline */
#define CROWDED_DB 2.0  /* a peak this near to the top is about to leave */
#define SLACK_DB 20.0   /* of empty axis, before it is worth a move */
#define FADE_DB 2.0     /* a new low by this much restarts the wait */

#define PATIENCE_S 8.0 /* outlasts a breath or a rest */
#define HIDDEN_PATIENCE_S 1.5

PvAxisLimits pv_level_limits(void)
{
    /* The top allows for floating-point files that keep an integer scale, and for dB SPL. */
    return (PvAxisLimits){-300, 220, 1};
}

void pv_level_extent_add(PvLevelExtent *all, PvLevelExtent other)
{
    if (isfinite(other.peak_db))
        *all = (PvLevelExtent){.floor_db = fmin(all->floor_db, other.floor_db),
                               .peak_db = fmax(all->peak_db, other.peak_db)};
}

static PvAxis axis_for(PvLevelExtent extent)
{
    const double headroom_db = CLAMP(HEADROOM_SHARE * (extent.peak_db - extent.floor_db),
                                     LEAST_HEADROOM_DB, MOST_HEADROOM_DB);
    const double top_db = STEP_DB * ceil((extent.peak_db + headroom_db) / STEP_DB);
    const double bottom_db = fmax(STEP_DB * floor((extent.floor_db - 2 * FOOTROOM_DB) / STEP_DB),
                                  top_db - MOST_DEPTH_DB);

    /* A shallow signal, such as noise, gets most of the spare room above it, for what may come. */
    const double spare_db = fmax(LEAST_DEPTH_DB - (top_db - bottom_db), 0);
    const double below_db = STEP_DB * floor(spare_db / 3 / STEP_DB);
    return pv_axis_confine(
        (PvAxis){PV_SCALE_LINEAR, bottom_db - below_db, top_db + spare_db - below_db},
        pv_level_limits());
}

static bool hides_floor(PvAxis axis, PvLevelExtent extent)
{
    return extent.floor_db < axis.low + FOOTROOM_DB && axis_for(extent).low < axis.low &&
           (axis.high - axis.low < MOST_DEPTH_DB || extent.peak_db < axis.low + SLACK_DB);
}

static bool is_slack(PvAxis axis, PvLevelExtent extent)
{
    const PvAxis best = axis_for(extent);
    return axis.high - best.high >= SLACK_DB || best.low - axis.low >= SLACK_DB;
}

static void make_room(PvAxis *axis, PvLevelExtent extent)
{
    axis->high = fmax(axis->high, axis_for(extent).high);
    axis->low = fmax(axis->low, axis->high - MOST_DEPTH_DB);
}

/* The top stays where it is if it can. */
static void reveal_floor(PvLevelFollower *self, PvLevelExtent extent, double elapsed_s)
{
    self->hidden_s = hides_floor(self->axis, extent) ? self->hidden_s + elapsed_s : 0;
    if (self->hidden_s < HIDDEN_PATIENCE_S)
        return;
    const PvAxis best = axis_for(extent);
    self->axis.low = best.low;
    self->axis.high = fmin(self->axis.high, best.low + MOST_DEPTH_DB);
}

static void take_up_slack(PvLevelFollower *self, PvLevelExtent extent, double elapsed_s)
{
    pv_level_extent_add(&self->seen, extent);
    if (self->slack_s == 0 || isinf(elapsed_s))
        self->seen = extent;
    self->slack_s = is_slack(self->axis, self->seen) ? self->slack_s + elapsed_s : 0;
    if (self->slack_s < PATIENCE_S)
        return;
    self->axis = axis_for(self->seen);
    self->slack_s = 0;
}

bool pv_level_follower_step(PvLevelFollower *self, PvLevelExtent extent, double elapsed_s)
{
    /* A fade keeps reaching new lows, and a pause between sounds does not. */
    const bool waiting = self->hidden_s > 0 || self->slack_s > 0;
    if (!waiting || extent.peak_db < self->low_water_db - FADE_DB) {
        self->hidden_s = self->slack_s = 0;
        self->low_water_db = extent.peak_db;
    }
    if (!isfinite(extent.peak_db))
        return self->has_axis;

    if (!self->has_axis)
        *self = (PvLevelFollower){.has_axis = true, .axis = axis_for(extent)};
    if (extent.peak_db > self->axis.high - CROWDED_DB)
        make_room(&self->axis, extent);
    reveal_floor(self, extent, elapsed_s);
    take_up_slack(self, extent, elapsed_s);
    return true;
}
