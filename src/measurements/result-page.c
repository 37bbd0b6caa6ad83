#include "measurements/result-page.h"

#include "base/number.h"
#include "engine/provenance.h"

#include <glib/gi18n.h>

static char *caption_of(const PvResult *result, const char *settings)
{
    const PvStreamInfo *stream = &result->stream;
    const double seconds =
        (double)(result->frames + result->dropped_frames) / stream->sample_rate_hz;
    g_autofree char *provenance =
        stream->live ? g_strdup_printf(_("Channel %u · %s"), result->channels.index[0] + 1,
                                       pv_number_clock(seconds, 0).text)
                     : pv_provenance_text(result);
    g_autofree char *calibration = pv_calibration_text(result->calibrations[0]);
    return g_strjoin(" · ", provenance, pv_number_frequency(stream->sample_rate_hz, 6).text,
                     settings, calibration, NULL);
}

static PvPage *page_of(const PvResult *result, char *caption, unsigned omitted)
{
    PvPage *page = pv_page_new();
    page->title = pv_stream_short_title(&result->stream);
    page->caption = caption;
    page->live = result->stream.live;
    page->warning = pv_remarks_text(&result->remarks, omitted);
    return page;
}

PvPage *pv_result_page_new(const PvResult *result, const char *settings)
{
    return page_of(result, caption_of(result, settings), result->stream.live ? PV_REMARK_EARLY : 0);
}

PvPage *pv_result_page_captioned(const PvResult *result, char *caption)
{
    return page_of(result, caption, 0);
}
