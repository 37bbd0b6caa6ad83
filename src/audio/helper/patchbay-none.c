#include "audio/helper/patchbay.h"

PvPatchbay *pv_patchbay_follow(const char *source)
{
    return NULL;
}

bool pv_patchbay_check(PvPatchbay *patchbay, GError **error)
{
    g_assert_not_reached();
}
