#include "dsp/noise-verdict.h"

#include "base/vector.h"
#include "dsp/ramp.h"

#include <math.h>

/* The floor. In the first frames, an attack cannot be told from it. */
#define FEW_FRAMES 2.0
#define ENOUGH_FRAMES 6.0
/* What stands on the bedrock is noise too, if the foreground has this share of the background. */
#define FLOOR_BEHIND_DOUBTFUL 0.1
#define FLOOR_BEHIND_SURE 0.4
/* A floor that seldom holds still may be the sound's own, the more so if it is weak beside it. */
#define SELDOM 0.25
#define OFTEN 0.6
#define STRONG_FLOOR_DB (-10.0)
#define WEAK_FLOOR_DB (-20.0)
#define DROP_DB 3.0
#define WEAK_DROP_DB 14.0
/* If that is so of most of its power, the sound is drumming, and whatever lasts in it is music too.
 */
#define BEAT_DOUBTFUL 0.37
#define BEAT_SURE 0.26
#define BEAT_DROP_DB 12.0
/* With no foreground, a floor that is about to fall by this factor is a bell or a cymbal. */
#define DYING_DOUBTFUL 1.5
#define DYING_SURE 2.2
#define DYING_DROP_DB 20.0

/* The hiss. Under a much stronger sound, the floor of the moment is mostly the sound's own. The
 * hiss then stands in for it, if it is too faint to be missed or a pause of so many frames has
 * shown it. */
#define PLAIN_HISS_DB (-8.0)
#define WEAK_HISS_DB (-13.0)
#define AUDIBLE_HISS_DB (-17.0)
#define FAINT_HISS_DB (-22.0)
#define PAUSE_DOUBTFUL 1.0
#define PAUSE_SURE 3.0
/* A floor this faint is lowered to the hiss, unless it is quite steady. */
#define OWN_DOUBTFUL_DB (-22.0)
#define OWN_SURE_DB (-30.0)
#define STEADY 0.8

/* The lines. One is the same if it wanders by this many cells, or grows by this factor. */
#define WANDER_REACH 4
#define GROWTH 4.0
/* One that has been this many times stronger is fading. */
#define FADED_DOUBTFUL 3.0
#define FADED_SURE 8.0
/* The foreground over the lasting lines. What comes and goes on the lines counts little for it, and
 * more against, since that is how notes are played. So do lines that did not last. */
#define BEHIND_DOUBTFUL 0.2
#define BEHIND_SURE 0.6
#define AMONG_WEIGHT 0.1
#define PLAYED_WEIGHT 0.2
/* Drumming says nothing of lines that are this many times stronger than it. */
#define ABOVE_BEAT_DOUBTFUL 20.0
#define ABOVE_BEAT_SURE 60.0
/* If this share of the lines is undisturbed, they are a machine's, and so are the others. */
#define EVEN_DOUBTFUL 0.3
#define EVEN_SURE 0.6
/* How long they must have lasted. Lines with under this share of the floor's power take longer:
 * they may be ringing strings, and leaving them costs little. */
#define BRIEF_S 1.3
#define FAIR_S 2.1
#define SHORT_S 4.0
#define LONG_S 8.0
#define STRONG_DOUBTFUL 0.3
#define STRONG_SURE 0.8
#define REMEMBERED_PROMINENCE 4.0
#define LINE_MARGIN 1.2

/* White noise is a circuit's, and a room's is not. If it makes up this share of the background, the
 * rest is more likely a drone or a roll than a second noise, and leaving it costs little. */
#define WHITE_DOUBTFUL 0.25
#define WHITE_SURE 0.4
#define WHITE_MARGIN 1.1

struct PvNoiseJudge {
    const PvCells *cells;
    double *trust;     /* how surely each cell's line has been found to be noise */
    double *lasting;   /* the prominence that it, or a cell nearby, has had all the time */
    double *evenness;  /* over that time */
    double *constancy; /* 1, or down to 0 if it has been much more prominent */
    double *nearby;
};

PvNoiseJudge *pv_noise_judge_new(const PvCells *cells)
{
    PvNoiseJudge *judge = g_new(PvNoiseJudge, 1);
    *judge = (PvNoiseJudge){.cells = cells,
                            .trust = g_new0(double, cells->count),
                            .lasting = g_new(double, cells->count),
                            .evenness = g_new(double, cells->count),
                            .constancy = g_new(double, cells->count),
                            .nearby = g_new(double, cells->count)};
    return judge;
}

