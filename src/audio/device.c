#include "audio/device.h"

void pv_device_free(PvDevice *device)
{
    g_free(device->name);
    g_free(device->description);
    g_free(device->warning);
    g_free(device);
}

GPtrArray *pv_device_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)pv_device_free);
}

PvRemark pv_device_remark(const PvDevice *device)
{
    static const PvRemarkKind setup = {.code = "device-setup"};
    return device->warning ? pv_remark_make(&setup, "%s", device->warning) : (PvRemark){0};
}
