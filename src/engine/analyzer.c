#include "engine/analyzer.h"

#include "base/error.h"
#include "base/number.h"
#include "engine/input-remarks.h"
#include "engine/stream-calibration.h"

#include <glib/gi18n.h>

static const PvRemarkKind channel_missing = {.code = "channel-missing"};
static const PvRemarkKind reading_cancelled = {
    .code = "reading-cancelled",
    .remedy = N_("Analyse the whole again, or select a part."),
};

void *pv_analyzer_new(const PvAnalyzerClass *class, size_t size, PvChannels wanted)
{
    PvAnalyzer *analyzer = g_malloc0(size);
    analyzer->class = class;
    analyzer->wanted = wanted;
    return analyzer;
}

void pv_analyzer_free(PvAnalyzer *analyzer)
{
    pv_analyzer_stop(analyzer);
    if (analyzer->class->clear)
        analyzer->class->clear(analyzer);
    g_clear_pointer(&analyzer->known_calibrations, g_ptr_array_unref);
    g_free(analyzer);
}

PvAnalyzer *pv_analyzer_calibrate(PvAnalyzer *analyzer, GPtrArray *calibrations)
{
    if (analyzer && calibrations && !analyzer->known_calibrations)
        analyzer->known_calibrations = g_ptr_array_ref(calibrations);
    return analyzer;
}

bool pv_analyzer_start(PvAnalyzer *analyzer, const PvStreamInfo *stream, GError **error)
{
    const PvAnalyzerClass *class = analyzer->class;
    PvAnalyzerInput *input = &analyzer->input;
    *input = (PvAnalyzerInput){.stream = stream};
    if ((class->accepts && !class->accepts(stream, error)) ||
        !pv_channels_resolve(analyzer->wanted, stream, &input->channels, error))
        return false;
    for (unsigned i = 0; i < input->channels.count; i++)
        input->calibrations[i] =
            pv_stream_calibration(stream, input->channels.index[i], analyzer->known_calibrations);
    return !class->start || class->start(analyzer, stream, error);
}

void pv_analyzer_stop(PvAnalyzer *analyzer)
{
    if (analyzer->class->stop)
        analyzer->class->stop(analyzer);
    analyzer->input = (PvAnalyzerInput){0};
}

void pv_analyzer_push(PvAnalyzer *analyzer, PvSplitter *splitter)
{
    PvAnalyzerInput *input = &analyzer->input;
    if (input->finished)
        return;
    const PvBlock *whole = pv_splitter_block(splitter);
    const uint64_t room = input->most_frames > 0
                              ? input->most_frames - input->frames - input->dropped_frames
                              : UINT64_MAX;
    PvBlock block = *whole;
    block.lost_frames = MIN(block.lost_frames, room);
    block.frames = (size_t)MIN(block.frames, room - block.lost_frames);

    PvChannelBlock channels[PV_OVERLAY_MAX];
    for (unsigned i = 0; i < input->channels.count; i++) {
        PvChannelBlock *channel = &channels[i];
        *channel = pv_splitter_channel(splitter, input->channels.index[i]);
        if (block.frames < whole->frames) {
            channel->health = (PvHealth){0};
            pv_health_check(&channel->health, channel->raw, block.frames, channel->clip_level);
        }
        input->health.clipped += channel->health.clipped;
        input->health.non_finite += channel->health.non_finite;
    }
    if (analyzer->class->push)
        analyzer->class->push(analyzer, &block, channels);
    input->frames += block.frames;
    input->dropped_frames += block.lost_frames;
    pv_volume_log_add(&input->volume, block.volume, block.frames);
    if (block.lost_frames + block.frames == room)
        pv_analyzer_finish(analyzer);
}

void pv_analyzer_finish(PvAnalyzer *analyzer)
{
    if (!analyzer->input.finished && analyzer->class->finish)
        analyzer->class->finish(analyzer);
    analyzer->input.finished = true;
}

void *pv_result_new(const PvAnalyzer *analyzer, size_t size)
{
    const PvAnalyzerInput *input = &analyzer->input;
    PvResult *result = g_malloc0(size);
    *result = (PvResult){.class = analyzer->class,
                         .clear = analyzer->class->clear_result,
                         .stream = pv_stream_info_copy(input->stream),
                         .frames = input->frames,
                         .dropped_frames = input->dropped_frames,
                         .position = input->first_frame + input->frames + input->dropped_frames,
                         .cut_short = input->cut_short,
                         .channels = input->channels,
                         .health = input->health};
    pv_ref_init(&result->ref);
    result->stream.volume = input->volume;
    if (input->channels.count > 0 && input->channels.index[0] != analyzer->wanted.index[0])
        pv_remarks_add(&result->remarks, &channel_missing,
                       _("This input has no channel %u, so channel %u is shown."),
                       analyzer->wanted.index[0] + 1, input->channels.index[0] + 1);
    if (input->cut_short)
        pv_remarks_add(
            &result->remarks, &reading_cancelled,
            _("Reading was cancelled, so this is only of the first %s s."),
            pv_number_fixed((double)input->frames / input->stream->sample_rate_hz, 1).text);
    pv_remarks_add_input(&result->remarks, &result->stream, input->dropped_frames, input->health);
    for (unsigned i = 0; i < input->channels.count; i++) {
        result->calibrations[i] = pv_calibration_ref(input->calibrations[i]);
        pv_remarks_add_calibration(&result->remarks, &result->stream, input->calibrations[i]);
    }
    return result;
}

PvResult *pv_analyzer_result(PvAnalyzer *analyzer, GError **error)
{
    PvResult *result = analyzer->class->result(analyzer, error);
    const char *title = analyzer->input.stream->title;
    if (result || !error || g_error_matches(*error, PV_ERROR, PV_ERROR_USAGE))
        return result;
    g_prefix_error(
        error, analyzer->input.volume.was_muted ? _("“%s”, which was muted: ") : "“%s”: ", title);
    return NULL;
}
