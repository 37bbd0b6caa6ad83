/* The page that a result starts from. */
#pragma once

#include "engine/lab.h"
#include "plot/page.h"

/* With the result's title, caption and warnings, and nothing else yet. `remark` may be NULL. */
PvPage *pv_lab_page_new(const PvLabResult *result, const char *settings, const char *remark);
