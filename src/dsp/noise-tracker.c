#include "dsp/noise-tracker.h"

#include "dsp/noise-verdict.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* The background is what stays for this long, and its level is that within this time. */
#define BACKGROUND_S 3.5
#define LIVE_LEVEL_S 0.5
#define SURVEY_LEVEL_S 0.35
#define HISS_S 5.0
/* A line that began or ends within this span is a note. */
#define VERDICT_S 20.0
#define LATER_STRETCHES 5

/* Live sound that is this many times stronger than its very start is an attack, with nothing to say
 * of the noise until it has been going for a while. */
#define ATTACK_FACTOR 30.0
#define ATTACK_S 1.0

/* A stretch is kept as a byte for each cell, which counts steps down from the strongest. */
#define STEP_DB 0.6

typedef struct {
    double strongest;
    size_t first; /* the first stretch that it stands for; digital silence has none of its own */
} Heading;

struct PvNoiseTracker {
    PvTracking tracking;
    PvCells cells;
    double hop_s;
    size_t span;
    size_t level_reach;
    PvBackgroundMeter *meter;
    PvNoiseJudge *judge;
    double *noise;

    size_t frames; /* with sound in them */
    size_t silent_frames;
    double opening; /* the power of the first few milliseconds, summed over the bins */
    /* A ring with a background for each PV_STRETCH_HOPS of those frames. */
    PvBackground *backgrounds;
    size_t capacity;
    size_t measured;
    size_t judged;

    GArray *headings;
    GByteArray *steps;
    double factors[UINT8_MAX + 1];
};

PvNoiseTracker *pv_noise_tracker_new(PvTracking tracking, size_t size, double sample_rate_hz)
{
    const double hop_s = (double)size / 2 / sample_rate_hz;
    const double level_s = tracking == PV_TRACKING_LIVE ? LIVE_LEVEL_S : SURVEY_LEVEL_S;
    PvNoiseTracker *tracker = g_new(PvNoiseTracker, 1);
    *tracker = (PvNoiseTracker){.tracking = tracking,
                                .cells = pv_cells_make(size, sample_rate_hz),
                                .opening = HUGE_VAL,
                                .hop_s = hop_s,
                                .span = (size_t)fmax(BACKGROUND_S / hop_s, 4 * PV_STRETCH_HOPS),
                                .level_reach = (size_t)ceil(level_s / hop_s),
                                .capacity = (size_t)fmax(VERDICT_S / hop_s / PV_STRETCH_HOPS, 2),
                                .headings = g_array_new(false, false, sizeof(Heading)),
                                .steps = g_byte_array_new()};
    tracker->meter = pv_background_meter_new(&tracker->cells, tracker->span, exp(-hop_s / HISS_S));
    tracker->judge = pv_noise_judge_new(&tracker->cells);
    tracker->noise = g_new0(double, tracker->cells.count);
    tracker->backgrounds = g_new(PvBackground, tracker->capacity);
    for (size_t i = 0; i < tracker->capacity; i++)
        tracker->backgrounds[i] = pv_background_make(&tracker->cells);
    for (size_t i = 0; i <= UINT8_MAX; i++)
        tracker->factors[i] = pow(10, -STEP_DB * (double)i / 10);
    return tracker;
}

void pv_noise_tracker_free(PvNoiseTracker *tracker)
{
    for (size_t i = 0; i < tracker->capacity; i++)
        pv_background_clear(&tracker->backgrounds[i]);
    g_free(tracker->backgrounds);
    pv_background_meter_free(tracker->meter);
    pv_noise_judge_free(tracker->judge);
    pv_cells_clear(&tracker->cells);
    g_free(tracker->noise);
    g_array_unref(tracker->headings);
    g_byte_array_unref(tracker->steps);
    g_free(tracker);
}

static PvBackground *background_of(const PvNoiseTracker *tracker, size_t index)
{
    return &tracker->backgrounds[index % tracker->capacity];
}

static void judge(const PvNoiseTracker *tracker, size_t index)
{
    const size_t count = MIN(tracker->measured, tracker->capacity);
    const size_t later = index + MIN(LATER_STRETCHES, tracker->measured - 1 - index);
    const PvEvidence evidence = {.present = background_of(tracker, index),
                                 .later = background_of(tracker, later),
                                 .around = tracker->backgrounds,
                                 .count = count,
                                 .span_s = (double)(count * PV_STRETCH_HOPS) * tracker->hop_s};
    pv_noise_judge(tracker->judge, evidence, tracker->noise);
}

static void follow(PvNoiseTracker *tracker)
{
    const size_t index = (tracker->frames - 1) / PV_STRETCH_HOPS;
    tracker->measured = index + 1;
    pv_background_measure(tracker->meter, 0, tracker->level_reach, background_of(tracker, index));
    judge(tracker, index);

    const double attack = background_of(tracker, index)->powers.all / tracker->opening;
    const double youth = 1 - (double)tracker->frames * tracker->hop_s / ATTACK_S;
    if (attack > ATTACK_FACTOR && youth > 0)
        for (size_t c = 0; c < tracker->cells.count; c++)
            tracker->noise[c] *= pow(fmax(ATTACK_FACTOR / attack, 1e-4), youth);
}

