#include "cli/input.h"

#include "audio/device.h"
#include "base/error.h"
#include "cli/terminal.h"
#include "engine/input-remarks.h"
#include "engine/pipeline.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <time.h>

#define LONGEST_S 1e9

const PvOption pv_input_options[] = {
    {"device", N_("NAME"), N_("Listen to a device from “devices”, or to “default”"), 0},
    {"demo", N_("NAME"),
     N_("Use a built-in signal: noisy-note, chords, tone, two-tones, square, sweep, white-noise "
        "or pink-noise"),
     0},
    {"rate", N_("HZ"), N_("The sample rate for a device or a demo (default: its own)"), 0},
    {"channel", N_("N"), N_("The channel, counted from 1 (default: 1, or all when writing audio)"),
     0},
    {"start", N_("SECONDS"), N_("Skip this much of the input"), 0},
    {"duration", N_("SECONDS"), N_("Stop after this much (default: at the end, or at Ctrl+C)"), 0},
    {0},
};

/* `input` holds what stands if none is given. */
static bool read_input(const PvOptions *options, const char *file, PvInput *input, GError **error)
{
    const char *names[] = {
        [PV_SOURCE_DEVICE] = pv_options_text(options, "device"),
        [PV_SOURCE_FILE] = file,
        [PV_SOURCE_DEMO] = pv_options_text(options, "demo"),
    };
    int given = 0;
    for (PvSourceKind kind = 0; kind < G_N_ELEMENTS(names); kind++) {
        if (names[kind] && given++ > 0)
            return pv_fail(error, PV_ERROR_USAGE,
                           _("Give only one input: a file, --device or --demo"));
        if (names[kind])
            *input = (PvInput){.kind = kind, .name = names[kind]};
    }
    if (!input->name)
        return pv_fail(error, PV_ERROR_USAGE,
                       _("There is no input. Give a file, - for standard input, --device NAME or "
                         "--demo NAME"));
    if (input->kind == PV_SOURCE_FILE && pv_options_text(options, "rate"))
        return pv_fail(error, PV_ERROR_USAGE,
                       _("--rate is for a device or a demo. A file has its own sample rate"));

    return pv_options_number(options, "rate", (PvRange){1, PV_SAMPLE_RATE_MAX_HZ},
                             &input->sample_rate_hz, error) &&
           pv_options_number(options, "start", (PvRange){0, LONGEST_S}, &input->start_s, error) &&
           pv_options_number(options, "duration", (PvRange){1e-6, LONGEST_S}, &input->duration_s,
                             error);
}

bool pv_input_read(const PvOptions *options, PvInput *input, GError **error)
{
    *input = (PvInput){0};
    return read_input(options, pv_options_operand(options, 0), input, error);
}

bool pv_input_read_or_default(const PvOptions *options, PvInput *input, GError **error)
{
    *input = (PvInput){.kind = PV_SOURCE_DEVICE, .name = PV_DEVICE_DEFAULT};
    return read_input(options, pv_options_operand(options, 0), input, error);
}

bool pv_input_pair_read(const PvOptions *options, PvInput *input, const char **second,
                        GError **error)
{
    const bool named = (pv_options_text(options, "device") || pv_options_text(options, "demo")) &&
                       !pv_options_operand(options, 1);
    *input = (PvInput){0};
    *second = pv_options_operand(options, named ? 0 : 1);
    return read_input(options, named ? NULL : pv_options_operand(options, 0), input, error);
}

bool pv_channels_read(const PvOptions *options, PvChannels *channels, GError **error)
{
    const PvRange range = {1, PV_CHANNELS_MAX};
    size_t first = 1;
    size_t second = 0;
    if (!pv_options_count(options, "channel", range, &first, error) ||
        !pv_options_count(options, "overlay", range, &second, error))
        return false;
    if (first == second)
        return pv_fail(error, PV_ERROR_USAGE, _("--overlay must differ from --channel"));

    *channels = (PvChannels){.count = second > 0 ? 2 : 1,
                             .index = {(unsigned)first - 1, (unsigned)MAX(second, 1) - 1}};
    return true;
}

