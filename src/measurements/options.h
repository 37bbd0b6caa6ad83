/* Options that several measurements have. Each macro starts a row of a table, to which a
 * measurement adds its default and its row in the window. */
#pragma once

#include "acoustics/bands.h"
#include "acoustics/weighting.h"
#include "dsp/smoothing.h"
#include "dsp/welch-settings.h"
#include "engine/values.h"

#include <glib/gi18n.h>

#define PV_SIZE_OPTION                                                                             \
    .name = "size", .type = PV_PARAMETER_INTEGER, .range = {PV_SIZE_MIN, PV_SIZE_MAX},             \
    .help = N_("Samples in a segment")

#define PV_WINDOW_OPTION                                                                           \
    .name = "window", .type = PV_PARAMETER_TEXT, .spell = pv_spell_window,                         \
    .help = N_("A window from “windows”, or kaiser:BETA")

#define PV_OVERLAP_OPTION                                                                          \
    .name = "overlap", .type = PV_PARAMETER_NUMBER, .range = {0, PV_OVERLAP_MAX_PERCENT},          \
    .word = "auto", .value_name = N_("PERCENT"),                                                   \
    .help = N_("How far segments overlap; auto is as for live input")

#define PV_AVERAGE_OPTION                                                                          \
    .name = "average", .type = PV_PARAMETER_TEXT, .spell = pv_spell_averaging,                     \
    .value_name = N_("HOW"), .help = N_("all, none, last:K, or exponential:SECONDS")

#define PV_SMOOTH_OPTION                                                                           \
    .name = "smooth", .type = PV_PARAMETER_TEXT, .spell = pv_spell_smoothing, .meta = "smoothing", \
    .value_name = N_("HOW"),                                                                       \
    .help = N_("bins:K for K neighbouring bins, or octave:B for 1/B octave")

#define PV_FRACTION_OPTION                                                                         \
    .name = "fraction", .type = PV_PARAMETER_INTEGER, .range = {1, PV_FRACTION_MAX},               \
    .spell = pv_spell_fraction, .value_name = N_("B"), .help = N_("Bands of 1/B octave")

#define PV_WEIGHTING_OPTION                                                                        \
    .name = "weighting", .type = PV_PARAMETER_CHOICE, .choices = pv_weighting_names,               \
    .help = N_("The frequency weighting; Z is none")

/* These start a PvParameterRow. */
#define PV_WEIGHTING_ROW                                                                           \
    .title = N_("Weighting"),                                                                      \
    .tip = N_("A follows the ear at moderate levels, C at high ones. Z is flat.")

#define PV_RESPONSE_SMOOTHING_ROW                                                                  \
    .title = N_("Smoothing"), .key = "response-smoothing",                                         \
    .prefix = "octave:", .range = {1, PV_SMOOTHING_FRACTION_MAX}, .offers = "3 6 12 24 48 96",     \
    .label = pv_label_fraction,                                                                    \
    .tip = N_("Wider smoothing shows the trend, and hides narrow peaks and dips.")

char *pv_spell_window(const char *text, GError **error);
char *pv_spell_averaging(const char *text, GError **error);
char *pv_spell_smoothing(const char *text, GError **error);
/* Takes 3 or 1/3. */
char *pv_spell_fraction(const char *text, GError **error);

/* "1/3 octave" */
char *pv_label_fraction(const char *value);

/* From the options of those names. */
PvAveraging pv_values_averaging(const PvValues *values);
PvSmoothing pv_values_smoothing(const PvValues *values);
/* From the size, the window, the overlap and any average. */
PvWelchSettings pv_values_welch(const PvValues *values);

void pv_values_put_averaging(PvValues *values, PvAveraging averaging);