void pv_noise_judge_free(PvNoiseJudge *judge)
{
    g_free(judge->trust);
    g_free(judge->lasting);
    g_free(judge->evenness);
    g_free(judge->constancy);
    g_free(judge->nearby);
    g_free(judge);
}

static PvPowers mean_powers(PvEvidence evidence)
{
    const double share = 1 / (double)evidence.count;
    PvPowers mean = {0};
    for (size_t i = 0; i < evidence.count; i++) {
        const PvPowers *powers = &evidence.around[i].powers;
        mean.still_floor += share * powers->still_floor;
        mean.hiss += share * powers->hiss;
        mean.all += share * powers->all;
        mean.floor += share * powers->floor;
        mean.lines += share * powers->lines;
        mean.apart += share * powers->apart;
        mean.among_lines += share * powers->among_lines;
    }
    return mean;
}

static double drumming(PvPowers mean)
{
    return pv_ramp(mean.still_floor / mean.floor, BEAT_DOUBTFUL, BEAT_SURE);
}

static void judge_floor(const PvCells *cells, PvEvidence evidence, PvPowers mean, double *noise)
{
    const PvBackground *present = evidence.present;
    const double age = pv_ramp((double)present->frames, FEW_FRAMES, ENOUGH_FRAMES);
    const double beat = drumming(mean);
    const double weakness =
        pv_ramp(10 * log10(mean.floor / mean.all), STRONG_FLOOR_DB, WEAK_FLOOR_DB);
    const double behind = pv_ramp(mean.apart / (mean.floor + mean.lines + mean.among_lines),
                                  FLOOR_BEHIND_DOUBTFUL, FLOOR_BEHIND_SURE);
    const double dying =
        (1 - behind) *
        pv_ramp(present->powers.floor / evidence.later->powers.floor, DYING_DOUBTFUL, DYING_SURE);
    for (size_t c = 0; c < cells->count; c++) {
        const double unrest = pv_ramp(present->steadiness[c], OFTEN, SELDOM);
        const double trust = age * MAX(behind, present->bareness[c]) * (1 - weakness * unrest);
        const double drop_db = unrest * (DROP_DB + weakness * WEAK_DROP_DB) + beat * BEAT_DROP_DB +
                               dying * DYING_DROP_DB;
        noise[c] = present->bedrock[c] * exp(trust * log(present->floor[c] / present->bedrock[c]) -
                                             drop_db * (G_LN10 / 10));
    }
}

static void judge_hiss(const PvCells *cells, PvEvidence evidence, PvPowers mean, double *noise)
{
    size_t pause = 0;
    for (size_t i = 0; i < evidence.count; i++) {
        const PvBackground *other = &evidence.around[i];
        pause = (double)other->frames >= ENOUGH_FRAMES ? MAX(pause, other->pause) : pause;
    }
    const double level_db = 10 * log10(mean.hiss / mean.all);
    const double raising = fmax(pv_ramp(level_db, AUDIBLE_HISS_DB, FAINT_HISS_DB),
                                pv_ramp(level_db, PLAIN_HISS_DB, WEAK_HISS_DB) *
                                    pv_ramp((double)pause, PAUSE_DOUBTFUL, PAUSE_SURE));
    const double lowering =
        pv_ramp(10 * log10((mean.floor + mean.hiss) / mean.all), OWN_DOUBTFUL_DB, OWN_SURE_DB);
    for (size_t c = 0; c < cells->count; c++) {
        const double ratio = evidence.present->hiss[c] / noise[c];
        const double unrest = pv_ramp(evidence.present->steadiness[c], STEADY, OFTEN);
        noise[c] *= pow(ratio, ratio > 1 ? raising : lowering * unrest);
    }
}

