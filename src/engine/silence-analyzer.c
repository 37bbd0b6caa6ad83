#include "engine/silence-analyzer.h"

#include "dsp/envelope.h"

#include <math.h>

#define PERIOD_S 0.25
/* An open input still has its amplifier's hiss and a little of its neighbour. So a channel is
 * silent under −55 dBFS, and another has sound once it is above that and 30 dB louder. */
#define QUIET 1.8e-3
#define CONTRAST 31.6
/* A channel that has sounded may rest for a while, as one side of a stereo mix does. */
#define FIRST_WAIT_S 1.0
#define LONGEST_REST_S 10.0
#define DEAD_INPUT_S 3.0

typedef struct {
    PvAnalyzer base;

    unsigned channel_count;
    bool live;
    uint64_t period_frames;
    uint64_t filled; /* of this period */
    PvExtremes swings[PV_CHANNELS_MAX];

    bool has_sounded;
    bool finished;
    double quiet_s;                     /* since the watched channel last had sound */
    double amplitudes[PV_CHANNELS_MAX]; /* the largest in that time */
    PvSilenceResult verdict;
    uint64_t revision;
} SilenceAnalyzer;

static void begin_period(SilenceAnalyzer *self)
{
    self->filled = 0;
    for (unsigned c = 0; c < self->channel_count; c++)
        self->swings[c] = (PvExtremes){HUGE_VAL, -HUGE_VAL};
}

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    SilenceAnalyzer *self = (SilenceAnalyzer *)analyzer;
    *self = (SilenceAnalyzer){
        .base = self->base,

        .channel_count = info->channels,
        .live = info->live,
        .period_frames = (uint64_t)ceil(PERIOD_S * info->sample_rate_hz),
        .verdict.channel = analyzer->input.channels.index[0],
        .revision = 1,
    };
    begin_period(self);
    return true;
}

static PvSilence judge(const SilenceAnalyzer *self, unsigned loudest)
{
    /* A file is judged whole. */
    const bool waited = self->live
                            ? self->quiet_s >= (self->has_sounded ? LONGEST_REST_S : FIRST_WAIT_S)
                            : self->finished && !self->has_sounded;
    const double other = self->amplitudes[loudest];
    if (waited && other > fmax(QUIET, CONTRAST * self->amplitudes[self->verdict.channel]))
        return PV_SILENCE_CHANNEL;
    if (self->live && !self->has_sounded && other == 0 && self->quiet_s >= DEAD_INPUT_S)
        return PV_SILENCE_INPUT;
    return PV_SILENCE_NONE;
}

/* Half the swing, which ignores any offset. */
static double amplitude(PvExtremes swing)
{
    return (swing.most - swing.least) / 2;
}

static void end_period(SilenceAnalyzer *self)
{
    const bool sounds = amplitude(self->swings[self->verdict.channel]) > QUIET;
    self->has_sounded |= sounds;
    self->quiet_s = sounds ? 0 : self->quiet_s + PERIOD_S;
    unsigned loudest = 0;
    for (unsigned c = 0; c < self->channel_count; c++) {
        self->amplitudes[c] = sounds ? 0 : fmax(self->amplitudes[c], amplitude(self->swings[c]));
        loudest = self->amplitudes[c] > self->amplitudes[loudest] ? c : loudest;
    }

    const PvSilence silence = judge(self, loudest);
    loudest = silence == PV_SILENCE_CHANNEL ? loudest : 0;
    self->revision += silence != self->verdict.silence || loudest != self->verdict.loudest;
    self->verdict.silence = silence;
    self->verdict.loudest = loudest;
    begin_period(self);
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    SilenceAnalyzer *self = (SilenceAnalyzer *)analyzer;
    for (size_t j = 0; j < block->frames; j++) {
        for (unsigned c = 0; c < block->channels; c++) {
            const double sample = pv_sound_sample(block->samples[j * block->channels + c]);
            self->swings[c].least = MIN(self->swings[c].least, sample);
            self->swings[c].most = MAX(self->swings[c].most, sample);
        }
        if (++self->filled == self->period_frames)
            end_period(self);
    }
}

static void finish(PvAnalyzer *analyzer)
{
    SilenceAnalyzer *self = (SilenceAnalyzer *)analyzer;
    self->finished = true;
    end_period(self);
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return ((const SilenceAnalyzer *)analyzer)->revision;
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const PvSilenceResult *verdict = &((SilenceAnalyzer *)analyzer)->verdict;
    PvSilenceResult *out = pv_result_new(analyzer, sizeof *out);
    out->silence = verdict->silence;
    out->channel = verdict->channel;
    out->loudest = verdict->loudest;
    return &out->base;
}

static const PvAnalyzerClass class = {
    .start = start,
    .push = push,
    .finish = finish,
    .revision = revision,
    .result = result,
};

PvAnalyzer *pv_silence_analyzer_new(PvChannels channels)
{
    SilenceAnalyzer *self = pv_analyzer_new(&class, sizeof *self, pv_channels_first(channels, 1));
    return &self->base;
}

const PvSilenceResult *pv_silence_result(const PvResult *result)
{
    g_assert(!result || result->class == &class);
    return (const PvSilenceResult *)result;
}
