#include "measurements/filter/convolve.h"

#include "measurements/filter/run.h"
#include "measurements/filter/setup.h"

#include <glib/gi18n.h>
#include <sndfile.h>

static const PvRemarkKind response_silent = {.code = "response-silent"};

static PvFilterChannel convolving_channel(unsigned input_channel, PvSamples taps, size_t delay)
{
    const size_t block = pv_convolver_fast_block(taps.count);
    return (PvFilterChannel){.input_channel = input_channel,
                             .convolver = pv_convolver_new(taps, block),
                             .latency = block + delay};
}

static bool make_channels(const PvConvolving *request, PvFilterRun *run, PvRemarks *remarks,
                          GError **error)
{
    const PvClip *response = request->response;
    /* One channel in goes through each of the response's, as a dry voice into a stereo room. */
    run->channel_count = MAX(request->channel_count, response->info.channels);
    for (unsigned i = 0; i < run->channel_count; i++) {
        const unsigned channel = request->first_channel + (request->channel_count > 1 ? i : 0);
        if (request->direction == PV_APPLY_RESPONSE) {
            run->channels[i] = convolving_channel(channel, pv_clip_channel(response, i), 0);
            continue;
        }
        g_autoptr(PvInverse) inverse = pv_response_invert(response, i, request->floor_db, error);
        if (!inverse)
            return false;
        g_auto(PvRemark) remark = pv_inverse_remark(inverse);
        pv_remarks_add_copy(remarks, &remark);
        run->channels[i] =
            convolving_channel(channel, (PvSamples){inverse->taps, inverse->count}, inverse->delay);
    }
    return true;
}

bool pv_convolve_to_file(const PvConvolving *request, PvSource *source, PvJob *job, GError **error)
{
    const PvStreamInfo *stream = pv_source_info(source);
    const bool applied = request->direction == PV_APPLY_RESPONSE;
    g_auto(PvRemarks) remarks = {0};
    g_auto(PvFilterRun) run = {.tail_frames = applied ? request->response->frames - 1 : 0,
                               .encoding = stream->encoding == SF_FORMAT_DOUBLE ? SF_FORMAT_DOUBLE
                                                                                : SF_FORMAT_FLOAT};
    if (applied && pv_clip_is_silent(request->response))
        pv_remarks_add(&remarks, &response_silent,
                       _("The response is all zeros, so the output is silence."));
    if ((request->channel_count > 1 && !pv_clip_check_channels(request->response, stream, error)) ||
        !make_channels(request, &run, &remarks, error))
        return false;
    pv_job_warn(job, &remarks);
    return pv_filter_run(&run, source, request->path, job, error);
}
