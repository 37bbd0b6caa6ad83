#include "acoustics/melody.h"

#include <stdlib.h>

/* A Hann window of this length passes under 3% of any vibrato faster than 4 Hz. */
#define STEADY_S 0.5
/* The widest vibrato stays within this of its middle, and most of its time within half of it. */
#define NOTE_REACH_CENTS 110

/* A vibrato that swings as far as a step is never as still as this for this long. */
#define PLATEAU_POINTS 6
#define PLATEAU_CENTS 10
#define STEP_CENTS 70
#define STEP_POINTS 4 /* over which a step is smeared */

static bool ends_in_plateau(const PvPitchPoint *points, size_t count)
{
    double lowest_hz = HUGE_VAL;
    double highest_hz = 0;
    for (size_t i = count - MIN(count, PLATEAU_POINTS + 1); i < count; i++) {
        lowest_hz = fmin(lowest_hz, points[i].frequency_hz);
        highest_hz = fmax(highest_hz, points[i].frequency_hz);
    }
    return pv_cents_between(lowest_hz, highest_hz) < PLATEAU_CENTS;
}

/* Of the note that sounds at the last of the points. */
static size_t note_start(const PvPitchPoint *points, size_t count)
{
    const PvPitchPoint last = points[count - 1];
    const double reach = ends_in_plateau(points, count) ? STEP_CENTS : 2 * NOTE_REACH_CENTS;
    size_t start = count - 1;
    for (; start > 0 && last.time_s - points[start - 1].time_s < STEADY_S; start--)
        if (!(fabs(pv_cents_between(points[start - 1].frequency_hz, last.frequency_hz)) < reach))
            return MIN(start + STEP_POINTS, count - 1);
    return start;
}

double pv_melody_steady_hz(const PvPitchPoint *points, size_t count)
{
    const double now_s = count > 0 ? points[count - 1].time_s : 0;
    while (count > 0 && isnan(points[count - 1].frequency_hz) &&
           now_s - points[count - 1].time_s < PV_MELODY_HOLD_S)
        count--;
    if (count == 0 || isnan(points[count - 1].frequency_hz))
        return (double)NAN;

    const size_t start = note_start(points, count);
    double sum = 0;
    double total = 0;
    for (size_t i = start; i < count; i++) {
        const double taper = sin(G_PI * (double)(i - start + 1) / (double)(count - start + 1));
        sum += taper * taper * log(points[i].frequency_hz);
        total += taper * taper;
    }
    return exp(sum / total);
}

static double weight_of(PvPitchPoint point)
{
    return point.confidence * point.amplitude;
}

static int by_frequency(const void *a, const void *b)
{
    const PvPitchPoint *first = a;
    const PvPitchPoint *second = b;
    return (first->frequency_hz > second->frequency_hz) -
           (first->frequency_hz < second->frequency_hz);
}

static double median_near(const PvPitchPoint *sorted, size_t count, double centre_hz, double cents)
{
    size_t first = 0;
    while (pv_cents_between(sorted[first].frequency_hz, centre_hz) > cents + 1e-6)
        first++;
    double half = 0;
    for (size_t i = first;
         i < count && pv_cents_between(centre_hz, sorted[i].frequency_hz) <= cents; i++)
        half += weight_of(sorted[i]) / 2;
    while ((half -= weight_of(sorted[first])) > 0)
        first++;
    return sorted[first].frequency_hz;
}

double pv_melody_sustained_hz(const PvPitchPoint *points, size_t count)
{
    g_autofree PvPitchPoint *sorted = g_new(PvPitchPoint, count + 1);
    size_t pitched = 0;
    for (size_t i = 0; i < count; i++)
        if (!isnan(points[i].frequency_hz))
            sorted[pitched++] = points[i];
    if (pitched == 0)
        return (double)NAN;
    qsort(sorted, pitched, sizeof *sorted, by_frequency);

    /* The weightiest span of frequencies that one note could cover. */
    double weight = 0;
    double best_weight = 0;
    size_t best = 0;
    for (size_t low = 0, high = 0; high < pitched; high++) {
        weight += weight_of(sorted[high]);
        while (pv_cents_between(sorted[low].frequency_hz, sorted[high].frequency_hz) >
               NOTE_REACH_CENTS)
            weight -= weight_of(sorted[low++]);
        if (weight > best_weight) {
            best_weight = weight;
            best = low;
        }
    }

    /* A wide vibrato fills that span from one side, so the median is taken over a wider one. */
    const double middle_hz =
        median_near(sorted, pitched, sorted[best].frequency_hz * exp2(NOTE_REACH_CENTS / 2400.0),
                    NOTE_REACH_CENTS / 2.0);
    return median_near(sorted, pitched, middle_hz, NOTE_REACH_CENTS);
}
