#include "app/measure/tabs.h"

#include "app/state/setting-text.h"
#include "app/state/setting-values.h"

/* Those that only show another view's measurement come last. */
const PvMeasurement *pv_tab_at(unsigned index)
{
    for (int borrowed = 0; borrowed <= 1; borrowed++)
        for (const PvMeasurement *const *each = pv_measurements; *each; each++)
            if ((*each)->tab.title && ((*each)->tab.note != NULL) == borrowed && index-- == 0)
                return *each;
    return NULL;
}

const char *pv_tab_name(const PvMeasurement *measurement)
{
    return measurement->tab.name ? measurement->tab.name : measurement->usage.name;
}

const char *pv_tab_channel_key(const PvMeasurement *measurement)
{
    const PvValues *values = pv_settings_recipe(measurement, PV_OF_SPAN)->values;
    return pv_setting_key(measurement, pv_values_find(values, "channel"));
}

unsigned pv_tab_in_front(void)
{
    for (unsigned i = 0; pv_tab_at(i); i++)
        if (pv_setting_is("measure-tool", pv_tab_name(pv_tab_at(i))))
            return i;
    return 0;
}
