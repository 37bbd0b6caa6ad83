#include "measurements/pitch/analyzer.h"

#include "acoustics/melody.h"
#include "acoustics/note.h"
#include "audio/sound.h"
#include "base/error.h"

#include <glib/gi18n.h>

#define RECENT_POINTS ((guint)(PV_PITCH_RECENT_S / PV_PITCH_STEP_S))
#define PARTIALS_MEMORY_S 0.15
#define MOST_RESERVED_POINTS 1e7 /* a header may claim any length */
#define KEY_COUNT 128
#define LEAST_PRESENCE 0.3 /* the share of a note's time in which a partial must be there */

/* Sums over the points of one note. */
typedef struct {
    double points;
    struct {
        double points;
        double power;
        double cents; /* weighted by the power */
    } partials[PV_PARTIALS_MAX];
} Tally;

typedef struct {
    PvAnalyzer base;
    PvPitchScope scope;

    PvPitchTracker *tracker;
    GArray *points;
    uint64_t steps;
    Tally *tallies; /* by key */
} PitchAnalyzer;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    PitchAnalyzer *self = (PitchAnalyzer *)analyzer;
    if (info->sample_rate_hz < PV_PITCH_LEAST_RATE_HZ)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("Pitch needs a sample rate of %d Hz or more, and “%s” has %g Hz"),
                       PV_PITCH_LEAST_RATE_HZ, info->title, info->sample_rate_hz);

    analyzer->input.calibrations[0] = NULL; /* its levels are in dBFS */
    self->steps = 0;
    self->tracker = pv_pitch_tracker_new(info->sample_rate_hz, PV_BLOCK_FRAMES_MAX);
    const double all_points =
        (double)info->expected_frames / info->sample_rate_hz / PV_PITCH_STEP_S;
    const double reserved =
        self->scope == PV_PITCH_WHOLE ? fmin(all_points, MOST_RESERVED_POINTS) : 0;
    self->points =
        g_array_sized_new(FALSE, FALSE, sizeof(PvPitchPoint), 2 * RECENT_POINTS + (guint)reserved);
    self->tallies = g_new0(Tally, KEY_COUNT);
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    PitchAnalyzer *self = (PitchAnalyzer *)analyzer;
    g_clear_pointer(&self->tracker, pv_pitch_tracker_free);
    g_clear_pointer(&self->points, g_array_unref);
    g_clear_pointer(&self->tallies, g_free);
}

static Tally *tally_of(const PitchAnalyzer *self, double frequency_hz)
{
    PvNote note;
    return pv_note_nearest(frequency_hz, &note) && note.key < KEY_COUNT ? &self->tallies[note.key]
                                                                        : NULL;
}

static void add_partials(const PitchAnalyzer *self, Tally *tally, double frequency_hz)
{
    const double kept = self->scope == PV_PITCH_WHOLE ? 1 : 1 - PV_PITCH_STEP_S / PARTIALS_MEMORY_S;
    const PvSinusoid *found = pv_pitch_tracker_partials(self->tracker);
    tally->points = kept * tally->points + 1;
    for (size_t i = 0; i < PV_PARTIALS_MAX; i++) {
        const double power = found[i].amplitude * found[i].amplitude;
        const double cents =
            power > 0 ? pv_cents_between((double)(i + 1) * frequency_hz, found[i].frequency_hz) : 0;
        tally->partials[i].points = kept * tally->partials[i].points + (power > 0);
        tally->partials[i].power = kept * tally->partials[i].power + power;
        tally->partials[i].cents = kept * tally->partials[i].cents + power * cents;
    }
}

static void add_point(PitchAnalyzer *self, PvPitchPoint point)
{
    if (self->scope == PV_PITCH_RECENT && self->points->len == 2 * RECENT_POINTS)
        g_array_remove_range(self->points, 0, RECENT_POINTS);
    g_array_append_val(self->points, point);
    self->steps++;

    Tally *tally = tally_of(self, point.frequency_hz);
    if (tally)
        add_partials(self, tally, point.frequency_hz);
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    PitchAnalyzer *self = (PitchAnalyzer *)analyzer;
    PvSound sound = pv_sound_begin(block, analyzer->input.channels.index[0]);
    for (PvSamples samples; pv_sound_next(&sound, &samples);) {
        pv_pitch_tracker_write(self->tracker, samples);
        for (PvPitchPoint point; pv_pitch_tracker_next(self->tracker, &point);)
            add_point(self, point);
    }
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return ((const PitchAnalyzer *)analyzer)->steps;
}

static PvPartial partial_of(const Tally *tally, size_t index)
{
    if (!tally || tally->partials[index].points <= LEAST_PRESENCE * tally->points)
        return (PvPartial){(double)NAN, (double)NAN};
    const double power = tally->partials[index].power;
    return (PvPartial){10 * log10(power / tally->points), tally->partials[index].cents / power};
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const PitchAnalyzer *self = (const PitchAnalyzer *)analyzer;
    const bool whole = self->scope == PV_PITCH_WHOLE;
    PvPitchResult *out = pv_result_new(analyzer, sizeof *out);
    out->scope = self->scope;

    out->count = whole ? self->points->len : MIN(self->points->len, RECENT_POINTS);
    out->points =
        g_memdup2(&g_array_index(self->points, PvPitchPoint, self->points->len - out->count),
                  out->count * sizeof *out->points);
    out->frequency_hz = whole ? pv_melody_sustained_hz(out->points, out->count)
                              : pv_melody_steady_hz(out->points, out->count);

    const Tally *tally = tally_of(self, out->frequency_hz);
    for (size_t i = 0; i < PV_PARTIALS_MAX; i++)
        out->partials[i] = partial_of(tally, i);
    return &out->base;
}

static void clear_result(PvResult *result)
{
    g_free(((PvPitchResult *)result)->points);
}

static const PvAnalyzerClass class = {
    .start = start,
    .stop = stop,
    .push = push,
    .revision = revision,
    .result = result,
    .clear_result = clear_result,
};

PvAnalyzer *pv_pitch_analyzer_new(PvChannels channels, PvPitchScope scope)
{
    PitchAnalyzer *self = pv_analyzer_new(&class, sizeof *self, pv_channels_first(channels, 1));
    self->scope = scope;
    return &self->base;
}

const PvPitchResult *pv_pitch_result(const PvResult *result)
{
    g_assert(!result || result->class == &class);
    return (const PvPitchResult *)result;
}
