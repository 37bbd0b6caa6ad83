#include "measurements/room/analyzer.h"

#include "base/error.h"

#include <glib/gi18n.h>

#define MOST_FRAMES (1U << 24)

typedef struct {
    PvAnalyzer base;
    PvRoomSettings settings;

    double *samples; /* pages that are never written cost nothing */
    uint64_t count;  /* may pass MOST_FRAMES */

} RoomAnalyzer;

static bool fail_too_long(double sample_rate_hz, GError **error)
{
    return pv_fail(error, PV_ERROR_INPUT,
                   _("it is too long for an impulse response. The limit is %.0f s"),
                   floor(MOST_FRAMES / sample_rate_hz));
}

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    RoomAnalyzer *self = (RoomAnalyzer *)analyzer;
    self->count = 0;

    if (info->expected_frames > MOST_FRAMES) {
        fail_too_long(info->sample_rate_hz, error);
        g_prefix_error(error, "“%s”: ", info->title);
        return false;
    }
    self->samples = g_new0(double, MOST_FRAMES);
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    g_clear_pointer(&((RoomAnalyzer *)analyzer)->samples, g_free);
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    RoomAnalyzer *self = (RoomAnalyzer *)analyzer;
    self->count += block->lost_frames + block->frames;
    if (self->count <= MOST_FRAMES && block->frames > 0)
        memcpy(self->samples + self->count - block->frames, channels[0].sound,
               block->frames * sizeof(double));
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return analyzer->input.finished;
}

static GArray *impulse_response(const RoomAnalyzer *self, PvSweep sweep, GError **error)
{
    const PvSamples samples = {self->samples, self->count};
    if (self->count > MOST_FRAMES)
        fail_too_long(self->base.input.stream->sample_rate_hz, error);
    else if (!self->base.input.finished || pv_samples_energy(samples) == 0)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("the channel is digital silence"));
    else if (self->settings.swept)
        return pv_sweep_deconvolve(sweep, pow(10, self->settings.level_dbfs / 20), samples,
                                   self->base.input.stream->sample_rate_hz, error);
    else
        return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(double)), samples.values,
                                   (guint)samples.count);
    return NULL;
}

/* Outside a sweep's range, nothing was measured. */
static PvResponse *response_of(const PvRoomResult *result, PvSamples impulse, double sample_rate_hz)
{
    const PvRoomSettings *settings = &result->settings;
    g_autoptr(PvResponse) whole =
        pv_frequency_response(impulse, sample_rate_hz, settings->smoothing);
    for (size_t i = 0; i < whole->count; i++) {
        const double hz = whole->frequency_hz[i];
        const bool measured =
            !settings->swept || (hz >= settings->sweep.low_hz && hz <= settings->sweep.high_hz);
        whole->level_db[i] +=
            measured ? pv_calibration_correction_db(result->base.calibrations[0], hz) : (double)NAN;
    }
    return pv_response_new("", whole->unit, "", pv_response_points(whole));
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const RoomAnalyzer *self = (RoomAnalyzer *)analyzer;
    const double rate_hz = self->base.input.stream->sample_rate_hz;
    PvRoomSettings settings = self->settings;
    settings.sweep = pv_sweep_confine(settings.sweep, rate_hz);
    GArray *impulse = impulse_response(self, settings.sweep, error);
    if (!impulse)
        return NULL;

    const PvSamples samples = {(const double *)impulse->data, impulse->len};
    const PvRoomRequest request = {settings.fraction, settings.swept ? settings.sweep.low_hz : 0,
                                   settings.swept ? settings.sweep.high_hz : HUGE_VAL};
    PvRoomResult *out = pv_result_new(analyzer, sizeof *out);
    out->settings = settings;
    out->impulse = impulse;
    out->room = pv_room_measure(samples, rate_hz, request);
    pv_room_add_remarks(&out->room, &out->base.remarks);
    out->response = response_of(out, samples, rate_hz);
    return &out->base;
}

static void clear_result(PvResult *result)
{
    PvRoomResult *self = (PvRoomResult *)result;
    g_array_unref(self->impulse);
    pv_room_clear(&self->room);
    pv_response_unref(self->response);
}

static const PvAnalyzerClass class = {
    .start = start,
    .stop = stop,
    .push = push,

    .revision = revision,
    .result = result,
    .clear_result = clear_result,
};

PvAnalyzer *pv_room_analyzer_new(PvRoomSettings settings)
{
    RoomAnalyzer *self =
        pv_analyzer_new(&class, sizeof *self, pv_channels_first(settings.channels, 1));
    self->settings = settings;
    return &self->base;
}

const PvRoomResult *pv_room_result(const PvResult *result)
{
    g_assert(result->class == &class);
    return (const PvRoomResult *)result;
}
