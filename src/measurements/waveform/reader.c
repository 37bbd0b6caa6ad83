#include "measurements/waveform/reader.h"

#include "audio/sound.h"
#include "dsp/welch.h"

#include <stdatomic.h>
#include <string.h>

#define PREVIEW_US 200000

typedef struct {
    PvEnvelope *envelope;
    double *values; /* NULL once there are too many */
    size_t capacity;
} Trace;

typedef struct {
    const PvWaveformRequest *request;
    PvJob *job;
    unsigned reading;
    gint64 preview_us;
    PvStreamInfo stream;
    PvWaveformSettings used;
    PvAnalyzer counter; /* counts the first reading, as a pipeline would */
    PvSplitter *splitter;
    PvRemarks remarks; /* on the filter */
    Trace input;

    PvDenoiser *denoiser; /* NULL without the filter */
    PvWelch *welch;
    Trace filtered;
    uint64_t fed;             /* samples put into the filter */
    PvWaveformResult *result; /* which takes the filter's model where the analysed stretch ends */
} Reader;

static void trace_add(Trace *trace, PvSamples samples)
{
    const uint64_t before = trace->envelope->samples;
    pv_envelope_add(trace->envelope, samples);
    if (before + samples.count > PV_WAVEFORM_HELD_MAX)
        g_clear_pointer(&trace->values, g_free);
    if (!trace->values)
        return;
    if (before + samples.count > trace->capacity) {
        trace->capacity = MIN(2 * (before + samples.count), PV_WAVEFORM_HELD_MAX);
        trace->values = g_renew(double, trace->values, trace->capacity);
    }
    memcpy(trace->values + before, samples.values, samples.count * sizeof(double));
}

/* A header may be wrong about the length, either way. */
static Trace trace_make(uint64_t expected)
{
    return (Trace){.envelope = pv_envelope_new(),
                   .values = expected <= PV_WAVEFORM_HELD_MAX ? g_new(double, expected + 1) : NULL,
                   .capacity = expected};
}

static void trace_clear(Trace *trace)
{
    g_clear_pointer(&trace->envelope, pv_envelope_free);
    g_free(trace->values);
}