PV_VECTORISED static void trace_lines(const PvNoiseJudge *judge, PvEvidence evidence)
{
    const size_t count = judge->cells->count;
    const double share = 1 / (double)evidence.count;
    double *lasting = judge->lasting;
    double *evenness = judge->evenness;
    double *highest = judge->constancy;
    double *nearby = judge->nearby;
    for (size_t c = 0; c < count; c++) {
        lasting[c] = evidence.present->prominence[c];
        evenness[c] = highest[c] = 0;
    }
    for (size_t i = 0; i < evidence.count; i++) {
        const PvBackground *other = &evidence.around[i];
        pv_cells_dilate(judge->cells, other->prominence, WANDER_REACH, nearby);
#pragma omp simd
        for (size_t c = 0; c < count; c++) {
            lasting[c] = MIN(lasting[c], 1 + GROWTH * (nearby[c] - 1));
            highest[c] = MAX(highest[c], other->prominence[c]);
            evenness[c] += share * other->evenness[c];
        }
    }
    for (size_t c = 0; c < count; c++)
        judge->constancy[c] = pv_ramp(highest[c] / lasting[c], FADED_SURE, FADED_DOUBTFUL);
}

/* How surely lasting lines of this power are behind the sound, and not part of it. */
static double lines_behind(PvPowers mean, double lasting, double span_s)
{
    const double foreground =
        (mean.apart + AMONG_WEIGHT * mean.among_lines) /
        (lasting + PLAYED_WEIGHT * (mean.among_lines + fmax(mean.lines - lasting, 0)));
    const double strength = lasting / mean.floor;
    return pv_ramp(foreground, BEHIND_DOUBTFUL, BEHIND_SURE) *
           fmax(1 - drumming(mean), pv_ramp(strength, ABOVE_BEAT_DOUBTFUL, ABOVE_BEAT_SURE)) *
           pv_ramp(span_s, BRIEF_S, FAIR_S) *
           fmax(pv_ramp(span_s, SHORT_S, LONG_S), pv_ramp(strength, STRONG_DOUBTFUL, STRONG_SURE));
}

static void add_lines(const PvNoiseJudge *judge, PvEvidence evidence, PvPowers mean, double *noise)
{
    const double *floor = evidence.present->floor;
    double lasting = 0;
    double even = 0;
    for (size_t c = 0; c < judge->cells->count; c++) {
        const double line = pv_cell_width(judge->cells, c) * floor[c] * (judge->lasting[c] - 1);
        lasting += line;
        even += line * judge->evenness[c] * judge->constancy[c];
    }
    const double behind = lines_behind(mean, lasting, evidence.span_s);
    const double machine = pv_ramp(even / lasting, EVEN_DOUBTFUL, EVEN_SURE);

    for (size_t c = 0; c < judge->cells->count; c++) {
        const double own = judge->evenness[c] * judge->evenness[c];
        const double trust =
            fmin(fmax(judge->trust[c], behind * MAX(machine, own)), judge->constancy[c]);
        judge->trust[c] = judge->lasting[c] > REMEMBERED_PROMINENCE ? trust : 0;
        noise[c] += LINE_MARGIN * trust * trust * floor[c] * (judge->lasting[c] - 1);
    }
}

/* The floor high in the band, where a room is quiet, but short of a resampler's edge. */
static double white_level(const PvCells *cells, const double *floor)
{
    const size_t bins = cells->edges[cells->count];
    double sum = 0;
    double width = 0;
    for (size_t c = 0; c < cells->count; c++) {
        if (8 * cells->edges[c] >= 5 * bins && 8 * cells->edges[c] < 7 * bins) {
            sum += pv_cell_width(cells, c) * floor[c];
            width += pv_cell_width(cells, c);
        }
    }
    return sum / width;
}

static void spare_what_stands_on_white(const PvCells *cells, const PvBackground *present,
                                       double *noise)
{
    const double white = white_level(cells, present->floor);
    const double share = white * (double)cells->edges[cells->count] /
                         (present->powers.floor + present->powers.lines);
    const double sureness = pv_ramp(share, WHITE_DOUBTFUL, WHITE_SURE);
    for (size_t c = 0; sureness > 0 && c < cells->count; c++) {
        const double most = WHITE_MARGIN * MAX(white, present->hiss[c]);
        noise[c] *= noise[c] > most ? pow(most / noise[c], sureness) : 1;
    }
}

void pv_noise_judge(PvNoiseJudge *judge, PvEvidence evidence, double *noise)
{
    const PvPowers mean = mean_powers(evidence);
    judge_floor(judge->cells, evidence, mean, noise);
    judge_hiss(judge->cells, evidence, mean, noise);
    trace_lines(judge, evidence);
    add_lines(judge, evidence, mean, noise);
    spare_what_stands_on_white(judge->cells, evidence.present, noise);
}
