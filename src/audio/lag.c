#include "audio/lag.h"

#include <math.h>

#define WINDOW_S 0.15
/* The floors of a stream that keeps up agree this well. */
#define JITTER_S 0.01
/* Of the capacity: the lag leaves out the block that the server is filling. */
#define FULL_SHARE 0.95

PvLag pv_lag_make(double sample_rate_hz, double capacity_s)
{
    return (PvLag){.sample_rate_hz = sample_rate_hz,
                   .capacity_s = capacity_s,
                   .floors_s = {HUGE_VAL},
                   .usual_s = HUGE_VAL};
}

/* At the end of a window: how far the floor has stepped up, or 0 while that is in doubt. */
static double take_step_s(PvLag *lag)
{
    const double newest_s = lag->floors_s[0];
    double least_s = newest_s;
    double most_s = newest_s;
    for (unsigned i = 1; i < lag->windows; i++) {
        least_s = fmin(least_s, lag->floors_s[i]);
        most_s = fmax(most_s, lag->floors_s[i]);
    }
    const bool level = lag->windows == PV_LAG_WINDOWS && most_s - least_s < JITTER_S;
    /* After an overrun the loss is certain, and it is enough that the backlog has been read. */
    const bool drained = lag->overrun && lag->windows > 1 && newest_s > lag->floors_s[1] - JITTER_S;
    if (!level && !drained)
        return 0;

    const double step_s = least_s - lag->usual_s;
    lag->overrun = false;
    if (step_s >= PV_LAG_LEAST_LOSS_S)
        return step_s;
    lag->usual_s = least_s;
    return 0;
}

static uint64_t end_window(PvLag *lag)
{
    lag->windows += lag->windows < PV_LAG_WINDOWS ? 1 : 0;
    const double step_s = take_step_s(lag);
    for (unsigned i = PV_LAG_WINDOWS - 1; i > 0; i--)
        lag->floors_s[i] = lag->floors_s[i - 1] - step_s;
    lag->floors_s[0] = HUGE_VAL;
    return (uint64_t)round(step_s * lag->sample_rate_hz);
}

PvLagVerdict pv_lag_judge(PvLag *lag, double now_s, size_t frames)
{
    const bool first = lag->frames == 0;
    lag->frames += frames;
    const double lag_s = now_s - (double)lag->frames / lag->sample_rate_hz;
    lag->usual_s = fmin(lag->usual_s, lag_s);

    const bool overruns = !lag->overrun && lag_s - lag->usual_s > FULL_SHARE * lag->capacity_s;
    if (first || overruns) {
        lag->overrun = overruns;
        lag->windows = 0;
        lag->floors_s[0] = HUGE_VAL;
        lag->window_end_s = now_s + WINDOW_S;
    }
    lag->floors_s[0] = fmin(lag->floors_s[0], lag_s);

    PvLagVerdict verdict = {.torn = lag->overrun};
    if (now_s >= lag->window_end_s) {
        verdict.lost_frames = end_window(lag);
        lag->frames += verdict.lost_frames;
        lag->window_end_s = now_s + WINDOW_S;
    }
    return verdict;
}