static void reader_clear(Reader *reader)
{
    pv_stream_info_clear(&reader->stream);
    pv_filter_setup_clear(&reader->used.setup);
    g_clear_pointer(&reader->splitter, pv_splitter_free);
    pv_remarks_clear(&reader->remarks);
    trace_clear(&reader->input);
    trace_clear(&reader->filtered);
    g_clear_pointer(&reader->denoiser, pv_denoiser_free);
    g_clear_pointer(&reader->welch, pv_welch_free);
    if (reader->result)
        pv_result_unref(&reader->result->base);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static PvWaveformResult *begin_result(const Reader *reader)
{
    PvWaveformResult *result =
        pv_waveform_result_new(&reader->counter, &reader->used, &reader->remarks);
    result->base.class = &pv_waveform_analyzer_class;
    result->take = pv_input_copy(&reader->request->take);
    result->reading = reader->reading;
    result->moment_s = reader->request->moment_s;
    return result;
}

static PvResult *complete(const Reader *reader, PvWaveformResult *result)
{
    result->input_envelope = pv_envelope_copy(reader->input.envelope);
    if (reader->fed > 0) {
        result->filtered_envelope = pv_envelope_copy(reader->filtered.envelope);
        result->filtered_spectrum = pv_welch_spectrum(reader->welch);
        if (!result->noise)
            pv_waveform_result_set_model(result, reader->denoiser);
    }
    return &result->base;
}

static bool go_on(Reader *reader)
{
    const PvWaveformRequest *request = reader->request;
    if (request->preview && !reader->input.values && g_get_monotonic_time() >= reader->preview_us) {
        request->preview(reader->job, complete(reader, begin_result(reader)));
        reader->preview_us = g_get_monotonic_time() + PREVIEW_US;
    }
    return !pv_job_is_cancelled(reader->job);
}

/* The survey passes over lost frames, as that of saving does. */
static void gather(Reader *reader, const PvBlock *block)
{
    pv_splitter_set_block(reader->splitter, block);
    pv_analyzer_push(&reader->counter, reader->splitter);
    PvSound sound = pv_sound_begin(block, reader->used.channels.index[0]);
    if (reader->denoiser && pv_denoiser_needs_survey(reader->denoiser))
        pv_denoiser_survey(reader->denoiser, (PvSamples){sound.values, sound.frames});
    for (PvSamples samples; pv_sound_next(&sound, &samples);)
        trace_add(&reader->input, samples);
}

/* How many of `count` samples from the filtered trace's end on lie before a time in the take. */
static size_t samples_before(const Reader *reader, double seconds, size_t count)
{
    const double place = round(seconds * reader->stream.sample_rate_hz) -
                         (double)(reader->stream.start_frame + reader->filtered.envelope->samples);
    return (size_t)CLAMP(place, 0, (double)count);
}

static void filter_samples(Reader *reader, PvSamples samples)
{
    double out[PV_BLOCK_FRAMES_MAX];
    const size_t latency = pv_denoiser_latency(reader->denoiser);
    const size_t early = MIN(samples.count, latency - MIN(latency, reader->fed));
    const size_t count = samples.count - early;
    pv_denoiser_process(reader->denoiser, (PvTransfer){samples.values, out, samples.count});
    reader->fed += samples.count;

    const PvStretch analysed = reader->request->analysed;
    const size_t first = samples_before(reader, analysed.start_s, count);
    const size_t end =
        pv_stretch_is_empty(analysed) ? count : samples_before(reader, analysed.end_s, count);
    pv_welch_push(reader->welch, out + early + first, end - first);
    if (end < count && !reader->result->noise)
        pv_waveform_result_set_model(reader->result, reader->denoiser);
    trace_add(&reader->filtered, (PvSamples){out + early, count});
}

static void filter(Reader *reader, const PvBlock *block)
{
    PvSound sound = pv_sound_begin(block, reader->used.channels.index[0]);
    for (PvSamples samples; pv_sound_next(&sound, &samples);)
        filter_samples(reader, samples);
}

static bool read_through(Reader *reader, PvSource *source, void (*take)(Reader *, const PvBlock *),
                         GError **error)
{
    PvReadStatus status = PV_READ_OK;
    PvBlock block;
    while (go_on(reader) && (status = pv_source_read(source, &block, error)) == PV_READ_OK)
        take(reader, &block);
    return status == PV_READ_END;
}

static bool filter_all(Reader *reader, GError **error)
{
    if (pv_denoiser_needs_survey(reader->denoiser))
        pv_denoiser_end_survey(reader->denoiser);
    reader->filtered = trace_make(reader->stream.expected_frames);
    g_autoptr(PvSource) source = pv_source_open(&reader->request->take, NULL, error);
    if (!source || !read_through(reader, source, filter, error))
        return false;

    /* Silence brings out what the filter still holds, and must not reach the model shown. */
    if (!reader->result->noise)
        pv_waveform_result_set_model(reader->result, reader->denoiser);
    filter(reader, &(PvBlock){.channels = reader->stream.channels,
                              .lost_frames = pv_denoiser_latency(reader->denoiser)});
    return true;
}

static bool start(Reader *reader, const PvStreamInfo *stream, GError **error)
{
    static const PvAnalyzerClass counter_class = {.clear_result = pv_waveform_result_clear};
    const PvWaveformSettings *wanted = &reader->request->settings;
    reader->stream = pv_stream_info_copy(stream);
    reader->input = trace_make(stream->expected_frames);
    reader->used = *wanted;
    reader->used.setup = pv_filter_setup_copy(&wanted->setup);
    reader->used.welch.peak_hold = false;
    reader->splitter = pv_splitter_new(stream);
    reader->counter = (PvAnalyzer){.class = &counter_class,
                                   .wanted = pv_channels_first(wanted->channels, 1),
                                   .known_calibrations = reader->request->calibrations};
    if (!pv_analyzer_start(&reader->counter, &reader->stream, error))
        return false;
    reader->used.channels = reader->counter.input.channels;
    if (!wanted->filter)
        return true;

    const PvFilterUse use = {.channel = reader->used.channels.index[0],
                             .sample_rate_hz = stream->sample_rate_hz,
                             .plan = PV_DENOISE_SURVEYED};
    pv_filter_setup_suit(&reader->used.setup, stream, &reader->remarks);
    reader->denoiser = pv_filter_setup_start(&reader->used.setup, use, &reader->remarks, error);
    reader->welch =
        reader->denoiser ? pv_welch_new(&reader->used.welch, stream->sample_rate_hz, error) : NULL;
    return reader->welch != NULL;
}

PvResult *pv_waveform_read(const PvWaveformRequest *request, PvJob *job, GError **error)
{
    static atomic_uint readings;
    g_auto(Reader) reader = {.request = request, .job = job, .reading = ++readings};
    g_autoptr(PvSource) source = pv_source_open(&request->take, NULL, error);
    if (!source || !start(&reader, pv_source_info(source), error) ||
        !read_through(&reader, source, gather, error))
        return NULL;

    pv_stream_info_clear(&reader.stream);
    reader.stream = pv_stream_info_copy(pv_source_info(source));
    reader.stream.expected_frames = reader.input.envelope->samples;
    reader.result = begin_result(&reader);
    if (reader.denoiser && !filter_all(&reader, error))
        return NULL;

    /* The file may have changed between the two readings. */
    PvWaveformResult *result = g_steal_pointer(&reader.result);
    const Trace *last = reader.denoiser ? &reader.filtered : &reader.input;
    if (reader.input.values && last->values) {
        result->count = MIN(reader.input.envelope->samples, last->envelope->samples);
        result->input = g_steal_pointer(&reader.input.values);
        result->filtered = g_steal_pointer(&reader.filtered.values);
    }
    return complete(&reader, result);
}

PvStretch pv_waveform_extent(const PvResult *result)
{
    const PvStreamInfo *stream = &result->stream;
    const uint64_t frames = MAX(stream->expected_frames, result->frames + result->dropped_frames);
    return (PvStretch){.start_s = (double)stream->start_frame / stream->sample_rate_hz,
                       .end_s = (double)(stream->start_frame + frames) / stream->sample_rate_hz};
}
