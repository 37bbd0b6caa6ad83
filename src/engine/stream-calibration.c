#include "engine/stream-calibration.h"

char *pv_stream_calibration_source(const PvStreamInfo *stream, unsigned channel,
                                   const GPtrArray *calibrations)
{
    const bool as_named = stream->kind != PV_SOURCE_FILE || !stream->name ||
                          pv_calibration_find(calibrations, stream->name, channel);
    return as_named ? g_strdup(stream->name) : g_canonicalize_filename(stream->name, NULL);
}

PvCalibration *pv_stream_calibration(const PvStreamInfo *stream, unsigned channel,
                                     const GPtrArray *calibrations)
{
    g_autofree char *source = pv_stream_calibration_source(stream, channel, calibrations);
    return pv_calibration_find(calibrations, source, channel);
}
