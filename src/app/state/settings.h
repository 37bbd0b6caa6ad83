/* The window's settings, and their meaning in the types of the lower layers. */
#pragma once

#include "acoustics/trig-fitter.h"
#include "audio/generator.h"
#include "measurements/spectrum/traces.h"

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
PvChannels pv_settings_channels(void);
PvSpectrumStyle pv_settings_spectrum_style(void);
PvMusicStyle pv_settings_music(void);
PvTuning pv_settings_tuning(void);
PvFitRequest pv_settings_fit(void);

/* Unless it is live, input is averaged whole, and its automatic overlap is one half, as on the
 * command line. */
PvWelchSettings pv_settings_welch(bool live);

/* The place of a text setting's value among `names`, which hold all of its choices. */
unsigned pv_settings_choice(const char *key, const char *const *names);

/* Of the generator, and without an end. */
PvSignal pv_settings_signal(void);
