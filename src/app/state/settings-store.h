/* A window's settings are its own, in memory. The desktop's store only remembers them for the next
 * launch, so that no window hears of another's changes. */
#pragma once

#include <gio/gio.h>

/* They start as those stored. Each key that is changed or reset in them, and no other, is then
 * stored by a task. */
GSettings *pv_settings_store_open(GSettingsSchema *schema);
