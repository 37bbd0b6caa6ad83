#include "app/measure/tools.h"

#include "app/state/settings.h"
#include "measurements/bands/analyzer.h"
#include "measurements/bands/page.h"
#include "measurements/distortion/analyzer.h"
#include "measurements/distortion/page.h"
#include "measurements/level/page.h"
#include "measurements/level/report.h"
#include "measurements/room/pages.h"
#include "measurements/room/report.h"
#include "measurements/spectrum/page.h"
#include "measurements/spectrum/report.h"
#include "measurements/transfer/analyzer.h"
#include "measurements/transfer/page.h"

#include <glib/gi18n.h>

#define HISTORY_STEP_S (1 / 32.0) /* it doubles to whole seconds */
#define LIVE_DISTORTION_SEGMENTS 8

static PvWeighting weighting_of(const char *key)
{
    return (PvWeighting)pv_settings_choice(key, pv_weighting_names);
}

static PvAnalyzer *make_level(bool live)
{
    return pv_level_analyzer_new((PvLevelSettings){
        pv_settings_channels(), weighting_of("level-weighting"), HISTORY_STEP_S, PV_ROWS_MERGED});
}

static PvAnalyzer *make_bands(bool live)
{
    return pv_bands_analyzer_new(
        (PvBandsSettings){pv_settings_channels(), weighting_of("bands-weighting"),
                          g_settings_get_uint(pv_settings(), "bands-fraction")});
}

static PvAnalyzer *make_distortion(bool live)
{
    PvDistortionSettings settings = {
        pv_settings_channels(),
        PV_DISTORTION_REQUEST_DEFAULT,
        0,
        {live ? PV_AVERAGE_LAST : PV_AVERAGE_ALL, 0, LIVE_DISTORTION_SEGMENTS}};
    settings.request.high_hz = g_settings_get_double(pv_settings(), "distortion-bandwidth");
    return pv_distortion_analyzer_new(settings);
}

static PvAnalyzer *make_transfer(bool live)
{
    const double time_constant_s = g_settings_get_double(pv_settings(), "transfer-time-constant");
    PvTransferSettings settings = {
        .channels = {2,
                     {g_settings_get_uint(pv_settings(), "transfer-channel") - 1,
                      g_settings_get_uint(pv_settings(), "reference-channel") - 1},
                     false},
        .welch = pv_welch_settings_default(),
        .smoothing = {PV_SMOOTHING_OCTAVE,
                      g_settings_get_uint(pv_settings(), "response-smoothing")},
        .tracking = live,
    };
    settings.welch.size = g_settings_get_uint(pv_settings(), "transfer-size");
    if (live && time_constant_s >= PV_TIME_CONSTANT_MIN_S)
        settings.welch.averaging = (PvAveraging){PV_AVERAGE_EXPONENTIAL, time_constant_s, 0};
    return pv_transfer_analyzer_new(settings);
}

PvRoomSettings pv_tool_room_settings(void)
{
    return (PvRoomSettings){.channels = pv_settings_channels(),
                            .fraction = g_settings_get_uint(pv_settings(), "room-fraction"),
                            .smoothing = g_settings_get_uint(pv_settings(), "response-smoothing")};
}

static PvAnalyzer *make_room(bool live)
{
    return live ? NULL : pv_room_analyzer_new(pv_tool_room_settings());
}

enum {
    DECAY,
    RESPONSE,
    IMPULSE
};

static unsigned room_part(void)
{
    return pv_settings_choice("room-part", (const char *const[]){"decay", "response", "impulse"});
}

static PvPage *room_page(const PvResult *result)
{
    static PvPage *(*const pages[])(const PvResult *) = {pv_room_decay_page, pv_room_response_page,
                                                         pv_room_impulse_page};
    return pages[room_part()](result);
}

static PvTable *room_table(const PvResult *result)
{
    return room_part() == RESPONSE ? pv_room_response_table(result) : pv_room_table(result);
}

static PvResponse *room_trace(const PvResult *result)
{
    return room_part() == RESPONSE ? pv_room_trace(result) : NULL;
}

static PvResponse *spectrum_trace(const PvResult *result)
{
    return pv_spectrum_trace(pv_spectrum_result(result),
                             pv_settings_spectrum_style().curves.smoothing);
}

static PvTable *spectrum_table(const PvResult *result)
{
    return pv_spectrum_table(pv_spectrum_result(result), pv_settings_spectrum_style().curves);
}

static PvPage *spectrum_page(const PvResult *result)
{
    return pv_spectrum_comparison_page(result, pv_settings_spectrum_style().curves.smoothing);
}

const PvTool pv_tools[PV_TOOL_COUNT] = {
    {"level",
     N_("level"),
     "level",
     {"channel", "level-weighting"},
     make_level,
     pv_level_page,
     pv_level_table,
     NULL,
     true},
    {"bands",
     N_("bands"),
     "bands",
     {"channel", "bands-weighting", "bands-fraction"},
     make_bands,
     pv_bands_page,
     pv_bands_table,
     pv_bands_trace,
     false},
    {"distortion",
     N_("distortion"),
     "distortion",
     {"channel", "distortion-bandwidth"},
     make_distortion,
     pv_distortion_page,
     pv_distortion_table,
     NULL,
     false},
    {"transfer",
     N_("transfer function"),
     "transfer",
     {"transfer-channel", "reference-channel", "transfer-size", "transfer-time-constant",
      "response-smoothing"},
     make_transfer,
     pv_transfer_page,
     pv_transfer_table,
     pv_transfer_trace,
     false},
    {"room",
     N_("room"),
     "room",
     {"channel", "room-fraction", "response-smoothing"},
     make_room,
     room_page,
     room_table,
     room_trace,
     false},
    {"traces",
     N_("spectrum"),
     "spectrum",
     {NULL},
     NULL,
     spectrum_page,
     spectrum_table,
     spectrum_trace,
     false},
};

unsigned pv_tool_in_front(void)
{
    const char *names[PV_TOOL_COUNT];
    for (size_t i = 0; i < PV_TOOL_COUNT; i++)
        names[i] = pv_tools[i].name;
    return pv_settings_choice("measure-tool", names);
}
