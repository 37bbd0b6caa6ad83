/* The measurements that have a tab in the Measure view. */
#pragma once

#include "measurements/measurement.h"

/* In their order on screen, and then NULL. */
const PvMeasurement *pv_tab_at(unsigned index);

/* As in the setting "measure-tool". */
const char *pv_tab_name(const PvMeasurement *measurement);

/* The setting that holds the channel which it measures. */
const char *pv_tab_channel_key(const PvMeasurement *measurement);

/* The index of the one that the setting chooses, or 0 if it is another version's. */
unsigned pv_tab_in_front(void);