bool pv_channels_select(const PvOptions *options, const PvStreamInfo *stream, unsigned *first,
                        unsigned *count, GError **error)
{
    PvChannels channels;
    if (!pv_channels_read(options, &channels, error) ||
        !pv_channels_resolve(channels, stream, &channels, error))
        return false;
    *first = channels.index[0];
    *count = pv_options_text(options, "channel") ? 1 : stream->channels;
    return true;
}

static PvJob job;

static void on_interrupt(int number)
{
    /* A second Ctrl+C ends the program, but not the echo of the first: `timeout` signals twice. */
    static time_t first_s;
    if (!pv_interrupted()) {
        first_s = time(NULL);
    } else if (time(NULL) > first_s + 1) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
    pv_job_cancel(&job);
}

bool pv_interrupted(void)
{
    return pv_job_is_cancelled(&job);
}

PvJob *pv_interrupt_job(void)
{
    static bool made;
    if (!made)
        pv_job_init(&job, (PvJobListener){0});
    made = true;
    return &job;
}

void pv_catch_interrupt(void)
{
    pv_interrupt_job();
    const struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

PvPipeline *pv_measure_begin(const PvInput *input, PvAnalyzer *analyzer, GError **error)
{
    g_autoptr(PvPipeline) pipeline = pv_pipeline_new();
    pv_pipeline_set_analyzer(pipeline, PV_KEY_ONLY, analyzer);

    /* A file cut short by Ctrl+C would pass for the whole, so there the signal just ends it all. */
    if (input->kind == PV_SOURCE_DEVICE)
        pv_catch_interrupt();
    PvSource *source = pv_source_open(input, NULL, error);
    if (!source)
        return NULL;

    pv_pipeline_set_source(pipeline, source);
    if (!pv_pipeline_refusal(pipeline, PV_KEY_ONLY))
        return g_steal_pointer(&pipeline);
    g_propagate_error(error, g_error_copy(pv_pipeline_refusal(pipeline, PV_KEY_ONLY)));
    return NULL;
}

PvResult *pv_measure_finish(PvPipeline *pipeline, GError **error)
{
    g_auto(PvProgress) progress = pv_progress_begin();
    PvReadStatus status = PV_READ_OK;
    while (!pv_interrupted() && (status = pv_pipeline_step(pipeline, error)) == PV_READ_OK)
        pv_progress_update(&progress, pv_pipeline_progress(pipeline));
    if (status == PV_READ_OK)
        pv_pipeline_finish(pipeline);
    return status != PV_READ_FAILED ? pv_pipeline_result(pipeline, PV_KEY_ONLY, error) : NULL;
}

PvResult *pv_measure(const PvInput *input, PvAnalyzer *analyzer, GError **error)
{

    g_autoptr(PvPipeline) pipeline = pv_measure_begin(input, analyzer, error);
    return pipeline ? pv_measure_finish(pipeline, error) : NULL;
}

PvClipSpan pv_clip_span(const PvClip *clip, unsigned channel)
{
    PvClipSpan span = {
        .samples = pv_clip_channel(clip, channel),
        .result = {.stream = clip->info,
                   .frames = clip->frames - MIN(clip->frames, clip->dropped_frames),
                   .dropped_frames = clip->dropped_frames,
                   .channels = {.count = 1, .index = {channel}},
                   .health.non_finite = clip->non_finite},
    };
    const PvVolumeLog *volume = &clip->info.volume;
    const PvBlock whole = {.volume = volume->changed ? NULL : &volume->last};
    pv_health_check(&span.result.health, span.samples.values, span.samples.count,
                    clip->info.clip_level * pv_block_ceiling(&whole, channel));
    pv_remarks_add_input(&span.result.remarks, &clip->info, clip->dropped_frames,
                         span.result.health);
    span.warning = pv_remarks_text(&span.result.remarks, 0);
    return span;
}

void pv_clip_span_clear(PvClipSpan *span)
{
    g_free(span->warning);
    pv_remarks_clear(&span->result.remarks);
}
