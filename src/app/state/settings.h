/* The window's settings, and their meaning in the types of the lower layers. */
#pragma once

#include "acoustics/trig-fitter.h"
#include "audio/generator.h"
#include "dsp/window.h"
#include "engine/channels.h"

#include <gio/gio.h>

#define PV_SETTINGS_VERSION 2

/* The one instance, borrowed. It is in memory, and each launch has its own. */
GSettings *pv_settings(void);

/* Calls `handler` with `object` when `key` changes, or any key if it is NULL, for as long as the
 * object lives. */
void pv_settings_follow(const char *key, GCallback handler, gpointer object);

/* Likewise for each of the keys, which end in NULL. */
void pv_settings_follow_each(const char *const *keys, GCallback handler, gpointer object);

bool pv_settings_is_on(const char *key);

/* Sets a boolean key, without signalling a change if it is on already. */
void pv_settings_turn_on(const char *key);

bool pv_settings_holds(const char *key, GVariant *value);

/* Sets a key unless it holds that value, which may be floating. */
void pv_settings_update(const char *key, GVariant *value);

/* Everything but the input device and the look of the window. */
void pv_settings_restore_defaults(void);

PvWindow pv_settings_window(void);
PvFitRequest pv_settings_fit(void);

/* The one that is analysed, and then those that are overlaid. */
PvChannels pv_settings_channels(void);
/* Stores all but the first. */
void pv_settings_set_overlay(PvChannels channels);
void pv_settings_follow_channels(GCallback handler, gpointer object);

/* Of the generator, and without an end. */
PvSignal pv_settings_signal(void);
