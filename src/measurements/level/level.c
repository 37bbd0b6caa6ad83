/* The sound level meter. */
#include "measurements/level/log.h"
#include "measurements/level/page.h"
#include "measurements/level/report.h"
#include "measurements/measurement.h"
#include "measurements/options.h"

#define FIRST_AUTOMATIC_S (1 / 32.0) /* it doubles to whole seconds */

static const PvParameter parameters[] = {
    {PV_WEIGHTING_OPTION, .initial = "Z",
     .row = {PV_WEIGHTING_ROW, .key = "level-weighting", .initial = "A"}},
    {.name = "interval",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_SECONDS,
     .range = {PV_INTERVAL_MIN_S, PV_INTERVAL_MAX_S},
     .word = "auto",
     .initial = "1",
     .help = N_("The time that each row covers; auto gives at most 2400 rows"),
     .row = {.title = N_("Log every"),
             .key = "log-interval",
             .offers = "0.1 1 10 60 900 3600",
             .labels =
                 (const char *const[]){"0.1 s", "1 s", "10 s", N_("1 min"), N_("15 min"), "1 h"},
             .tip = N_("The time that each row of the log covers.")}},
    {0},
};

static void from_window(PvValues *values, PvSituation situation)
{
    if (situation != PV_OF_LOG)
        pv_values_put(values, "interval", "auto");
}

static PvAnalyzer *analyzer(const PvValues *values, PvChannels channels, PvUse use)
{
    return pv_level_analyzer_new((PvLevelSettings){
        .channels = channels,
        .weighting = (PvWeighting)pv_values_choice(values, "weighting"),
        .interval_s = pv_values_number_or(values, "interval", FIRST_AUTOMATIC_S),
        .keeping = use.logged                                 ? PV_ROWS_NEW
                   : pv_values_is(values, "interval", "auto") ? PV_ROWS_MERGED
                                                              : PV_ROWS_ALL,
    });
}

const PvMeasurement pv_measurement_level = {
    .usage = {.name = "level",
              .operands = N_("[FILE…]"),
              .summary = N_("Measure the sound level, or log it row by row"),
              .example = "level --device default --weighting A --full-scale-spl 120 -o street.csv"},
    .noun = N_("level"),
    .tab = {.title = N_("Level"), .heading = N_("Sound Level")},
    .parameters = {parameters},
    .from_window = from_window,
    .analyzer = analyzer,
    .logging = {.run = pv_level_log, .unless = {"interval", "auto"}},
    .table = pv_level_table,
    .page = pv_level_page,
};
