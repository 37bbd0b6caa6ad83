#include "measurements/filter/parameters.h"

#include "dsp/denoiser.h"

#include <glib/gi18n.h>

const PvParameter pv_filter_parameters[] = {
    {.name = "noise",
     .type = PV_PARAMETER_FILE,
     .help = N_("A stretch of the noise alone (default: an automatic estimate)")},
    {.name = "mode",
     .type = PV_PARAMETER_CHOICE,
     .choices =
         (const char *const[]){
             [PV_WIENER_ADAPTIVE] = "adaptive", [PV_WIENER_STATIONARY] = "stationary", NULL},
     .initial = "adaptive",
     .help = N_("Follow the sound, or use one gain throughout"),
     .row = {.key = "filter-mode"}},
    {.name = "limit",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_DECIBELS,
     .range = {0, PV_REDUCTION_MAX_DB},
     .initial = G_STRINGIFY(PV_REDUCTION_DEFAULT_DB),
     .help = N_("Reduce no frequency by more than this"),
     .row = {.key = "filter-limit"}},
    {.name = "response",
     .type = PV_PARAMETER_FILE,
     .help = N_("An impulse response to take out as well")},
    {0},
};
