#include "measurements/spectrogram/analyzer.h"

#include "audio/sound.h"
#include "base/error.h"
#include "dsp/reassign.h"
#include "dsp/short-time.h"

#include <glib/gi18n.h>

#define UPDATES_PER_S 60
#define FIRST_COLUMN_S 0.004 /* for a stream of unknown length */

typedef struct {
    double rate_hz;

    double start_s;
    uint64_t position;
    PvPowerMap map;
    PvShortTime *plain; /* one of these two is NULL */
    PvReassigner *sharp;
} Run;

typedef struct {
    PvAnalyzer base;
    PvSpectrogramSettings settings;
    unsigned threads;
    Run run;
} SpectrogramAnalyzer;

double pv_spectrogram_reach_s(const PvSpectrogramSettings *settings, double sample_rate_hz)
{
    return settings->sharp ? PV_REASSIGN_REACH_S : (double)settings->welch.size / sample_rate_hz;
}

static PvGrid resolve_grid(PvGrid grid, const PvStreamInfo *info)
{
    if (grid.high_hz == 0) {
        grid.high_hz = info->sample_rate_hz / 2;
        grid.low_hz = fmin(grid.low_hz, grid.high_hz / 100);
    }
    if (grid.column_s == 0 && info->expected_frames > 0) {
        grid.column_s = (double)info->expected_frames / info->sample_rate_hz / (double)grid.columns;
    } else if (grid.column_s == 0) {
        grid.column_s = FIRST_COLUMN_S;
        grid.growth = PV_MAP_MERGING;
    }
    return grid;
}

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    SpectrogramAnalyzer *self = (SpectrogramAnalyzer *)analyzer;
    const PvSpectrogramSettings *settings = &self->settings;
    Run *run = &self->run;
    const PvGrid grid = resolve_grid(settings->grid, info);
    if (!pv_stream_check_frequency(info, grid.low_hz, error))
        return false;
    if (settings->sharp && info->sample_rate_hz < PV_REASSIGN_LEAST_RATE_HZ)
        return pv_fail(
            error, PV_ERROR_INPUT,
            _("The sharp spectrogram needs a sample rate of %d Hz or more, and “%s” has %g Hz"),
            PV_REASSIGN_LEAST_RATE_HZ, info->title, info->sample_rate_hz);

    run->rate_hz = info->sample_rate_hz;

    run->start_s = (double)info->start_frame / run->rate_hz + grid.lead_s;
    run->map = pv_power_map_make(grid);
    if (settings->sharp)
        run->sharp = pv_reassigner_new(&run->map, run->rate_hz, PV_BLOCK_FRAMES_MAX);
    else
        run->plain = pv_short_time_new(&run->map, &settings->welch, run->rate_hz, self->threads);
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    Run *run = &((SpectrogramAnalyzer *)analyzer)->run;
    g_clear_pointer(&run->plain, pv_short_time_free);
    g_clear_pointer(&run->sharp, pv_reassigner_free);
    pv_power_map_clear(&run->map);
    *run = (Run){0};
}

static double feed(const Run *run, PvSamples samples)
{
    return run->sharp ? pv_reassigner_push(run->sharp, samples)
                      : pv_short_time_push(run->plain, samples);
}

static void settle(const Run *run)
{
    if (run->plain)
        pv_short_time_settle(run->plain);
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    Run *run = &((SpectrogramAnalyzer *)analyzer)->run;
    PvSound sound = pv_sound_begin(block, analyzer->input.channels.index[0]);
    for (PvSamples samples; pv_sound_next(&sound, &samples);)
        pv_power_map_advance(&run->map, feed(run, samples));
    run->position += block->lost_frames + block->frames;
}

/* The last columns reach into the silence after the sound. */
static void finish(PvAnalyzer *analyzer)
{
    SpectrogramAnalyzer *self = (SpectrogramAnalyzer *)analyzer;
    Run *run = &self->run;
    settle(run);
    const PvGrid *grid = &run->map.grid;
    const double rest_s = pv_spectrogram_reach_s(&self->settings, run->rate_hz) + grid->column_s;
    const PvBlock silence = {.channels = 1, .lost_frames = (uint64_t)(rest_s * run->rate_hz)};
    const PvMapGrowth growth = grid->growth;
    const double end_s = (double)run->position / run->rate_hz - grid->lead_s;

    pv_power_map_advance(&run->map, end_s);
    run->map.grid.growth = growth == PV_MAP_MERGING ? PV_MAP_FIXED : growth;
    PvSound sound = pv_sound_begin(&silence, 0);
    for (PvSamples samples; pv_sound_next(&sound, &samples);)
        feed(run, samples);
    pv_power_map_advance(&run->map, fmax(end_s, grid->column_s));
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    const Run *run = &((const SpectrogramAnalyzer *)analyzer)->run;
    return (uint64_t)((double)run->position / run->rate_hz * UPDATES_PER_S);
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const SpectrogramAnalyzer *self = (const SpectrogramAnalyzer *)analyzer;
    const Run *run = &self->run;
    settle(run);
    PvSpectrogramResult *out = pv_result_new(analyzer, sizeof *out);
    out->settings = self->settings;
    out->settings.grid = run->map.grid;
    out->start_s = run->start_s + (double)run->map.first * run->map.grid.column_s;
    out->columns = (size_t)(run->map.end - run->map.first);
    out->power = pv_power_map_copy(&run->map);
    return &out->base;
}

static void clear_result(PvResult *result)
{
    g_free(((PvSpectrogramResult *)result)->power);
}

static const PvAnalyzerClass class = {
    .start = start,
    .stop = stop,
    .push = push,
    .finish = finish,
    .revision = revision,
    .result = result,
    .clear_result = clear_result,
};

PvAnalyzer *pv_spectrogram_analyzer_new(const PvSpectrogramSettings *settings)
{
    return pv_spectrogram_analyzer_new_threaded(settings, 1);
}

PvAnalyzer *pv_spectrogram_analyzer_new_threaded(const PvSpectrogramSettings *settings,
                                                 unsigned threads)
{
    SpectrogramAnalyzer *self =
        pv_analyzer_new(&class, sizeof *self, pv_channels_first(settings->channels, 1));
    self->settings = *settings;
    self->threads = threads;
    return &self->base;
}

const PvSpectrogramResult *pv_spectrogram_result(const PvResult *result)
{
    g_assert(!result || result->class == &class);
    return (const PvSpectrogramResult *)result;
}
