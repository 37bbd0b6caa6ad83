#include "measurements/room/analyzer.h"

#include "base/error.h"

#include <glib/gi18n.h>

#define MOST_FRAMES (1U << 24)

typedef struct {
    PvAnalyzer base;
    PvRoomSettings settings;

    PvLabInput input;
    double *samples; /* pages that are never written cost nothing */
    uint64_t count;  /* may pass MOST_FRAMES */
    bool ended;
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
    self->ended = false;
    if (info->expected_frames > MOST_FRAMES) {
        fail_too_long(info->sample_rate_hz, error);
        g_prefix_error(error, "“%s”: ", info->title);
        return false;
    }
    self->samples = g_new0(double, MOST_FRAMES);
    return pv_lab_input_start(&self->input, analyzer, self->settings.channels, 1, info, error);
}

static void stop(PvAnalyzer *analyzer)
{
    g_clear_pointer(&((RoomAnalyzer *)analyzer)->samples, g_free);
}

static void push(PvAnalyzer *analyzer, const PvBlock *block)
{
    RoomAnalyzer *self = (RoomAnalyzer *)analyzer;
    self->count += block->lost_frames + block->frames;
    if (self->count <= MOST_FRAMES)
        pv_lab_input_take(&self->input, block, 0, self->samples + self->count - block->frames);
}

static void finish(PvAnalyzer *analyzer)
{
    ((RoomAnalyzer *)analyzer)->ended = true;
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return ((const RoomAnalyzer *)analyzer)->ended;
}

static GArray *impulse_response(const RoomAnalyzer *self, PvSweep sweep, GError **error)
{
    const PvSamples samples = {self->samples, self->count};
    if (self->count > MOST_FRAMES)
        fail_too_long(self->input.sample_rate_hz, error);
    else if (!self->ended || pv_samples_energy(samples) == 0)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("the channel is digital silence"));
    else if (self->settings.swept)
        return pv_sweep_deconvolve(sweep, pow(10, self->settings.level_dbfs / 20), samples,
                                   self->input.sample_rate_hz, error);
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
            measured ? pv_calibration_correction_db(result->lab.calibration, hz) : (double)NAN;
    }
    return pv_response_new("", whole->unit, "", pv_response_points(whole));
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const RoomAnalyzer *self = (RoomAnalyzer *)analyzer;
    const double rate_hz = self->input.sample_rate_hz;
    PvRoomSettings settings = self->settings;
    settings.sweep = pv_sweep_confine(settings.sweep, rate_hz);
    GArray *impulse = impulse_response(self, settings.sweep, error);
    if (!impulse)
        return NULL;

    const PvSamples samples = {(const double *)impulse->data, impulse->len};
    const PvRoomRequest request = {settings.fraction, settings.swept ? settings.sweep.low_hz : 0,
                                   settings.swept ? settings.sweep.high_hz : HUGE_VAL};
    PvRoomResult *out = g_new(PvRoomResult, 1);
    *out = (PvRoomResult){pv_lab_result_make(&self->input), settings, impulse,
                          pv_room_measure(samples, rate_hz, request), NULL};
    out->response = response_of(out, samples, rate_hz);
    return &out->lab.base;
}

static void clear_result(PvResult *result)
{
    PvRoomResult *self = (PvRoomResult *)result;
    g_array_unref(self->impulse);
    pv_room_clear(&self->room);
    pv_response_unref(self->response);
    pv_lab_result_clear(result);
}

const PvAnalyzerClass pv_room_analyzer_class = {
    .start = start,
    .stop = stop,
    .push = push,
    .finish = finish,
    .revision = revision,
    .result = result,
    .clear_result = clear_result,
};

PvAnalyzer *pv_room_analyzer_new(PvRoomSettings settings)
{
    RoomAnalyzer *self = g_new0(RoomAnalyzer, 1);
    self->base.class = &pv_room_analyzer_class;
    self->settings = settings;
    return &self->base;
}

const PvRoomResult *pv_room_result(const PvResult *result)
{
    g_assert(result->class == &pv_room_analyzer_class);
    return (const PvRoomResult *)result;
}