static void judge_and_keep(PvNoiseTracker *tracker)
{
    judge(tracker, tracker->judged);
    Heading *heading = &g_array_index(tracker->headings, Heading, tracker->judged++);
    for (size_t c = 0; c < tracker->cells.count; c++)
        heading->strongest = MAX(heading->strongest, tracker->noise[c]);
    for (size_t c = 0; c < tracker->cells.count; c++) {
        const double steps = 10 / G_LN10 / STEP_DB * log(heading->strongest / tracker->noise[c]);
        const guint8 step = (guint8)fmin(steps + 0.5, UINT8_MAX);
        g_byte_array_append(tracker->steps, &step, 1);
    }
}

/* Measures each stretch that has `ahead` frames after it, and judges those half a ring behind. */
static void catch_up(PvNoiseTracker *tracker, size_t ahead)
{
    while (tracker->measured * PV_STRETCH_HOPS + ahead < tracker->frames) {
        const size_t age = tracker->frames - 1 - tracker->measured * PV_STRETCH_HOPS;
        pv_background_measure(tracker->meter, age, tracker->level_reach,
                              background_of(tracker, tracker->measured++));
        while (tracker->measured >= tracker->capacity &&
               tracker->judged + tracker->capacity / 2 < tracker->measured)
            judge_and_keep(tracker);
    }
}

static void survey(PvNoiseTracker *tracker)
{
    if ((tracker->frames - 1) % PV_STRETCH_HOPS == 0) {
        const Heading heading = {.first =
                                     (tracker->frames + tracker->silent_frames) / PV_STRETCH_HOPS};
        g_array_append_val(tracker->headings, heading);
    }
    if (tracker->frames >= tracker->span)
        catch_up(tracker, tracker->span / 2);
}

static bool is_silent(const PvNoiseTracker *tracker, const double *power)
{
    for (size_t k = 0; k < tracker->cells.edges[tracker->cells.count]; k++)
        if (power[k] > 0)
            return false;
    return true;
}

void pv_noise_tracker_add(PvNoiseTracker *tracker, const double *power)
{
    /* Digital silence says nothing of the noise in the rest. */
    if (is_silent(tracker, power)) {
        tracker->silent_frames++;
        return;
    }
    pv_background_meter_add(tracker->meter, power);
    tracker->frames++;
    if (tracker->tracking == PV_TRACKING_LIVE)
        follow(tracker);
    else
        survey(tracker);
}

void pv_noise_tracker_latest(const PvNoiseTracker *tracker, double *noise)
{
    pv_cells_spread(&tracker->cells, tracker->noise, noise);
}

void pv_noise_tracker_glance(PvNoiseTracker *tracker, const double *power, PvSamples samples)
{
    samples.count /= 3;
    tracker->opening = pv_samples_energy(samples) / (double)samples.count *
                       (double)tracker->cells.edges[tracker->cells.count];
    pv_noise_tracker_add(tracker, power);
    pv_background_meter_forget(tracker->meter);
    tracker->frames = 0;
}

void pv_noise_tracker_end(PvNoiseTracker *tracker)
{
    catch_up(tracker, 0);
    while (tracker->judged < tracker->measured)
        judge_and_keep(tracker);
}

static void add_kept(const PvNoiseTracker *tracker, size_t index, double weight)
{
    const double strongest = g_array_index(tracker->headings, Heading, index).strongest;
    const guint8 *steps = tracker->steps->data + index * tracker->cells.count;
    for (size_t c = 0; c < tracker->cells.count; c++)
        tracker->noise[c] += weight * strongest * tracker->factors[steps[c]];
}

void pv_noise_tracker_stretch(const PvNoiseTracker *tracker, size_t stretch, double *noise)
{
    size_t low = 0;
    size_t high = tracker->judged;
    while (low + 1 < high) {
        const size_t middle = (low + high) / 2;
        if (g_array_index(tracker->headings, Heading, middle).first <= stretch)
            low = middle;
        else
            high = middle;
    }
    memset(tracker->noise, 0, tracker->cells.count * sizeof(double));
    if (tracker->judged > 0)
        add_kept(tracker, low, 1);
    pv_cells_spread(&tracker->cells, tracker->noise, noise);
}

void pv_noise_tracker_mean(const PvNoiseTracker *tracker, double *noise)
{
    memset(tracker->noise, 0, tracker->cells.count * sizeof(double));
    for (size_t i = 0; i < tracker->judged; i++)
        add_kept(tracker, i, 1 / (double)tracker->judged);
    pv_cells_spread(&tracker->cells, tracker->noise, noise);
}
