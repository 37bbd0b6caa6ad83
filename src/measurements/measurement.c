#include "measurements/measurement.h"

const PvMeasurement *pv_measurement_find(const char *name)
{
    const PvMeasurement *const *each = pv_measurements;
    while (*each && !g_str_equal((*each)->usage.name, name))
        each++;
    return *each;
}

const PvParameter *pv_measurement_parameter(const PvMeasurement *measurement, size_t index)
{
    for (size_t i = 0; i < PV_PARAMETER_TABLES_MAX; i++)
        for (const PvParameter *each = measurement->parameters[i]; each && each->name; each++)
            if (index-- == 0)
                return each;
    return NULL;
}
