/* The page that a result starts from. */
#pragma once

#include "engine/result.h"
#include "plot/page.h"

/* With the result's title, caption and remarks, and nothing else yet. The caption is like
 * "Channel 1 · 0 to 2.15 s · 48 kHz · SETTINGS · not calibrated". */
PvPage *pv_result_page_new(const PvResult *result, const char *settings);

/* With a caption of the measurement's own, which it takes, and every remark. */
PvPage *pv_result_page_captioned(const PvResult *result, char *caption);
