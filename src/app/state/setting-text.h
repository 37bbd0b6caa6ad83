/* Any setting as text, in the spelling of the command line. A key is one of the schema's, or else
 * "MEASUREMENT.PARAMETER", for a parameter that has none there. For the GTK thread. */
#pragma once

#include "measurements/measurement.h"

#include <glib-object.h>

/* The key of a parameter that the window has, which lasts; otherwise NULL. */
const char *pv_setting_key(const PvMeasurement *measurement, const PvParameter *parameter);

/* Empty for no value. The caller frees it. */
char *pv_setting_text(const char *key);
bool pv_setting_is(const char *key, const char *text);

/* Signals no change if it holds that already. */
void pv_setting_set_text(const char *key, const char *text);

/* Of a number. */
PvRange pv_setting_range(const char *key);

/* As pv_settings_follow(), for such a key. */
void pv_setting_follow(const char *key, GCallback handler, gpointer object);
