/* Keeps a level axis on a changing signal, and moves it as seldom as it can. The axis makes room
 * for a louder sound at once, and closes in only on one that has lasted and is not fading. */
#pragma once

#include "plot/axis.h"

/* Of any level axis. */
PvAxisLimits pv_level_limits(void);

/* What the curves in view take up, in the axis's decibels. */
typedef struct {
    double floor_db;
    double peak_db; /* −∞ in silence */
} PvLevelExtent;

/* Widens `all` to hold `other`, unless that is silence. */
void pv_level_extent_add(PvLevelExtent *all, PvLevelExtent other);

/* Starts as zeros, and then takes the first sound as it finds it. */
typedef struct {
    bool has_axis;
    PvAxis axis;
    double hidden_s;     /* for how long the floor has been under the axis */
    double slack_s;      /* for how long the axis has been wider than it need be */
    PvLevelExtent seen;  /* in that time */
    double low_water_db; /* the peak when the waiting began */
} PvLevelFollower;

/* Takes the extent `elapsed_s` after the last one. With HUGE_VAL it does not wait for more.
 * Returns whether it has an axis, which ends on whole tens. */
bool pv_level_follower_step(PvLevelFollower *self, PvLevelExtent extent, double elapsed_s);
