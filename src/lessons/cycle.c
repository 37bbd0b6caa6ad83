#include "lessons/cycle.h"

#include "acoustics/period.h"
#include "dsp/fft.h"
#include "dsp/sinc.h"

PvCycle pv_cycle_make(PvCycleShape shape, const PvLessonState *state)
{
    PvCycle wave = {.shape = shape};
    for (size_t i = 0; i <= PV_CYCLE_PIECES; i++) {
        const double turn = (double)i / PV_CYCLE_PIECES;
        wave.knots[i] = state->points ? g_array_index(state->points, PvPoint, i).y
                                      : 6 * turn * exp(1 - 6 * turn);
    }
    return wave;
}

static void read_cycle(PvSamples sound, double first, double period, PvCycle *wave)
{
    for (size_t i = 0; i <= PV_CYCLE_PIECES; i++)
        wave->knots[i] = pv_sinc_interpolate(sound, first + period * (double)i / PV_CYCLE_PIECES);
}

bool pv_cycle_from_sound(PvSamples sound, PvCycle *wave)
{
    *wave = (PvCycle){.shape = PV_CYCLE_DRAWN};
    g_autoptr(PvPeriodFinder) finder = pv_period_finder_new(sound.count);
    double period = 0;
    if (!pv_period_find(finder, sound.values, &period) || 2.5 * period > (double)sound.count)
        return false;

    /* Starting at the fundamental's trough keeps a steady sound still. */
    const double centred = ((double)sound.count - period) / 2;
    double complex fundamental = 0;
    read_cycle(sound, centred, period, wave);
    for (size_t i = 0; i < PV_CYCLE_PIECES; i++)
        fundamental += wave->knots[i] * pv_phasor(2 * G_PI * (double)i / PV_CYCLE_PIECES);
    read_cycle(sound, centred + period * carg(-fundamental) / (2 * G_PI), period, wave);

    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (size_t i = 0; i <= PV_CYCLE_PIECES; i++) {
        low = fmin(low, wave->knots[i]);
        high = fmax(high, wave->knots[i]);
    }
    for (size_t i = 0; i <= PV_CYCLE_PIECES; i++)
        wave->knots[i] = high > low ? (wave->knots[i] - low) / (high - low) : 0;
    return true;
}

double pv_cycle_at(const PvCycle *wave, double turn)
{
    switch (wave->shape) {
    case PV_CYCLE_SAWTOOTH:
        return turn;
    case PV_CYCLE_SQUARE:
        return turn < 0.5 ? 1 : turn > 0.5 ? 0 : 0.5;
    case PV_CYCLE_TRIANGLE:
        return 1 - fabs(2 * turn - 1);
    default: {
        const double place = turn * PV_CYCLE_PIECES;
        const size_t i = MIN((size_t)place, PV_CYCLE_PIECES - 1);
        return wave->knots[i] + (place - (double)i) * (wave->knots[i + 1] - wave->knots[i]);
    }
    }
}

double *pv_cycle_sample(const PvCycle *wave, size_t count)
{
    double *samples = g_new(double, count);
    for (size_t j = 0; j < count; j++)
        samples[j] = j == 0 ? (pv_cycle_at(wave, 0) + pv_cycle_at(wave, 1)) / 2
                            : pv_cycle_at(wave, (double)j / (double)count);
    return samples;
}

static void start_drawing(PvLessonState *state)
{
    const PvCycle wave = pv_cycle_make(PV_CYCLE_DRAWN, state);
    state->points = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    for (size_t i = 0; i <= PV_CYCLE_PIECES; i++) {
        const double turn = (double)i / PV_CYCLE_PIECES;
        const PvPoint knot = {turn, pv_cycle_at(&wave, turn)};
        g_array_append_val(state->points, knot);
    }
}

void pv_cycle_draw(PvLessonState *state, PvEditKind kind, PvPoint at)
{
    if (kind == PV_EDIT_REMOVE)
        return;
    if (!state->points)
        start_drawing(state);

    /* A quick drag skips knots, so the line is filled in from the last one. */
    const size_t to = (size_t)round(CLAMP(at.x, 0, 1) * PV_CYCLE_PIECES);
    const size_t from = kind == PV_EDIT_DRAG ? state->held : to;
    const double from_y = g_array_index(state->points, PvPoint, from).y;
    const double to_y = CLAMP(at.y, 0, 1);
    for (size_t i = MIN(from, to); i <= MAX(from, to); i++) {
        const double along = i == to ? 1 : ((double)i - (double)from) / ((double)to - (double)from);
        g_array_index(state->points, PvPoint, i).y = from_y + along * (to_y - from_y);
    }
    state->held = to;
}
