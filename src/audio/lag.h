/* Finds the frames that a sound server loses without a word, by comparing a stream with the clock.
 *
 * A stream's lag is the time that has passed, less the length of the frames that have come. Load
 * raises it for a while, and the drift between two clocks moves it slowly. Only a loss raises its
 * floor by a step, and for good. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A smaller step cannot be told from a change in the server's block size. */
#define PV_LAG_LEAST_LOSS_S 0.05
#define PV_LAG_WINDOWS 3

typedef struct {
    double sample_rate_hz;
    double capacity_s;

    uint64_t frames; /* lost ones included */
    double window_end_s;
    double floors_s[PV_LAG_WINDOWS]; /* the least lag in each of the last windows, newest first */
    double usual_s;                  /* the floor without a loss */
    unsigned windows;                /* that have ended, up to PV_LAG_WINDOWS */
    bool overrun;
} PvLag;

/* `capacity_s` is how much the server keeps for a client that is late. */
PvLag pv_lag_make(double sample_rate_hz, double capacity_s);

typedef struct {
    uint64_t lost_frames; /* to be counted before the block */
    bool torn;            /* a gap may lie anywhere in the block, so it must be dropped too */
} PvLagVerdict;

/* For each block, with the time of its arrival on a steady clock. */
PvLagVerdict pv_lag_judge(PvLag *lag, double now_s, size_t frames);
